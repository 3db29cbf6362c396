// What edits and shrink passes read from a trace, and how they describe changes to it.
#pragma once

#include "fgen/core/leaf.hpp"
#include "fgen/core/trace.hpp"
#include "fgen/core/wide.hpp"

namespace fgen::detail {

inline Wide magnitude(Wide value) { return value < 0 ? -value : value; }

/// An integer leaf.
struct Number {
  bool fits(Wide other) const { return min <= other && other <= max; }
  /// From the simplest value.
  std::uint64_t distance() const { return static_cast<std::uint64_t>(magnitude(value - simplest)); }
  /// The value at that distance from the simplest, on the same side of it as this one.
  Wide at(Wide its_distance) const {
    return value < simplest ? simplest - its_distance : simplest + its_distance;
  }

  SpanIndex span;
  Wide value;
  Wide min;
  Wide max;
  Wide simplest;
};

/// The value, sign-extended.
inline std::uint64_t integer_at(const Trace& trace, SpanIndex span) {
  return Reader(trace.choices(trace[span])).integer(*trace[span].node);
}
Number number_at(const Trace& trace, SpanIndex span);
/// The integer leaves among the spans [first, last), up to `most` of them.
std::vector<Number> numbers_in(const Trace& trace, SpanIndex first, SpanIndex last,
                               std::size_t most = no_max);
double float_at(const Trace& trace, SpanIndex span);
std::string_view text_at(const Trace& trace, SpanIndex span);
std::size_t alternative_at(const Trace& trace, SpanIndex span);

/// Whether the node is a string, or a container of one-byte integers that code may read as one.
inline bool is_text(const Node& node) {
  return node.kind == Kind::Bytes ||
         (node.kind == Kind::Repeat && node.parts[0]->kind == Kind::Integer &&
          node.parts[0]->width == 1);
}
/// Whether it is such a text or a number, with too many values to try them all.
inline bool is_wide(const Node& node) { return is_text(node) || !is_narrow(node); }
inline bool has_free_length(const Node& node) {
  return (node.kind == Kind::Bytes || node.kind == Kind::Repeat) && node.min < node.max;
}
/// The length of a string in bytes, or of a container in elements.
std::size_t length_at(const Trace& trace, SpanIndex span);
/// Appends the bytes that the span of a text stands for.
void append_content(const Trace& trace, SpanIndex span, std::string& text);
/// Appends the choices of a text, which is first made to fit the node.
void append_fitted(const Node& node, std::string& text, std::string& out);

inline bool is_kind(const Trace& trace, SpanIndex span, Kind kind) {
  return span < trace.size() && trace[span].node->kind == kind;
}
std::vector<SpanIndex> children_of(const Trace& trace, SpanIndex span);
/// In a thin trace, a container may have fewer than its elements; `length_at` counts those.
std::size_t count_children(const Trace& trace, SpanIndex span);
/// The first span akin to the node, which in a recursion is its top level. May be no_span.
SpanIndex outermost(const Trace& trace, const Node& node);

/// New bytes for [begin, end), which lie in the span `within`.
struct Change {
  SpanIndex within;
  std::size_t begin;
  std::size_t end;
  std::string piece;
};
using Changes = std::vector<Change>;

/// The trace's choices with the changes made. One that overlaps an earlier one is dropped.
std::string changed(const Trace& trace, Changes changes);

Change set_span(const Trace& trace, SpanIndex span, std::string piece);
Change set_number(const Trace& trace, SpanIndex span, Wide value);
Change set_text(const Trace& trace, SpanIndex span, std::string_view text);

/// The elements of a repeat, or the characters of a string. Any other span has none, and nor
/// has no_span.
class Items {
 public:
  Items(const Trace& trace, SpanIndex span);

  SpanIndex span() const { return span_; }
  const Node& node() const { return *trace_[span_].node; }
  std::size_t size() const { return size_; }
  /// Where an item starts, with the label before an element. At `size()`, where the last one ends.
  std::size_t offset(std::size_t item) const {
    return stride_ > 0 ? offsets_[0] + item * stride_ : offsets_[item];
  }
  /// The bytes of the items [first, last).
  std::string_view run(std::size_t first, std::size_t last) const;
  std::string_view all() const { return run(0, size()); }
  /// Whether the minimum size allows it.
  bool can_remove(std::size_t first, std::size_t last) const;
  Change remove(std::size_t first, std::size_t last) const { return splice(first, last, {}); }
  Change splice(std::size_t first, std::size_t last, std::string_view items) const;

 private:
  const Trace& trace_;
  SpanIndex span_;
  std::size_t size_ = 0;
  /// The size of every item, and then only the first offset is listed. 0 if sizes may differ.
  std::size_t stride_ = 0;
  SmallVector<std::uint32_t, 64> offsets_;
};

}  // namespace fgen::detail
