// Predicates often want numbers in order: sorted lists, timestamps, offsets, heaps, search trees.
// Almost any edit that moves or adds a part breaks that, however good the new shape is.
#pragma once

#include <array>

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// Learns from valid values which fields are always in order, and sorts them in rejected ones.
class OrderRepair {
 public:
  /// `buffers.out` is a rejected edit of `valid`. Sorts one field within the part that was judged,
  /// in place and keeping the shape. False if there is nothing to sort.
  bool repair(const Trace& valid, const Rejection& rejection, EditBuffers& buffers, Random& random);

 private:
  /// The same integer in every record, level or element of one kind.
  struct Field {
    const TypeTag* owner;
    const TypeTag* type;
    Kind kind;
    char label;
    std::uint32_t position;
    bool operator==(const Field&) const = default;
  };
  struct Item {
    /// Where it stands in the order of the walk.
    std::uint32_t place;
    SpanIndex span;
    /// The value, mapped so that the order wanted is the rising one.
    std::uint64_t rank;
  };

  static Field field_of(const Trace& trace, SpanIndex leaf);
  void collect(const Trace& trace, const Field& field, unsigned order, std::size_t begin,
               std::size_t end);
  bool sort(unsigned order, bool distinct, const Rejection& rejection, EditBuffers& buffers);

  /// By a hash of predicate and field: a bit for each order that a valid value did not keep.
  std::array<std::uint8_t, 1024> refuted_{};
  std::uint64_t repairs_ = 0;
  Trace rejected_;
  std::vector<Item> items_;
  std::vector<std::uint64_t> ranks_;
};

}  // namespace fgen::detail
