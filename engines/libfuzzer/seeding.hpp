// Seeds reach libFuzzer as the first outputs of the mutator. So one that fails is an ordinary
// crash, and one enters the corpus only after the target has survived it.
#pragma once

#include "corpora/files.hpp"
#include "corpora/seeds.hpp"
#include "mutators/mutator.hpp"

namespace fgen::detail {

struct SeedPlan {
  static constexpr std::size_t count = 128;

  /// The most time for choosing seeds. With 0 there are none, other than the user's examples.
  double seconds = 0;
  /// Whether the user's examples are run.
  bool examples = false;
  /// Where the survivors go, or empty.
  fs::path directory = {};
  /// Runs that may come before the seeds, since a shallow bug is found in less time than choosing
  /// them takes.
  std::uint64_t opening_runs = 0;
  /// Whether the outputs after the last seed are fillers, in place of any mutation.
  bool seeds_only = false;
};

class Seeding {
 public:
  struct Runs {
    std::uint64_t all;
    std::uint64_t valid;
  };

  Seeding(const Subject& subject, SeedPlan plan, void (*before_call)(std::string_view))
      : subject_(subject), plan_(std::move(plan)), before_call_(before_call) {}

  /// Call it before `next`, with the file that was last run. By then the engine has also looked for
  /// leaks in that run.
  void survived(std::string_view file);

  /// The next output, unless that is to be a mutation. Good until the next call.
  std::optional<std::string_view> next(Mutator& mutator, std::size_t max_size, Random& random,
                                       Runs runs);

  /// Whether the last output only uses up the engine's runs, and so is not for the target.
  [[nodiscard]] bool gave_filler() const { return gave_filler_; }

 private:
  bool is_opening(Runs runs);
  void choose(bool examples_only, std::size_t max_size, Random& random);

  const Subject& subject_;
  SeedPlan plan_;
  void (*before_call_)(std::string_view);
  /// The seeds to come, the next one last.
  std::vector<std::string> waiting_;
  std::string given_;
  bool on_trial_ = false;
  bool gave_filler_ = false;
  /// Whether a search has found no valid value.
  bool starved_ = false;
  // On `clock_seconds`.
  double opening_ends_ = 0;
  double next_search_ = 0;
};

}  // namespace fgen::detail
