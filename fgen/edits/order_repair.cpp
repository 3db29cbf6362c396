#include "fgen/edits/order_repair.hpp"

#include <algorithm>

namespace fgen::detail {
namespace {

// There are four orders, each a set of these two flags. With neither, numbers rise in the order in
// which they are stored.
constexpr unsigned falling = 1;
/// A tree is read left subtree, key, right subtree, as a search tree is, though the key is stored
/// first.
constexpr unsigned infix = 2;
constexpr unsigned orders = 4;
constexpr std::uint8_t all_orders = (1 << orders) - 1;
/// One more bit of `refuted_`: a valid value had a number twice, so they need not be distinct.
constexpr std::uint8_t has_ties = 1 << orders;

bool is_integer_within(const Span& span, std::size_t begin, std::size_t end) {
  return span.node->kind == Kind::Integer && span.parent != no_span && span.begin >= begin &&
         span.end <= end;
}

/// The field's integers in the bytes [begin, end), lined up for the order.
Column collect(const Trace& trace, const FieldId& field, unsigned order, std::size_t begin,
               std::size_t end) {
  Column column;
  for (SpanIndex i = 0; i < trace.size() && trace[i].begin < end; ++i) {
    if (is_integer_within(trace[i], begin, end) && FieldId(trace, i) == field) column.add(trace, i);
  }
  if ((order & infix) != 0) column.make_infix(trace);
  return column;
}

/// A number outside the judged bytes may refer to one inside, as `key` does in (tree, key). If it
/// equalled the number of some tree node before the sort, it gets that node's new number.
void follow_sort(const Trace& trace, const Rejection& rejection, const Column& before,
                 const Column& after, std::string& choices) {
  const Node& node = *trace[before.cells[0].span].node;
  Column others;
  for (SpanIndex leaf = 0; leaf < trace.size(); ++leaf) {
    const Span& span = trace[leaf];
    const bool outside = span.end <= rejection.begin || span.begin >= rejection.end;
    if (outside && akin(*span.node, node)) others.add(trace, leaf);
  }
  for (Cell& other : others.cells) {
    const auto same = std::find_if(before.cells.begin(), before.cells.end(),
                                   [&](const Cell& cell) { return cell.rank == other.rank; });
    if (same != before.cells.end()) other.rank = after.cells[same - before.cells.begin()].rank;
  }
  others.write(trace, choices);
}

}  // namespace

bool OrderRepair::repair(const Trace& valid, const Rejection& rejection, EditBuffers& buffers,
                         Random& random) {
  // With fgen::bind, a number may decide what is drawn next, so numbers cannot be moved about. And
  // the judged bytes must hold the whole edit, or they cannot be found again in the valid value.
  if (valid.has(Kind::Bind) || !valid.has(Kind::Integer) ||
      buffers.changed_begin < rejection.begin || buffers.changed_end > rejection.end) {
    return false;
  }
  // `valid` may be a corpus file that was never checked. An invalid one can refute a true guess, so
  // what was learned is forgotten now and then.
  if (++repairs_ % 4096 == 0) refuted_ = {};
  // Where the judged bytes ended before the edit.
  const std::size_t old_end = rejection.end + valid.choices().size() - buffers.out.size();
  std::uint8_t* refuted = nullptr;
  FieldId field;
  const auto may_be_ordered = [&](const Span& span) {
    if (!is_integer_within(span, rejection.begin, old_end)) return false;
    field = FieldId(valid, static_cast<SpanIndex>(&span - &valid[0]));
    // No address goes into the hash, so that a seed gives the same run again.
    const std::size_t letters = field.owner != nullptr ? field.owner->name.size() : 0;
    const std::size_t key = ((rejection.site.line * 131 + letters) * 131 + field.label) * 131;
    refuted = &refuted_[Random(key + field.position).below(refuted_.size())];
    return (*refuted & all_orders) != all_orders;
  };
  if (pick_span(valid, random, may_be_ordered) == no_span) return false;
  auto order = static_cast<unsigned>(random.below(orders));
  while ((*refuted >> order & 1) != 0) order = (order + 1) % orders;

  // Test the guess on the valid value first.
  const auto cells = collect(valid, field, order, rejection.begin, old_end).cells;
  const bool falls = (order & falling) != 0;
  for (std::size_t i = 1; i < cells.size(); ++i) {
    if (cells[i - 1].rank == cells[i].rank) {
      *refuted |= has_ties;
    } else if ((cells[i - 1].rank > cells[i].rank) != falls) {
      *refuted |= 1 << order;
    }
  }
  if ((*refuted >> order & 1) != 0 || !rejected_.scan(valid.root(), buffers.out) ||
      rejected_.has(Kind::Bind)) {
    return false;
  }
  const Column before = collect(rejected_, field, order, rejection.begin, rejection.end);
  Column after = before;
  after.sort(falls, (*refuted & has_ties) == 0);
  after.write(rejected_, buffers.out);
  if (buffers.out == rejected_.choices()) return false;
  follow_sort(rejected_, rejection, before, after, buffers.out);
  return true;
}

}  // namespace fgen::detail
