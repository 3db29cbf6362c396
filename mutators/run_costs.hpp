// Tells which files are slow, so that they are mutated less often and take no more time than
// others. Costs are counts and not times, so that a seed gives the same campaign again.
#pragma once

#include <algorithm>
#include <vector>

#include <fgen/random.hpp>

namespace fgen::detail {

class RunCosts {
 public:
  /// What any run costs, in comparisons of the target's or bytes of its input.
  static constexpr std::size_t any_run = 256;
  /// Bytes of growth in one mutation that make a value much slower to run.
  static constexpr std::size_t far = 1024;

  /// Takes in a run. `hash` is that of a file that may be mutated later, or 0.
  void add(std::uint64_t hash, double cost) {
    // Equal steps up and down settle at the median.
    typical_ = runs_++ == 0 ? cost : typical_ * (cost > typical_ ? step() : 1 / step());
    // Steps down that are nine times the steps up settle at the lowest tenth.
    cheap_ = runs_ == 1 ? cost : cheap_ * (cost > cheap_ ? 1.005 : 1 / 1.045);
    last_ = cost / typical_;
    debt_ += std::max(last_ - 2 * slow, 0.0);
    if (hash != 0)
      slots_[hash % slots_.size()] = {static_cast<std::uint32_t>(hash >> 32),
                                      static_cast<float>(cost)};
  }
  /// About the median of recent runs.
  double typical() const { return typical_; }
  /// The share of a typical run's cost that the quickest inputs save. It is near 0 for a target
  /// that spends its time setting itself up.
  double avoidable() const { return std::max(1 - cheap_ / typical_, 0.0); }
  bool last_was_slow() const { return last_ > slow; }
  /// True for a file that is not known to be slow, and else the less often the slower it is.
  bool affords(std::uint64_t hash, Random& random) const {
    const Slot& slot = slots_[hash % slots_.size()];
    return slot.tag != hash >> 32 || random.unit() * slot.cost < slow * typical_;
  }

  /// Call it for each mutation. `grown` is 0 unless the output has grown `far`.
  void add_mutation(std::size_t size, std::size_t grown) {
    ++mutations_;
    debt_ = std::max(debt_ - 0.25, 0.0) +
            static_cast<double>(grown) / static_cast<double>(any_run + size);
  }
  /// The most bytes that a mutation may add. That is `far` while huge values and slow runs have had
  /// their share of the time. Otherwise it grows with the campaign, so that shallow bugs come
  /// first.
  std::size_t reach() const { return debt_ > 0 ? far : 8 * far + 32 * mutations_; }

 private:
  /// A run is slow if it costs this many typical ones.
  static constexpr double slow = 5;
  struct Slot {
    std::uint32_t tag = 0;
    float cost = 0;
  };
  /// Larger at first, since the first run is a poor guess.
  double step() const { return runs_ < 64 ? 1.25 : 1.02; }

  std::vector<Slot> slots_ = std::vector<Slot>(1 << 15);
  std::uint64_t runs_ = 0;
  std::size_t mutations_ = 0;
  double typical_ = any_run;
  double cheap_ = any_run;
  double last_ = 1;
  /// What very slow runs and far growth have cost, in typical runs. Each mutation pays some off.
  double debt_ = 0;
};

}  // namespace fgen::detail
