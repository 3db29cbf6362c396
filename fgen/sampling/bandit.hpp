#pragma once

#include <array>
#include <vector>

#include <fgen/random.hpp>

namespace fgen::detail {

/// Picks each arm by its recent reward for its cost, and every arm sometimes. Always taking the
/// best would give values all alike, so it leans that way only as a run gets long. Costs are counts
/// and not times, to be repeatable.
class Bandit {
 public:
  /// The new arm's index.
  std::size_t add_arm();
  std::size_t pick(Random& random);
  void record(std::size_t arm, double reward, double cost) {
    arms_[arm].reward += reward;
    arms_[arm].cost += cost;
    total_reward_ += reward;
  }

 private:
  struct Arm {
    double reward = 0;
    double cost = 0;
  };
  void deal(Random& random);

  std::vector<Arm> arms_;
  double total_reward_ = 0;
  /// The coming picks, as many of each arm as its share.
  std::array<std::uint8_t, 128> hand_{};
  std::size_t left_ = 0;
};

}  // namespace fgen::detail
