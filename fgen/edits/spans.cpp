#include "fgen/edits/spans.hpp"

#include <algorithm>

#include "fgen/core/leaf.hpp"

namespace fgen::detail {

Number number_at(const Trace& trace, SpanIndex span) {
  const Node& node = *trace[span].node;
  const auto widen = [&](std::uint64_t bits) {
    return node.is_signed ? Wide{static_cast<std::int64_t>(bits)} : Wide{bits};
  };
  return {span, widen(integer_at(trace, span)), widen(node.min), widen(node.max),
          widen(simplest_integer(node))};
}

std::vector<Number> numbers_in(const Trace& trace, SpanIndex first, SpanIndex last,
                               std::size_t most) {
  std::vector<Number> numbers;
  for (SpanIndex i = first; i < last && numbers.size() < most; ++i) {
    if (is_kind(trace, i, Kind::Integer)) numbers.push_back(number_at(trace, i));
  }
  return numbers;
}

double float_at(const Trace& trace, SpanIndex span) {
  const Node& node = *trace[span].node;
  return float_value(node, Reader(trace.choices(trace[span])).float_bits(node));
}

std::string_view text_at(const Trace& trace, SpanIndex span) {
  return stored_text(trace.choices(trace[span]));
}

std::size_t alternative_at(const Trace& trace, SpanIndex span) {
  return trace[span].node->by_label[static_cast<std::uint8_t>(trace.choices()[trace[span].begin])];
}

std::vector<SpanIndex> children_of(const Trace& trace, SpanIndex span) {
  std::vector<SpanIndex> children;
  for (SpanIndex i = span + 1; i < trace[span].after; i = trace[i].after) children.push_back(i);
  return children;
}

std::size_t count_children(const Trace& trace, SpanIndex span) {
  std::size_t count = 0;
  for (SpanIndex i = span + 1; i < trace[span].after; i = trace[i].after) ++count;
  return count;
}

SpanIndex outermost(const Trace& trace, const Node& node) {
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    if (akin(*trace[i].node, node)) return i;
  }
  return no_span;
}

Change set_span(const Trace& trace, SpanIndex span, std::string piece) {
  return {span, trace[span].begin, trace[span].end, std::move(piece)};
}

Change set_number(const Trace& trace, SpanIndex span, Wide value) {
  Change change = set_span(trace, span, {});
  append_integer(*trace[span].node, static_cast<std::uint64_t>(value), change.piece);
  return change;
}

Change set_text(const Trace& trace, SpanIndex span, std::string_view text) {
  Change change = set_span(trace, span, {});
  append_bytes(text, change.piece);
  return change;
}

Items::Items(const Trace& trace, SpanIndex span) : trace_(trace), span_(span) {
  if (is_kind(trace, span, Kind::Bytes)) {
    const bool utf8 = trace[span].node->alphabet == Alphabet::Utf8;
    for (std::string_view rest = text_at(trace, span); !rest.empty();) {
      offsets_.push_back(static_cast<std::uint32_t>(trace[span].end - rest.size()));
      rest.remove_prefix(utf8 ? std::max<std::size_t>(utf8_length(rest), 1) : 1);
    }
    offsets_.push_back(trace[span].end);
  } else if (is_kind(trace, span, Kind::Repeat)) {
    for (SpanIndex i = span + 1; i < trace[span].after; i = trace[i].after) {
      offsets_.push_back(trace[i].begin - 1);
    }
    offsets_.push_back(trace[span].end - 1);
  } else {
    offsets_.push_back(0);
  }
}

std::string_view Items::run(std::size_t first, std::size_t last) const {
  return trace_.choices().substr(offsets_[first], offsets_[last] - offsets_[first]);
}

bool Items::can_remove(std::size_t first, std::size_t last) const {
  const std::size_t left = is_kind(trace_, span_, Kind::Bytes)
                               ? all().size() - run(first, last).size()
                               : size() - (last - first);
  return left >= trace_[span_].node->min;
}

Change Items::splice(std::size_t first, std::size_t last, std::string_view items) const {
  if (is_kind(trace_, span_, Kind::Repeat)) {
    return {span_, offsets_[first], offsets_[last], std::string(items)};
  }
  return set_text(trace_, span_,
                  std::string(run(0, first)).append(items).append(run(last, size())));
}

}  // namespace fgen::detail
