// Makes candidates from the valid values found so far.
#pragma once

#include "fgen/edits/order_repair.hpp"
#include "fgen/edits/staging.hpp"
#include "fgen/edits/table.hpp"
#include "fgen/sampling/pool.hpp"
#include "fgen/sampling/rarity.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

class Breeder {
 public:
  explicit Breeder(Source& source) : source_(source) {}

  /// Takes a new valid value. Returns how rare it is beside other recent ones, around 1.
  double add(std::string_view choices);
  bool empty() const { return pool_.empty(); }
  /// Picks the value that the next moves start from.
  void take_parent();
  /// False if the move finds nothing to change.
  bool breed(const Operator& move, std::string& out);
  /// The same from another valid value, to which `stretch` may add `reach` bytes.
  bool breed(const Operator& move, const Trace& value, std::size_t reach, std::string& out);
  /// A value of any size, good until the next `add`.
  std::string_view pick_any() { return pool_.pick_any(source_.random); }
  std::string_view pick_small() { return pool_.pick_small(source_.random); }
  /// What came of a candidate from the latest parent.
  void record(double reward, double cost) { pool_.record(reward, cost); }

 private:
  Source& source_;
  Pool pool_;
  Parts parts_;
  OrderRepair order_;
  Rarity rarity_;
  float usual_rarity_ = 1;
  /// The parent, and the one before it as the donor.
  Trace traces_[2];
  std::size_t parent_ = 0;
  Trace scratch_;
  EditBuffers buffers_;
};

}  // namespace fgen::detail
