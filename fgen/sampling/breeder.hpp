// Makes candidates from the valid values found so far.
#pragma once

#include "fgen/sampling/pool.hpp"
#include "fgen/sampling/rarity.hpp"
#include "fgen/sampling/staging.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

class Breeder {
 public:
  /// One way to make a candidate from a parent.
  struct Move {
    bool (*make)(Breeder&, Edit&);
    bool stages;
    /// Whether it walks the generator, which costs several times as much as copying choices.
    bool walks;
  };
  static std::span<const Move> moves();

  explicit Breeder(Source& source) : source_(source) {}

  /// Takes a new valid value. Returns how rare it is beside other recent ones, around 1.
  double add(std::string_view choices);
  bool empty() const { return pool_.empty(); }
  /// Picks the value that the next moves start from.
  void take_parent();
  /// False if the move finds nothing to change.
  bool breed(const Move& move, std::string& out);
  /// What came of a candidate from the latest parent.
  void record(double reward, double cost) { pool_.record(reward, cost); }

 private:
  template <Context context>
  static bool reuse_part(Breeder& breeder, Edit& edit);
  template <bool (*edit_operator)(Edit&)>
  static bool with_small_donor(Breeder& breeder, Edit& edit);
  static bool edit_twice(Breeder& breeder, Edit& edit);

  Source& source_;
  Pool pool_;
  Parts parts_;
  Rarity rarity_;
  float usual_rarity_ = 1;
  /// The parent, and the one before it as the donor.
  Trace traces_[2];
  std::size_t parent_ = 0;
  Trace scratch_;
  EditBuffers buffers_;
};

}  // namespace fgen::detail
