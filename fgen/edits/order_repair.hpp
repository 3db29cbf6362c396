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

#include "fgen/edits/column.hpp"

namespace fgen::detail {

class OrderRepair {
 public:
  /// `buffers.out` is an edit of `valid`, and `rejection` gives the bytes of it that the predicate
  /// judged. Picks a field and an order, and sorts the field's numbers within those bytes, in
  /// place. A number outside them that equalled one of those is changed with it. False if no guess
  /// is left, or if sorting changes nothing.
  bool repair(const Trace& valid, const Rejection& rejection, EditBuffers& buffers, Random& random);

 private:
  /// By a hash of the predicate and the field: a bit for each order that a valid value broke.
  std::array<std::uint8_t, 1024> refuted_{};
  std::uint64_t repairs_ = 0;
  Trace rejected_;
};

}  // namespace fgen::detail
