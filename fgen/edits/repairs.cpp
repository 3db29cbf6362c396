#include "fgen/edits/repairs.hpp"

#include <algorithm>

namespace fgen::detail {
namespace {

/// The innermost span around the edit.
SpanIndex edited_span(const Broken& broken) {
  const Trace& trace = broken.trace;
  SpanIndex found = 0;
  for (SpanIndex i = 0; i < trace.size() && trace[i].begin <= broken.begin; ++i) {
    if (trace[i].end >= broken.end && trace[i].end > broken.begin) found = i;
  }
  return found;
}

}  // namespace

bool shift_ancestors(const Broken& broken) {
  constexpr std::size_t most_fields = 4;
  const Trace& trace = broken.trace;
  for (const Wide shift : {-1, -2, 1}) {
    for (std::size_t field = 0; field < most_fields; ++field) {
      Changes changes;
      for (SpanIndex span = edited_span(broken); span != no_span; span = trace[span].parent) {
        const std::vector<SpanIndex> children = children_of(trace, span);
        if (field >= children.size() || !is_kind(trace, children[field], Kind::Integer)) continue;
        const Number number = number_at(trace, children[field]);
        if (!number.fits(number.value + shift)) break;
        changes.push_back(set_number(trace, number.span, number.value + shift));
        if (broken.offer(changes)) return true;
      }
    }
  }
  return false;
}

bool change_one_number(const Broken& broken) {
  constexpr SpanIndex reach = 32;
  constexpr Wide most_values = 16;
  const Trace& trace = broken.trace;
  const SpanIndex centre = edited_span(broken);
  for (const Number& number : numbers_in(trace, centre - std::min(centre, reach),
                                         std::min(trace.size(), centre + reach))) {
    if (trace[number.span].begin == broken.begin && trace[number.span].end == broken.end) continue;
    const Wide first = std::max(number.min, number.value - most_values / 2);
    for (Wide value = first; value < first + most_values && value <= number.max; ++value) {
      if (broken.offer({set_number(trace, number.span, value)})) return true;
    }
  }
  return false;
}

}  // namespace fgen::detail
