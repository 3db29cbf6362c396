#include "fgen/edits/language/odds.hpp"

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

}  // namespace fgen::detail
