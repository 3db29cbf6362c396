// This file is linked only into programs that make its calls, so that no other fuzzer pays for
// clearing and reading its counters.
#include <fgen/guide.hpp>

#include <algorithm>
#include <bit>

#include "fgen/core/feedback.hpp"
#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

// libFuzzer reads this section as it does the counters of edges.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(64) std::uint8_t counters[16384];

struct GuideRecord {
  std::uint64_t name;
  double score;
};
GuideRecord records[most_scores];

/// Sets a counter, and to one of the eight counts that libFuzzer tells apart.
void mark(std::uint64_t hash) {
  constexpr std::uint8_t counts[] = {1, 2, 3, 4, 8, 16, 32, 128};
  counters[hash % sizeof counters] = counts[hash >> 61];
}

std::string_view text_or_empty(const char* name) { return name != nullptr ? name : ""; }

}  // namespace
}  // namespace fgen::detail

FGEN_UNCHECKED void fgen_maximize(double score, const char* name) {
  using namespace fgen::detail;
  if (!listener.in_target) return;
  const std::uint64_t hash = hash_bytes(text_or_empty(name));
  std::size_t index = 0;
  while (index < listener.score_names && records[index].name != hash) ++index;
  if (index == most_scores) return;
  if (index == listener.score_names) {
    records[index] = {hash, no_score};
    listener.scores[index] = no_score;
    listener.score_names = index + 1;
  }
  listener.scores[index] = std::max(listener.scores[index], score);
  // A tie is marked too, so that libFuzzer can replace the holder with a shorter input.
  if (score >= records[index].score) {
    records[index].score = score;
    mark(mix(hash, std::bit_cast<std::uint64_t>(score)));
  }
}

FGEN_UNCHECKED void fgen_event(const char* name) {
  using namespace fgen::detail;
  if (listener.on_event != nullptr) listener.on_event(text_or_empty(name));
  if (listener.in_target) mark(hash_bytes(text_or_empty(name)));
}

FGEN_UNCHECKED void fgen_accepted(int accepted) {
  using namespace fgen::detail;
  if (listener.told != Reception::Failed)
    listener.told = accepted != 0 ? Reception::Worked : Reception::Failed;
}
