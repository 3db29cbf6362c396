#include <algorithm>

#include "fgen/edits/column.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

using Ranks = SmallVector<std::uint64_t, 128>;

/// The span within which a predicate may relate a number to others: mostly the whole of the
/// container or tree that holds it, and at times any ancestor.
SpanIndex pick_scope(const Trace& trace, SpanIndex leaf, Random& random) {
  const bool any = random.one_in(4);
  SpanIndex scope = 0;
  std::size_t ancestors = 0;
  for (SpanIndex i = trace[leaf].parent; i != no_span; i = trace[i].parent) {
    if (any ? random.one_in(++ancestors) : trace[i].node->kind != Kind::Sequence) scope = i;
  }
  return scope;
}

/// The characters of a string, or the numbers of one range around a random one: either all of them
/// or one field. False if there are not two.
bool pick_column(Edit& edit, Column& column, bool one_field = false) {
  const Trace& input = edit.input;
  const SpanIndex leaf =
      pick_span(input, edit.random, [](const Span& span) { return has_cells(*span.node); });
  if (leaf == no_span) return false;
  const Node& node = *input[leaf].node;
  if (node.kind == Kind::Bytes || leaf == 0) {
    column.add(input, leaf);
    return column.cells.size() > 1;
  }
  const SpanIndex scope = pick_scope(input, leaf, edit.random);
  one_field |= edit.random.one_in(2);
  const FieldId field(input, leaf);
  for (SpanIndex i = scope + 1; i < input[scope].after; ++i) {
    const Node& other = *input[i].node;
    if (akin(other, node) && other.min == node.min && other.max == node.max &&
        other.parts.size() == node.parts.size() && (!one_field || FieldId(input, i) == field)) {
      column.add(input, i);
    }
  }
  return column.cells.size() > 1;
}

/// Keeps at least `least` cells in a row. Half of the runs reach an end.
void keep_a_run(Column& column, std::size_t least, Random& random) {
  auto& cells = column.cells;
  const std::size_t dropped = random.below(cells.size() - least + 1);
  const std::size_t before =
      random.one_in(2) ? random.below(dropped + 1) : random.below(2) * dropped;
  cells.erase(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(before));
  cells.resize(cells.size() - (dropped - before));
}

/// From 0 to `most`, which may be the largest integer.
std::uint64_t up_to(std::uint64_t most, Random& random) {
  return most + 1 == 0 ? random.next() : random.below(most + 1);
}

/// `count` different ranks from `least` to `most`, rising. The range must hold so many.
Ranks draw_rising(std::size_t count, std::uint64_t least, std::uint64_t most, Random& random) {
  Ranks ranks(count);
  for (std::uint64_t& rank : ranks) rank = least + up_to(most - least - (count - 1), random);
  std::sort(ranks.begin(), ranks.end());
  for (std::size_t i = 0; i < count; ++i) ranks[i] += i;
  return ranks;
}

void shuffle(Ranks& ranks, Random& random) {
  for (std::size_t i = ranks.size(); i > 1; --i) std::swap(ranks[i - 1], ranks[random.below(i)]);
}

/// The cell's range, or a part of it that has one, two, a few or about `count` values. A part
/// starts at the cell's own number, or at the 0 or 1 from which indices count, or anywhere.
std::pair<std::uint64_t, std::uint64_t> pick_window(const Edit& edit, const Cell& cell,
                                                    std::size_t count) {
  Random& random = edit.random;
  const std::uint64_t widths[] = {1 + random.below(2), 2 + random.below(15), count,
                                  count << random.below(6)};
  const std::uint64_t extent = widths[random.below(4)] - 1;
  if (random.one_in(2) || extent >= cell.most - cell.least) return {cell.least, cell.most};
  const std::uint64_t starts[] = {cell.rank,
                                  flip_sign(*edit.input[cell.span].node, random.below(2)),
                                  cell.least + up_to(cell.most - cell.least, random)};
  const std::uint64_t start = std::clamp(starts[random.below(3)], cell.least, cell.most - extent);
  return {start, start + extent};
}

