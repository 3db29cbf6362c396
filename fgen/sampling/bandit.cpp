#include "fgen/sampling/bandit.hpp"

#include <utility>

namespace fgen::detail {

std::size_t Bandit::add_arm() {
  arms_.emplace_back();
  left_ = 0;
  return arms_.size() - 1;
}

std::size_t Bandit::pick(Random& random) {
  if (left_ == 0) deal(random);
  std::swap(hand_[random.below(left_)], hand_[left_ - 1]);
  return hand_[--left_];
}

void Bandit::deal(Random& random) {
  // The past fades as rewards come, so that rare ones are remembered for long.
  constexpr double remembered_reward = 1024;
  // An arm that has not been tried looks good.
  const int squarings = total_reward_ < 4096 ? 0 : total_reward_ < 65536 ? 1 : 2;
  const auto merit = [&](const Arm& arm) {
    double rate = (arm.reward + 1) / (arm.cost + 1024);
    for (int i = 0; i < squarings; ++i) rate *= rate;
    return rate;
  };

  double rewards = 0;
  for (const Arm& arm : arms_) rewards += arm.reward;
  double merits = 0;
  for (Arm& arm : arms_) {
    if (rewards > remembered_reward) arm = {arm.reward / 2, arm.cost / 2};
    merits += merit(arm);
  }

  const double even_share = 0.125 / (1 << squarings);
  const auto cards = static_cast<double>(hand_.size());
  double dealt = random.unit() - 1;
  for (std::size_t i = 0; i < arms_.size(); ++i) {
    dealt += cards * (even_share / static_cast<double>(arms_.size()) +
                      (1 - even_share) * merit(arms_[i]) / merits);
    while (left_ < hand_.size() && static_cast<double>(left_) <= dealt) {
      hand_[left_++] = static_cast<std::uint8_t>(i);
    }
  }
}

}  // namespace fgen::detail
