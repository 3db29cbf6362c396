#include "fgen/edits/language/odds.hpp"

#include <algorithm>

#include "fgen/core/boost.hpp"

namespace fgen::detail {

void Odds::record(const Feature& feature, float worked) {
  // Old results fade, since what works changes as the rest is learned.
  constexpr float memory = 64;
  for (const std::uint64_t key : {feature.coarse, feature.fine}) {
    Slot& slot = slots_[key % size];
    if (slot.tag != key >> 32) slot = {.tag = static_cast<std::uint32_t>(key >> 32)};
    const float kept = slot.tried < memory ? 1 : 1 - 1 / memory;
    slot.tried = slot.tried * kept + 1;
    slot.worked = slot.worked * kept + worked;
  }
}

float Odds::rate(const Feature& feature, float prior) const {
  // The prior counts as this many trials.
  constexpr float imagined = 3;
  for (const std::uint64_t key : {feature.coarse, feature.fine}) {
    const Slot slot = find(key);
    prior = (slot.worked + imagined * prior) / (slot.tried + imagined);
  }
  return prior;
}

void Odds::weigh(const Node& at, const Node* before, std::span<WeightedChoice> next) const {
  constexpr float least = 0.03F;
  const Feature place = place_of(at, before);
  SmallVector<float, 256> rates;
  float best = 0;
  for (const WeightedChoice& choice : next) {
    rates.push_back(rate(place.with(choice.label)));
    if (choice.weight > 0) best = std::max(best, rates.back());
  }
  if (best == 0) return;
  for (std::size_t i = 0; i < next.size(); ++i)
    next[i].weight *= std::max(rates[i] * rates[i] / (best * best), least);
}

}  // namespace fgen::detail
