#include "corpora/varied_seeds.hpp"

#include <algorithm>

#include "fgen/core/hash.hpp"

namespace fgen::detail {

void VariedSeeds::offer(std::string_view choices, std::size_t variety) {
  best_ = std::max(best_, std::min(variety, enough));
  if (2 * variety < best_) return;
  entries_.push_back({variety, hash_bytes(choices), std::string(choices)});
  if (entries_.size() / 2 > count_) keep_best();
}

void VariedSeeds::keep_best() {
  // Those that are varied enough rank by their hash, which is to say at random.
  const auto rank = [&](const Entry& entry) {
    return std::pair(best_ - std::min(entry.variety, best_ * 2 / 3), entry.hash);
  };
  std::sort(entries_.begin(), entries_.end(),
            [&](const Entry& a, const Entry& b) { return rank(a) < rank(b); });
  entries_.resize(std::min(entries_.size(), count_));
}

std::vector<std::string> VariedSeeds::pick() {
  keep_best();
  std::vector<std::string> picked;
  picked.reserve(entries_.size());
  for (Entry& entry : entries_) picked.push_back(std::move(entry.choices));
  return picked;
}

}  // namespace fgen::detail
