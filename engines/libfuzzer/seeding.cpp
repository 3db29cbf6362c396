#include "engines/libfuzzer/seeding.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

#include "crashes/child.hpp"

namespace fgen::detail {

void Seeding::survived(std::string_view file) {
  if (!std::exchange(on_trial_, false) || plan_.directory.empty()) return;
  try {
    // The engine may have written it already, under the same name.
    write_new_file(plan_.directory / content_name(file), file);
  } catch (const Error& error) {
    std::cerr << "fgen: warning: the seeds are not saved: " << error.what() << "\n";
    plan_.directory.clear();
  }
}

std::optional<std::string_view> Seeding::next(Mutator& mutator, std::size_t max_size,
                                              Random& random, Runs runs) {
  gave_filler_ = false;
  if (std::exchange(plan_.examples, false)) choose(true, max_size, random);
  if (waiting_.empty() && plan_.seconds > 0) {
    // The opening is the runs before the seeds: mutations, mixed with ever fewer fresh draws. A
    // failed draw ends it only if few runs have been valid. Otherwise the generator has merely run
    // short of new values.
    constexpr std::uint64_t draws = 256;
    constexpr std::uint64_t few_values = 16;
    if (is_opening(runs)) {
      if (runs.all > 2 && random.below(draws + runs.all) >= draws) return std::nullopt;
      if (const auto drawn = mutator.draw(max_size, random)) return drawn;
      if (runs.valid > few_values) return std::nullopt;
    }
    plan_.opening_runs = 0;
    if (clock_seconds() >= next_search_) choose(false, max_size, random);
  }
  while (!waiting_.empty()) {
    std::string seed = std::move(waiting_.back());
    waiting_.pop_back();
    if (seed.empty() || seed.size() > max_size) continue;
    on_trial_ = true;
    return given_ = std::move(seed);
  }
  if (!plan_.seeds_only) return std::nullopt;
  gave_filler_ = true;
  // The engine may save it, so it is a file that the corpus has.
  return given_.empty() ? "\n" : std::string_view(given_);
}

bool Seeding::is_opening(Runs runs) {
  constexpr double most_seconds = 0.5;
  if (runs.all >= plan_.opening_runs) return false;
  if (opening_ends_ == 0) opening_ends_ = clock_seconds() + most_seconds;
  return clock_seconds() < opening_ends_;
}

void Seeding::choose(bool examples_only, std::size_t max_size, Random& random) {
  SeedOptions options{.count = SeedPlan::count,
                      .seconds = plan_.seconds,
                      .seed = random.next(),
                      .max_size = max_size,
                      .before_call = before_call_};
  // Huge values are slow to run, and the mutator rations those that it makes itself.
  options.stretched = false;
  if (examples_only) {
    waiting_ = example_files(subject_, options);
    return std::reverse(waiting_.begin(), waiting_.end());
  }
  Seeds seeds = choose_seeds(subject_, options);
  if (seeds.files.empty()) {
    if (!std::exchange(starved_, true)) {
      std::cerr << "fgen: warning: no seeds yet, so the search goes on while fuzzing: "
                << seeds.why_none << "\n";
    }
    // Searches grow longer, and get about half of the time.
    constexpr double longest = 4;
    next_search_ = clock_seconds() + plan_.seconds;
    plan_.seconds = std::max(plan_.seconds, std::min(2 * plan_.seconds, longest));
    return;
  }
  std::cerr << seeds.summary();
  plan_.seconds = 0;
  waiting_ = std::move(seeds.files);
  // Small ones first, since the engine keeps the first input that reaches an edge.
  std::stable_sort(waiting_.begin(), waiting_.end(),
                   [](const std::string& a, const std::string& b) { return a.size() > b.size(); });
}

}  // namespace fgen::detail
