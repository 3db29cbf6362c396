#include "fgen/edits/order_repair.hpp"

#include <algorithm>

#include "fgen/core/leaf.hpp"
#include "fgen/edits/spans.hpp"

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

/// From a value to its rank, and back.
std::uint64_t flip(const Node& node, unsigned order, std::uint64_t number) {
  if (node.is_signed) number ^= std::uint64_t{1} << 63;
  return (order & falling) != 0 ? ~number : number;
}

std::uint64_t rank_at(const Trace& trace, SpanIndex leaf, unsigned order) {
  return flip(*trace[leaf].node, order, integer_at(trace, leaf));
}

/// Where a key stands in infix order: at the end of the first subtree of its tree node.
std::uint32_t infix_place(const Trace& trace, SpanIndex leaf) {
  SpanIndex level = trace[leaf].parent;
  while (level != no_span && trace[level].node->kind == Kind::Sequence) level = trace[level].parent;
  if (level == no_span) return trace[leaf].begin;
  for (SpanIndex child = level + 1; child < trace[level].after; child = trace[child].after) {
    if (akin(*trace[child].node, *trace[level].node))
      return std::max(trace[child].end, trace[leaf].begin);
  }
  return trace[leaf].begin;
}

bool is_integer_within(const Span& span, std::size_t begin, std::size_t end) {
  return span.node->kind == Kind::Integer && span.parent != no_span && span.begin >= begin &&
         span.end <= end;
}

}  // namespace

OrderRepair::Field OrderRepair::field_of(const Trace& trace, SpanIndex leaf) {
  const SpanIndex parent = trace[leaf].parent;
  const Node& owner = *trace[parent].node;
  const char label = owner.kind == Kind::Select ? trace.choices()[trace[parent].begin] : '\0';
  Field field{owner.type, owner.kind, label, trace[leaf].node->type, 0};
  for (SpanIndex i = parent + 1; i < leaf && owner.kind != Kind::Repeat; i = trace[i].after) {
    field.position += trace[i].node->kind == Kind::Integer ? 1 : 0;
  }
  return field;
}

void OrderRepair::collect(const Trace& trace, const Field& field, unsigned order, std::size_t begin,
                          std::size_t end) {
  items_.clear();
  for (SpanIndex i = 0; i < trace.size() && trace[i].begin < end; ++i) {
    if (!is_integer_within(trace[i], begin, end) || field_of(trace, i) != field) continue;
    const std::uint32_t place = (order & infix) != 0 ? infix_place(trace, i) : trace[i].begin;
    items_.push_back({place, i, rank_at(trace, i, order)});
  }
  std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) {
    // A node and the last node of its left subtree may share a place. The deeper one is first.
    return a.place != b.place ? a.place < b.place : a.span > b.span;
  });
}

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
  Field field{};
  const auto may_be_ordered = [&](const Span& span) {
    if (!is_integer_within(span, rejection.begin, old_end)) return false;
    field = field_of(valid, static_cast<SpanIndex>(&span - &valid[0]));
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
  collect(valid, field, order, rejection.begin, old_end);
  for (std::size_t i = 1; i < items_.size(); ++i) {
    if (items_[i - 1].rank > items_[i].rank) *refuted |= 1 << order;
    if (items_[i - 1].rank == items_[i].rank) *refuted |= has_ties;
  }
  if ((*refuted >> order & 1) != 0 || !rejected_.scan(valid.root(), buffers.out) ||
      rejected_.has(Kind::Bind)) {
    return false;
  }
  collect(rejected_, field, order, rejection.begin, rejection.end);
  return sort(order, (*refuted & has_ties) == 0, rejection, buffers);
}

bool OrderRepair::sort(unsigned order, bool distinct, const Rejection& rejection,
                       EditBuffers& buffers) {
  ranks_.clear();
  for (const Item& item : items_) ranks_.push_back(item.rank);
  std::sort(ranks_.begin(), ranks_.end());
  for (std::size_t i = 1; i < ranks_.size() && distinct; ++i) {
    ranks_[i] = std::max(ranks_[i], ranks_[i - 1] + 1);
  }
  const auto write = [&](SpanIndex leaf, std::uint64_t rank) {
    const Node& node = *rejected_[leaf].node;
    if (!integer_fits(node, flip(node, order, rank))) return;
    buffers.text.clear();
    append_integer(node, flip(node, order, rank), buffers.text);
    buffers.text.copy(&buffers.out[rejected_[leaf].begin], node.width);
  };
  for (std::size_t i = 0; i < items_.size(); ++i) write(items_[i].span, ranks_[i]);
  if (buffers.out == rejected_.choices()) return false;

  // A number outside the judged bytes may refer to one inside, as `key` does in (tree, key). If it
  // equalled the number of some tree node before the sort, it gets that node's new number.
  const Node* const node = rejected_[items_[0].span].node;
  for (SpanIndex leaf = 0; leaf < rejected_.size(); ++leaf) {
    const Span& span = rejected_[leaf];
    const bool outside = span.end <= rejection.begin || span.begin >= rejection.end;
    if (!outside || span.node->kind != Kind::Integer || !akin(*span.node, *node)) continue;
    const std::uint64_t rank = rank_at(rejected_, leaf, order);
    const auto same = std::find_if(items_.begin(), items_.end(),
                                   [=](const Item& item) { return item.rank == rank; });
    if (same != items_.end()) write(leaf, ranks_[same - items_.begin()]);
  }
  return true;
}

}  // namespace fgen::detail
