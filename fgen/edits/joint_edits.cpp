#include "fgen/core/draw.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/order_repair.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// Overwrites the integer at this offset of the result, wrapping the value into its range.
void overwrite(EditBuffers& buffers, const Node& node, std::size_t at, std::uint64_t value) {
  const std::uint64_t values = node.max - node.min + 1;
  if (!integer_fits(node, value)) {
    const bool below = node.min - value < value - node.max;
    value = below ? node.max - (node.min - value - 1) % values
                  : node.min + (value - node.max - 1) % values;
  }
  buffers.text.clear();
  append_integer(node, value, buffers.text);
  buffers.text.copy(&buffers.out[at], node.width);
}

/// Among the span's children that are integers, the one at this position, or no_span.
SpanIndex nth_integer(const Trace& trace, SpanIndex span, std::size_t position) {
  for (SpanIndex i = span + 1; i < trace[span].after; i = trace[i].after) {
    if (trace[i].node->kind == Kind::Integer && position-- == 0) return i;
  }
  return no_span;
}

/// The innermost span that holds these bytes and more.
SpanIndex enclosing(const Trace& trace, std::size_t begin, std::size_t end) {
  SpanIndex found = no_span;
  for (SpanIndex i = 0; i < trace.size() && trace[i].begin <= begin; ++i) {
    if (trace[i].end >= end && trace[i].size() > end - begin) found = i;
  }
  return found;
}

}  // namespace

bool offset_pair(Edit& edit) {
  const Trace& input = edit.input;
  Random& random = edit.random;
  const SpanIndex first = pick_kind(input, random, Kind::Integer);
  const SpanIndex second = pick_kind(input, random, Kind::Integer);
  if (first == second) return false;
  const Node& node = *input[first].node;
  const std::uint64_t old = integer_at(input, first);
  const std::uint64_t other = integer_at(input, second);

  const std::uint64_t step = 1 + random.below(1 + random.below(16));
  std::uint64_t changed = random.one_in(2) ? old + step : old - step;
  if (!integer_fits(node, changed) || random.one_in(4)) changed = draw_integer(node, random);
  // The other integer keeps their sum, or else swaps with it, or keeps their xor or difference.
  std::uint64_t balanced = other - (changed - old);
  switch (random.below(6)) {
    case 0: changed = other, balanced = old; break;
    case 1: balanced = other ^ changed ^ old; break;
    case 2:
    case 3: balanced = other + (changed - old); break;
    default: break;
  }
  edit.buffers.out = input.choices();
  edit.buffers.changed_begin = std::min(input[first].begin, input[second].begin);
  edit.buffers.changed_end = std::max(input[first].end, input[second].end);
  overwrite(edit.buffers, node, input[first].begin, changed);
  overwrite(edit.buffers, *input[second].node, input[second].begin, balanced);
  return edit.commit_in_place();
}

bool resize_repeat(Edit& edit) {
  return edit.random.one_in(3) ? delete_elements(edit) : insert_element(edit);
}

bool edit_twice(Edit& edit) {
  constexpr EditOperator firsts[] = {redraw_span, resize_repeat, change_alternative,
                                     splice,      deepen,        nudge_leaf};
  Trace& between = edit.buffers.between;
  if (!firsts[edit.random.below(std::size(firsts))](edit) ||
      !between.scan(edit.input.root(), edit.buffers.out)) {
    return false;
  }
  Edit second{between, edit.donor, edit.random, edit.buffers, edit.room};
  return edit.random.one_in(4) ? redraw_span(second) : nudge_leaf(second);
}

bool grow_in_order(Edit& edit) {
  constexpr EditOperator firsts[] = {insert_element, splice, deepen, redraw_span, twin};
  return edit.order != nullptr && firsts[edit.random.below(std::size(firsts))](edit) &&
         edit.order->repair(edit.input, {{}, 0, edit.buffers.out.size()}, edit.buffers,
                            edit.random);
}

bool recount(Edit& edit) {
  const Trace& input = edit.input;
  EditBuffers& buffers = edit.buffers;
  const std::size_t growth = buffers.out.size() - input.choices().size();
  // A bind's tail may have changed too, and then nothing after it is where it was.
  if (growth == 0 || input.has(Kind::Bind)) return false;
  const std::uint64_t step = buffers.out.size() > input.choices().size() ? 1 : ~std::uint64_t{0};
  // Which field is the count, and how many levels keep one, are guesses. The predicate judges them.
  const std::size_t position = edit.random.below(1 + edit.random.below(4));
  std::size_t levels = edit.random.one_in(4) ? 1 + edit.random.below(3) : no_max;
  bool counted = false;
  for (SpanIndex above = enclosing(input, buffers.changed_begin, buffers.changed_end - growth);
       above != no_span && levels > 0; above = input[above].parent) {
    const SpanIndex count = nth_integer(input, above, position);
    if (count == no_span || input[above].node->kind == Kind::Repeat) continue;
    const bool before = input[count].end <= buffers.changed_begin;
    if (!before && input[count].begin < buffers.changed_end - growth) continue;
    overwrite(buffers, *input[count].node, input[count].begin + (before ? 0 : growth),
              integer_at(input, count) + step);
    counted = true;
    --levels;
  }
  return counted;
}

}  // namespace fgen::detail
