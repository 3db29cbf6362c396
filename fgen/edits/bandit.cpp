#include "fgen/edits/bandit.hpp"

#include <algorithm>

namespace fgen::detail {

void Bandit::add_arm(double weight) {
  arms_.push_back({weight});
  hand_.clear();
}

std::size_t Bandit::pick(Random& random) {
  if (hand_.empty()) deal(random);
  std::uint8_t& card = hand_[random.below(hand_.size())];
  const std::size_t arm = card;
  card = hand_.back();
  hand_.pop_back();
  return arm;
}

void Bandit::deal(Random& random) {
  double reward = 0;
  double cost = 1;
  for (const Arm& arm : arms_) {
    reward += arm.reward;
    cost += arm.cost;
  }
  const double fade = reward > temper_.memory ? temper_.memory / reward : 1;
  double shares = 0;
  for (Arm& arm : arms_) {
    double factor = (arm.reward + temper_.imagined) / (arm.cost * reward / cost + temper_.imagined);
    if (total_reward_ >= temper_.leans_after) factor *= factor;
    if (total_reward_ >= 16 * temper_.leans_after) factor *= factor;
    arm.share = arm.weight * std::clamp(factor, temper_.least, temper_.most);
    shares += arm.share;
    arm.reward *= fade;
    arm.cost *= fade;
  }
  // Rounding from a random start gives an arm with a tiny share a card in some rounds.
  double dealt = random.unit();
  for (std::size_t i = 0; i < arms_.size(); ++i) {
    dealt += static_cast<double>(temper_.round) * arms_[i].share / shares;
    hand_.resize(static_cast<std::size_t>(dealt), static_cast<std::uint8_t>(i));
  }
}

}  // namespace fgen::detail
