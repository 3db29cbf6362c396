// The one-byte choices of a trace, which are those that distributions weigh.
#pragma once

#include "fgen/core/leaf.hpp"
#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// Calls `visit(span, offset)` for each label of a select or repeat, and each narrow integer.
template <class Visit>
void for_each_narrow_choice(const Trace& trace, Visit visit) {
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Span& span = trace[i];
    if (span.node->kind == Kind::Repeat) {
      for (SpanIndex element = i + 1; element < span.after; element = trace[element].after) {
        visit(i, trace[element].begin - 1);
      }
      visit(i, span.end - 1);
    } else if (span.node->kind <= Kind::Select && is_narrow(*span.node)) {
      visit(i, span.begin);
    }
  }
}

/// False if the trace makes a choice that an external distribution rules out.
bool distribution_allows(const Trace& trace);

}  // namespace fgen::detail
