#include "fgen/edits/column.hpp"

#include <algorithm>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

std::uint64_t sign_bit(const Node& node) { return std::uint64_t{1} << (8 * node.width - 1); }

std::uint64_t rank_of_float(const Node& node, std::uint64_t bits) {
  const std::uint64_t sign = sign_bit(node);
  return bits ^ ((bits & sign) != 0 ? 2 * sign - 1 : sign);
}

std::uint64_t float_of_rank(const Node& node, std::uint64_t rank) {
  const std::uint64_t sign = sign_bit(node);
  return fit_float(node, rank ^ ((rank & sign) != 0 ? sign : 2 * sign - 1));
}

/// Where the key that is `nth` in its tree node stands in infix order: at the end of that node's
/// `nth` subtree, or of its last.
std::uint32_t infix_place(const Trace& trace, const Cell& cell, std::size_t nth) {
  // Keys and subtrees may each be held in a container, a select or a struct within the tree node.
  constexpr int most_wrappers = 3;
  SmallVector<SpanIndex, 2 * most_wrappers> above;
  for (SpanIndex i = trace[cell.span].parent; i != no_span && above.size() < above.capacity();
       i = trace[i].parent) {
    above.push_back(i);
  }
  for (auto level = above.begin(); level != above.end() && level < above.begin() + most_wrappers;
       ++level) {
    const auto is_level = [&](SpanIndex i) { return akin(*trace[i].node, *trace[*level].node); };
    std::uint32_t place = 0;
    for (SpanIndex i = *level + 1; i < trace[*level].after;) {
      if (!is_level(i)) {
        ++i;
        continue;
      }
      place = trace[i].end;
      if (nth-- == 0) break;
      i = trace[i].after;
    }
    if (place > 0) return place;
    if (std::any_of(level + 1, above.end(), is_level)) break;
  }
  return cell.at;
}

}  // namespace

bool has_cells(const Node& node) {
  return node.is_leaf() || (node.kind == Kind::Select && node.widest == 0 && !node.unbounded &&
                            !node.shuns && node.type != nullptr);
}

void Column::add(const Trace& trace, SpanIndex span) {
  const Node& node = *trace[span].node;
  const std::uint32_t at = trace[span].begin;
  if (!has_cells(node)) return;
  if (node.kind == Kind::Integer) {
    cells.push_back({flip_sign(node, integer_at(trace, span)), flip_sign(node, node.min),
                     flip_sign(node, node.max), span, at});
  } else if (node.kind == Kind::Float) {
    const auto rank = [&](double value) { return rank_of_float(node, float_bits(node, value)); };
    cells.push_back(
        {rank(float_at(trace, span)), rank(float_min(node)), rank(float_max(node)), span, at});
  } else if (node.kind == Kind::Select) {
    cells.push_back({alternative_at(trace, span), 0, node.parts.size() - 1, span, at});
  } else {
    const bool printable = node.alphabet == Alphabet::Printable;
    const std::uint64_t least = printable ? ' ' : 0;
    const std::uint64_t most = printable ? '~' : node.alphabet == Alphabet::Any ? 255 : 127;
    const auto length = static_cast<std::uint32_t>(text_at(trace, span).size());
    for (std::uint32_t i = trace[span].end - length; i < trace[span].end; ++i) {
      // A character of several bytes is passed over.
      const auto byte = static_cast<std::uint8_t>(trace.choices()[i]);
      if (byte <= most) cells.push_back({byte, least, most, span, i});
    }
  }
}

void Column::make_infix(const Trace& trace) {
  SmallVector<std::uint32_t, 256> keys_met(trace.size() + 1);
  SmallVector<std::pair<std::uint32_t, Cell>, 64> placed;
  for (const Cell& cell : cells) {
    const SpanIndex parent = std::min(trace[cell.span].parent, trace.size());
    placed.emplace_back(infix_place(trace, cell, keys_met[parent]++), cell);
  }
  std::sort(placed.begin(), placed.end(), [](const auto& a, const auto& b) {
    // A node and the last node of its left subtree may share a place. The deeper one is first.
    return a.first != b.first ? a.first < b.first : a.second.at > b.second.at;
  });
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i] = placed[i].second;
}

void Column::sort(bool falling, bool distinct) {
  SmallVector<std::uint64_t, 128> ranks;
  for (const Cell& cell : cells) ranks.push_back(cell.rank);
  std::sort(ranks.begin(), ranks.end());
  const auto cell = [&](std::size_t i) -> Cell& {
    return cells[falling ? cells.size() - 1 - i : i];
  };
  // Ties move up, and then down from the top of the range.
  for (std::size_t i = 1; i < ranks.size() && distinct; ++i) {
    if (ranks[i] <= ranks[i - 1]) ranks[i] = ranks[i - 1] + (ranks[i - 1] < cell(i).most ? 1 : 0);
  }
  for (std::size_t i = ranks.size(); i-- > 0;) {
    if (distinct && i + 1 < ranks.size() && ranks[i] >= ranks[i + 1]) {
      ranks[i] = ranks[i + 1] - (ranks[i + 1] > cell(i).least ? 1 : 0);
    }
    cell(i).rank = ranks[i];
  }
}

void Column::write(const Trace& trace, std::string& choices) const {
  for (const Cell& cell : cells) {
    if (!cell.fits(cell.rank)) continue;
    const Node& node = *trace[cell.span].node;
    std::string stored;
    switch (node.kind) {
      case Kind::Integer: append_integer(node, flip_sign(node, cell.rank), stored); break;
      case Kind::Float: append_float(node, float_of_rank(node, cell.rank), stored); break;
      case Kind::Select: stored += node.labels[cell.rank]; break;
      default: stored += static_cast<char>(cell.rank); break;
    }
    stored.copy(&choices[cell.at], stored.size());
  }
}

bool Column::commit(Edit& edit) const {
  EditBuffers& buffers = edit.buffers;
  write(edit.input, buffers.out.assign(edit.input.choices()));
  buffers.changed_begin = buffers.out.size();
  buffers.changed_end = 0;
  for (const Cell& cell : cells) {
    const Span& span = edit.input[cell.span];
    buffers.changed_begin = std::min<std::size_t>(buffers.changed_begin, span.begin);
    buffers.changed_end = std::max<std::size_t>(buffers.changed_end, span.end);
  }
  return !cells.empty() && edit.commit_in_place();
}

FieldId::FieldId(const Trace& trace, SpanIndex span) : type(trace[span].node->type) {
  const SpanIndex parent = trace[span].parent;
  owner = trace[parent].node->type;
  kind = trace[parent].node->kind;
  if (kind == Kind::Select) label = trace.choices()[trace[parent].begin];
  for (SpanIndex i = parent + 1; i < span && kind != Kind::Repeat; i = trace[i].after) {
    position += trace[i].node->kind == trace[span].node->kind ? 1 : 0;
  }
}

}  // namespace fgen::detail
