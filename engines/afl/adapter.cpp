#include "engines/afl/adapter.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

/// A queue entry that is N times this size is mutated in one call of N, so that it takes no more of
/// the time than a small one.
constexpr std::size_t usual_bytes = 4096;

bool affords(std::string_view file, Random& random) {
  return random.below(std::max(file.size(), usual_bytes)) < usual_bytes;
}

}  // namespace

std::string& AflMutator::fuzz(std::string_view file, std::string_view donor, std::size_t max_size) {
  mutator_.observe(sent_, {.kept = std::exchange(kept_, false)});
  // AFL++ asks for as many mutations of a large entry as of a small one.
  if (file.size() <= usual_bytes) small_ = file;
  if (!affords(file, random_)) file = small_;
  if (!affords(donor, random_)) donor = {};
  // libFuzzer stacks mutations itself; AFL++ starts from the queue entry every time.
  std::string_view result = file;
  do {
    const bool cross = !donor.empty() && random_.one_in(2);
    result =
        mutator_.mutate(result, max_size, random_, cross ? std::optional(donor) : std::nullopt);
  } while (random_.one_in(2) && affords(result, random_));
  return sent_.assign(result);
}

int AflMutator::begin_trim(std::string_view file) {
  constexpr std::size_t most_steps = 256;
  const std::size_t steps =
      std::min({most_steps, 8 + file.size() / 2, most_steps * usual_bytes / (file.size() + 1)});
  best_ = file;
  tried_.clear();
  step_ = 0;
  steps_ = steps > 0 && find_candidate() ? static_cast<int>(steps) : 0;
  return steps_;
}

int AflMutator::end_step(bool same_coverage) {
  if (same_coverage) best_ = candidate_;
  return ++step_ < steps_ && find_candidate() ? step_ : steps_;
}

bool AflMutator::find_candidate() {
  for (int attempt = 0; attempt < 8; ++attempt) {
    const std::optional<std::string_view> shorter = mutator_.shorten(best_, random_);
    if (!shorter) return false;
    const std::uint64_t hash = hash_bytes(*shorter);
    if (std::find(tried_.begin(), tried_.end(), hash) != tried_.end()) continue;
    tried_.push_back(hash);
    candidate_ = *shorter;
    return true;
  }
  return false;
}

}  // namespace fgen::detail