/// Gives the numbers new values in the same relative order. False if the window is too small.
bool respread(Edit& edit, Column& column, bool keep_ties) {
  auto& cells = column.cells;
  std::sort(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
    return a.rank != b.rank ? a.rank < b.rank : a.at < b.at;
  });
  Ranks places(cells.size());
  for (std::size_t i = 1; i < cells.size(); ++i) {
    places[i] = places[i - 1] + (keep_ties && cells[i].rank == cells[i - 1].rank ? 0 : 1);
  }
  const auto [least, most] = pick_window(edit, cells[0], places.back() + 1);
  if (places.back() > most - least) return false;
  const Ranks ranks = draw_rising(places.back() + 1, least, most, edit.random);
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].rank = ranks[places[i]];
  return true;
}

/// What a container's element is sorted by: its numbers and strings, in the order stored.
std::string sort_key(const Trace& trace, SpanIndex element) {
  std::string key;
  for (SpanIndex i = element; i < trace[element].after; ++i) {
    if (is_kind(trace, i, Kind::Bytes)) {
      key.append(text_at(trace, i)).push_back('\0');
      continue;
    }
    Column column;
    column.add(trace, i);
    for (int shift = 56; shift >= 0 && !column.cells.empty(); shift -= 8) {
      key += static_cast<char>(column.cells[0].rank >> shift);
    }
  }
  return key;
}

}  // namespace

bool sort_numbers(Edit& edit) {
  Column column;
  if (!pick_column(edit, column)) return false;
  Random& random = edit.random;
  if (!random.one_in(4)) column.make_infix(edit.input);
  if (random.one_in(8)) keep_a_run(column, 2, random);
  const bool falling = random.one_in(3);
  column.sort(falling, !random.one_in(3));
  return column.commit(edit);
}

bool sort_elements(Edit& edit) {
  const Trace& input = edit.input;
  const SpanIndex span = pick_span(input, edit.random, [](const Span& each) {
    return each.node->kind == Kind::Repeat && each.node->parts[0]->kind != Kind::Integer;
  });
  const Items elements(input, span);
  if (elements.size() < 2) return false;
  std::vector<std::pair<std::string, std::string_view>> keyed;
  for (const SpanIndex element : children_of(input, span)) {
    keyed.emplace_back(sort_key(input, element), elements.run(keyed.size(), keyed.size() + 1));
  }
  std::sort(keyed.begin(), keyed.end());
  if (edit.random.one_in(2)) keyed.erase(std::unique(keyed.begin(), keyed.end()), keyed.end());
  if (edit.random.one_in(3)) std::reverse(keyed.begin(), keyed.end());
  edit.buffers.piece.clear();
  for (const auto& [key, element] : keyed) edit.buffers.piece += element;
  return keyed.size() >= elements.node().min &&
         edit.commit(span, elements.offset(0), elements.offset(elements.size()));
}

bool draw_distinct(Edit& edit) {
  Column column;
  if (!pick_column(edit, column)) return false;
  Random& random = edit.random;
  auto& cells = column.cells;
  if (random.one_in(4)) keep_a_run(column, 2, random);
  const auto [least, most] = pick_window(edit, cells[0], cells.size());
  const std::size_t round = std::min<std::uint64_t>(cells.size() - 1, most - least) + 1;
  Ranks ranks = draw_rising(round, least, most, random);
  const bool shuffled = !random.one_in(3);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (shuffled && i % round == 0) shuffle(ranks, random);
    cells[i].rank = ranks[i % round];
  }
  return column.commit(edit);
}

bool spread_numbers(Edit& edit) {
  Column column;
  return pick_column(edit, column) && respread(edit, column, edit.random.one_in(2)) &&
         column.commit(edit);
}

