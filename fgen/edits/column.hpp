// Numbers of one value, lined up so that they can be rewritten together and in place.
#pragma once

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// An integer, a float, a character of a string, or a choice among constants.
struct Cell {
  /// The number, mapped to an unsigned integer in a way that keeps order.
  std::uint64_t rank;
  std::uint64_t least;
  std::uint64_t most;
  SpanIndex span;
  /// Its offset in the choices.
  std::uint32_t at;

  bool fits(std::uint64_t other) const { return least <= other && other <= most; }
};

/// Whether the node's choice is a cell, or a string of them.
bool has_cells(const Node& node);
/// From an Integer's value to its rank, and back. The rank of any other cell is left as it is.
inline std::uint64_t flip_sign(const Node& node, std::uint64_t number) {
  return node.kind == Kind::Integer && node.is_signed ? number ^ std::uint64_t{1} << 63 : number;
}

struct Column {
  /// Appends the cells of a span, if it has any.
  void add(const Trace& trace, SpanIndex span);
  /// Lines the cells up as a search tree is read: first subtree, first key, second subtree, and so
  /// on, wherever the keys are stored.
  void make_infix(const Trace& trace);
  /// Sorts the ranks and leaves the cells where they are. With `distinct`, equal ones are moved
  /// apart, as far as their ranges allow.
  void sort(bool falling, bool distinct);
  /// Stores the ranks in a copy of the trace's choices. One that is out of range is left out.
  void write(const Trace& trace, std::string& choices) const;
  /// The same as the result of an edit.
  bool commit(Edit& edit) const;

  SmallVector<Cell, 128> cells;
};

/// Tells which numbers are "the same field" of different records, such as the keys of all the nodes
/// of a tree, or all the elements of a list.
struct FieldId {
  FieldId() = default;
  /// The span must have a parent.
  FieldId(const Trace& trace, SpanIndex span);
  bool operator==(const FieldId&) const = default;

  /// Of the number's parent: its type, its kind and, for a select, the label that it chose.
  const TypeTag* owner = nullptr;
  Kind kind = Kind::Void;
  char label = 0;
  const TypeTag* type = nullptr;
  /// How many numbers of its kind come before it in the parent. In a container, always 0.
  std::uint32_t position = 0;
};

}  // namespace fgen::detail
