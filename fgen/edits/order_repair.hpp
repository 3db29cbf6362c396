// Predicates often want numbers in order: sorted lists, timestamps, offsets, heaps, search trees.
// Almost any edit that adds or moves a part breaks that order, however good the new shape is. Order
// repair keeps the new shape and sorts the numbers into it: inserting 9 into {1, 5} may give
// {1, 9, 5}, which becomes {1, 5, 9}.
//
// fgen cannot read the predicate, so it guesses that some field must be in some order. The value
// from before the edit was valid, so if the field is out of that order there, the guess is wrong,
// and is not tried again for a while. The predicate still judges every repaired value.
#pragma once

#include <array>
#include <vector>

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

class OrderRepair {
 public:
  /// `buffers.out` is an edit of `valid`, and `rejection` gives the bytes of it that the predicate
  /// judged. Picks a field and an order, and sorts the field's numbers within those bytes, in
  /// place. A number outside them that equalled one of those is changed with it. False if no guess
  /// is left, or if sorting changes nothing.
  bool repair(const Trace& valid, const Rejection& rejection, EditBuffers& buffers, Random& random);

 private:
  /// Tells which integers are "the same field" of different records, such as the keys of all the
  /// nodes of a tree, or all the elements of a list.
  struct Field {
    /// Of the integer's parent: its type, its kind and, for a select, the label that it chose.
    const TypeTag* owner;
    Kind kind;
    char label;
    const TypeTag* type;
    /// How many integers come before it in the parent. In a container, always 0.
    std::uint32_t position;

    bool operator==(const Field&) const = default;
  };
  /// One integer of the field.
  struct Item {
    /// The offset by which the items are lined up before their numbers are compared.
    std::uint32_t place;
    SpanIndex span;
    /// The number, mapped so that the order wanted is that of rising unsigned integers.
    std::uint64_t rank;
  };

  static Field field_of(const Trace& trace, SpanIndex leaf);
  /// Sets `items_` to the field's integers in the bytes [begin, end), lined up for the order.
  void collect(const Trace& trace, const Field& field, unsigned order, std::size_t begin,
               std::size_t end);
  /// Writes the numbers of `items_` back, sorted. With `distinct`, equal ones are moved apart. One
  /// that this would push out of its range is left as it was, and the predicate then says no.
  bool sort(unsigned order, bool distinct, const Rejection& rejection, EditBuffers& buffers);

  /// By a hash of the predicate and the field: a bit for each order that a valid value broke.
  std::array<std::uint8_t, 1024> refuted_{};
  std::uint64_t repairs_ = 0;
  Trace rejected_;
  std::vector<Item> items_;
  std::vector<std::uint64_t> ranks_;
};

}  // namespace fgen::detail
