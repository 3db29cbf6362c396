#include "crashes/trial.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

#include "corpora/display.hpp"
#include "crashes/explanation.hpp"
#include "crashes/runner.hpp"
#include "crashes/sanitizers.hpp"
#include "crashes/signals.hpp"

namespace fgen::detail {

namespace {

/// A set-up that holds a port, or a file with its process number, cannot run twice at once.
RunResult run_afresh_if_possible(Runner& runner, std::span<const std::string> files,
                                 const RunLimits& limits) {
  try {
    return runner.run_all(files, limits);
  } catch (const CannotStart&) {
    if (has_threads() || std::exchange(runner.forks, true)) throw;
    return runner.run_all(files, limits);
  }
}

}  // namespace

std::vector<std::string> survivors(const Subject& subject, std::vector<std::string> files) {
  // Each failure costs a new process and a sanitizer's report, or a whole timeout.
  constexpr std::size_t most_failures = 64;
  restore_signals();
  Runner runner(subject);
  runner.forks = false;
  RunLimits limits;
  // A leak from the harness's set-up would be blamed on any file that allocates.
  limits.check_leaks = !leaks_already();

  std::vector<std::string> alive;
  std::vector<std::pair<Failure, std::string>> smallest;
  std::size_t failures = 0;
  for (std::span rest = files; !rest.empty() && failures < most_failures; ++failures) {
    const RunResult result = run_afresh_if_possible(runner, rest, limits);
    const std::span survived = rest.first(result.failure ? result.begun - 1 : rest.size());
    alive.insert(alive.end(), survived.begin(), survived.end());
    if (!result.failure) break;

    const std::string& file = rest[survived.size()];
    const auto known = std::find_if(smallest.begin(), smallest.end(), [&](const auto& other) {
      return other.first == result.failure;
    });
    if (known == smallest.end()) {
      smallest.emplace_back(*result.failure, file);
    } else if (file.size() < known->second.size()) {
      known->second = file;
    }
    rest = rest.subspan(result.begun);
  }

  if (failures > 0) {
    std::cerr << "fgen: warning: the target fails on " << counted(failures, "seed") << ", so only "
              << alive.size() << " of " << files.size() << " are kept\n";
  }
  for (const auto& [failure, file] : smallest) {
    std::cerr << "  " << save_crash(file, failure.file_prefix()) << ": "
              << escape_controls(failure.describe());
  }
  return alive;
}

}  // namespace fgen::detail