bool shift_numbers(Edit& edit) {
  Column column;
  if (!pick_column(edit, column)) return false;
  Random& random = edit.random;
  keep_a_run(column, 2, random);
  const bool up = random.one_in(2);
  std::uint64_t room = ~std::uint64_t{0};
  for (const Cell& cell : column.cells) {
    room = std::min(room, up ? cell.most - cell.rank : cell.rank - cell.least);
  }
  if (room == 0) return false;
  const std::uint64_t step =
      1 + random.below(random.one_in(2) ? std::min<std::uint64_t>(room, 8) : room);
  for (Cell& cell : column.cells) cell.rank += up ? step : -step;
  return column.commit(edit);
}

bool rename_numbers(Edit& edit) {
  Column column;
  if (!pick_column(edit, column)) return false;
  Random& random = edit.random;
  auto& cells = column.cells;
  if (random.one_in(3)) keep_a_run(column, 2, random);
  const std::uint64_t first = cells[random.below(cells.size())].rank;
  const std::uint64_t second = random.one_in(2)
                                   ? cells[random.below(cells.size())].rank
                                   : cells[0].least + up_to(cells[0].most - cells[0].least, random);
  for (Cell& cell : cells) {
    if (cell.rank == first || cell.rank == second) cell.rank ^= first ^ second;
  }
  return column.commit(edit);
}

bool permute_numbers(Edit& edit) {
  Column column;
  if (!pick_column(edit, column)) return false;
  Random& random = edit.random;
  auto& cells = column.cells;
  if (!random.one_in(4)) keep_a_run(column, 2, random);
  Ranks ranks;
  for (const Cell& cell : cells) ranks.push_back(cell.rank);
  const auto some = static_cast<std::ptrdiff_t>(1 + random.below(ranks.size() - 1));
  switch (random.below(4)) {
    case 0: std::reverse(ranks.begin(), ranks.end()); break;
    case 1: std::rotate(ranks.begin(), ranks.begin() + some, ranks.end()); break;
    default: std::swap(ranks.front(), ranks.back()); break;
  }
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].rank = ranks[i];
  return column.commit(edit);
}

bool measure_subtrees(Edit& edit) {
  const Trace& input = edit.input;
  Column column;
  if (!pick_column(edit, column, true) || !is_kind(input, column.cells[0].span, Kind::Integer)) {
    return false;
  }
  const bool heights = edit.random.one_in(2);
  const std::uint64_t of_a_leaf = edit.random.one_in(4) ? 0 : 1;
  // For each span, whether it is a tree node, and the measure of the tree nodes below it.
  Ranks is_node(input.size());
  Ranks below(input.size());
  for (const Cell& cell : column.cells) is_node[input[cell.span].parent] = 1;
  for (SpanIndex i = input.size() - 1; i > 0; --i) {
    std::uint64_t& measure = below[input[i].parent];
    measure = heights ? std::max(measure, below[i] + is_node[i]) : measure + below[i] + is_node[i];
  }
  for (Cell& cell : column.cells) {
    cell.rank = flip_sign(*input[cell.span].node, below[input[cell.span].parent] + of_a_leaf);
  }
  return column.commit(edit);
}

bool split_number(Edit& edit) {
  const Trace& input = edit.input;
  const SpanIndex span = pick_span(input, edit.random, [&](const Span& each) {
    return each.node->kind == Kind::Integer && is_kind(input, each.parent, Kind::Repeat);
  });
  if (span == no_span) return false;
  const SpanIndex container = input[span].parent;
  if (length_at(input, container) >= input[container].node->max) return false;
  const Number whole = number_at(input, span);
  const Wide least = std::max(whole.min, whole.value - whole.max);
  const Wide most = std::min(whole.max, whole.value - whole.min);
  if (least > most) return false;
  const Wide part = least + up_to(static_cast<std::uint64_t>(most - least), edit.random);
  edit.buffers.piece = set_number(input, span, part).piece + more_label +
                       set_number(input, span, whole.value - part).piece;
  return edit.commit(span);
}

}  // namespace fgen::detail
