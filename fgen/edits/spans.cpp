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

std::size_t length_at(const Trace& trace, SpanIndex span) {
  return is_kind(trace, span, Kind::Bytes) ? text_at(trace, span).size()
                                           : Items(trace, span).size();
}

void append_content(const Trace& trace, SpanIndex span, std::string& text) {
  if (is_kind(trace, span, Kind::Bytes)) {
    text += text_at(trace, span);
    return;
  }
  const std::string_view stored = trace.choices(trace[span]);
  const std::size_t size = stored.size() / 2;
  text.resize(text.size() + size);
  char* const bytes = text.data() + text.size() - size;
  for (std::size_t i = 0; i < size; ++i)
    bytes[i] = static_cast<char>(stored[2 * i + 1] - digit_bias);
}

void append_fitted(const Node& node, std::string& text, std::string& out) {
  if (node.kind == Kind::Bytes) {
    fit_bytes(node, text);
    return append_bytes(text, out);
  }
  const Node& element = *node.parts[0];
  const std::size_t size = std::clamp<std::size_t>(text.size(), node.min, node.max);
  text.resize(size, static_cast<char>(simplest_integer(element)));
  const auto least = static_cast<std::uint8_t>(element.min);
  if (const std::uint64_t values = element.max - element.min + 1; values < 256) {
    for (char& byte : text) {
      const auto offset = static_cast<std::uint8_t>(byte - least);
      if (offset >= values) byte = static_cast<char>(least + offset % values);
    }
  }
  out.append(2 * size, more_label);
  char* const stored = out.data() + out.size() - 2 * size;
  const char* const bytes = text.data();
  for (std::size_t i = 0; i < size; ++i)
    stored[2 * i + 1] = static_cast<char>(bytes[i] + digit_bias);
  out += stop_label;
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

std::string changed(const Trace& trace, Changes changes) {
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& a, const Change& b) { return a.begin < b.begin; });
  std::string choices;
  std::size_t copied = 0;
  for (const Change& change : changes) {
    if (change.begin < copied) continue;
    choices.append(trace.choices().substr(copied, change.begin - copied)).append(change.piece);
    copied = change.end;
  }
  return choices.append(trace.choices().substr(copied));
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
  const auto evenly = [&](std::size_t begin, std::size_t end, std::size_t stride) {
    offsets_.push_back(static_cast<std::uint32_t>(begin));
    size_ = (end - begin) / (stride_ = stride);
  };
  if (is_kind(trace, span, Kind::Bytes)) {
    std::string_view rest = text_at(trace, span);
    if (node().alphabet != Alphabet::Utf8) {
      evenly(trace[span].end - rest.size(), trace[span].end, 1);
      return;
    }
    for (; !rest.empty(); rest.remove_prefix(std::max<std::size_t>(utf8_length(rest), 1))) {
      offsets_.push_back(static_cast<std::uint32_t>(trace[span].end - rest.size()));
    }
    offsets_.push_back(trace[span].end);
  } else if (is_kind(trace, span, Kind::Repeat)) {
    if (node().parts[0]->kind == Kind::Integer) {
      evenly(trace[span].begin, trace[span].end - 1, 1U + node().parts[0]->width);
      return;
    }
    for (SpanIndex i = span + 1; i < trace[span].after; i = trace[i].after) {
      offsets_.push_back(trace[i].begin - 1);
    }
    offsets_.push_back(trace[span].end - 1);
  } else {
    offsets_.push_back(0);
  }
  size_ = offsets_.size() - 1;
}

std::string_view Items::run(std::size_t first, std::size_t last) const {
  return trace_.choices().substr(offset(first), offset(last) - offset(first));
}

bool Items::can_remove(std::size_t first, std::size_t last) const {
  const std::size_t left = is_kind(trace_, span_, Kind::Bytes)
                               ? all().size() - run(first, last).size()
                               : size() - (last - first);
  return left >= trace_[span_].node->min;
}

Change Items::splice(std::size_t first, std::size_t last, std::string_view items) const {
  if (is_kind(trace_, span_, Kind::Repeat)) {
    return {span_, offset(first), offset(last), std::string(items)};
  }
  return set_text(trace_, span_,
                  std::string(run(0, first)).append(items).append(run(last, size())));
}

}  // namespace fgen::detail
