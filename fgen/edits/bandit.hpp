#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include <fgen/random.hpp>

namespace fgen::detail {

/// Chooses among options, its arms, by what each has lately paid for its cost. An arm's share of
/// the picks is its weight times a factor: its reward, over the reward that the same cost brings on
/// average. Costs are counts and not times, so that a seed gives the same run again.
class Bandit {
 public:
  /// How quickly and how far the shares follow the rewards.
  struct Temper {
    /// Reward that every arm is credited with at the average rate, so that luck counts for less.
    double imagined;
    /// Bounds on the factor. The lower one keeps every arm in play.
    double least;
    double most;
    /// The most reward that is remembered. Old results fade as new reward comes in, and not with
    /// time, so a long run of picks without reward does not wipe out what was learned.
    double memory;
    /// Picks between two updates of the shares.
    std::size_t round;
    /// Once this much reward has come in all, the factor is squared, and at 16 times as much it is
    /// squared again. Leaning on the best arms from the start would give results all alike.
    double leans_after = std::numeric_limits<double>::infinity();
  };

  explicit Bandit(const Temper& temper) : temper_(temper) {}

  /// Arms are numbered from 0. One of weight 0 is never picked.
  void add_arm(double weight = 1);
  /// At least one arm must weigh more than 0.
  std::size_t pick(Random& random);
  void record(std::size_t arm, double reward, double cost) {
    arms_[arm].reward += reward;
    arms_[arm].cost += cost;
    total_reward_ += reward;
  }

 private:
  struct Arm {
    double weight;
    double reward = 0;
    double cost = 0;
    double share = 0;
  };

  void deal(Random& random);

  Temper temper_;
  std::vector<Arm> arms_;
  double total_reward_ = 0;
  /// The picks that are left in this round, as many of each arm as its share.
  std::vector<std::uint8_t> hand_;
};

}  // namespace fgen::detail
