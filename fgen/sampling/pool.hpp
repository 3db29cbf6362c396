// The valid values that the sampler builds on.
#pragma once

#include <string>
#include <string_view>

#include "fgen/edits/bandit.hpp"

namespace fgen::detail {

/// How the sampler's bandits learn. Rewards are new values, which come by the thousand.
inline constexpr Bandit::Temper sampling_temper{.imagined = 0.25,
                                                .least = 1.0 / 96,
                                                .most = 1e6,
                                                .memory = 1024,
                                                .round = 128,
                                                .leans_after = 3072};

/// Keeps the latest values of each size, up to a bound, and offers the sizes that still lead
/// to new ones.
class Pool {
 public:
  void add(std::string_view choices, float rarity);
  /// Whether a value of this size would push out another.
  bool is_full(std::size_t size) const;
  bool is_large() const { return added_ >= 50'000; }
  bool empty() const { return shelves_.empty(); }

  /// A value to build on, good until the next `add`. The rare and the little used come sooner.
  std::string_view pick(Random& random);
  /// Brings the rarity of the latest pick up to date.
  void rate(float rarity);
  /// What came of the latest pick.
  void record(double reward, double cost) { bandit_.record(picked_, reward, cost); }
  /// A value of any size, each size as often as another.
  std::string_view pick_any(Random& random) const;
  /// A value of any size, small ones more often.
  std::string_view pick_small(Random& random) const;

 private:
  struct Entry {
    std::uint32_t size;
    std::uint32_t uses;
    /// Its rarity, divided by how often it has been picked.
    float appeal;
  };
  /// Values within a quarter of one size, in slots of that size.
  struct Shelf {
    std::string_view operator[](std::size_t index) const {
      return {bytes.data() + index * slot, entries[index].size};
    }
    std::size_t slot;
    std::vector<Entry> entries = {};
    std::string bytes = {};
    std::size_t replaced = 0;
  };

  /// In the order of the bandit's arms.
  std::vector<Shelf> shelves_;
  Bandit bandit_{sampling_temper};
  std::size_t added_ = 0;
  std::size_t picked_ = 0;
  std::size_t picked_entry_ = 0;
};

}  // namespace fgen::detail
