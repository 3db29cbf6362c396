// Takes one failing file down to the smallest that fails in the same way.
#pragma once

#include <unordered_map>

#include "crashes/outputs.hpp"
#include "crashes/runner.hpp"
#include "crashes/search.hpp"

namespace fgen::detail {

/// How a file behaves over several runs.
struct Diagnosis {
  /// The first run that failed, or else the last.
  RunResult result;
  int runs = 0;
  /// Runs that failed as the first did.
  int failures = 0;
};

/// Runs the file until it fails or plainly does not. With `repeat`, goes on to see how often.
Diagnosis diagnose(Runner& runner, std::string_view file, const RunLimits& limits, bool repeat);

/// A forked copy of a process may differ from a fresh one, by what it inherits or by a thread that
/// it lacks. So if the runner forks, this diagnoses the file in fresh processes. It is empty if the
/// runner does not, after Ctrl-C, or with a warning if such a process cannot start.
std::optional<Diagnosis> diagnose_afresh(Runner& runner, std::string_view file,
                                         const RunLimits& limits, bool repeat);

class Minimizer final : Referee {
 public:
  /// The diagnosis is of the finding's file.
  Minimizer(const Subject& subject, Runner& runner, const RunLimits& limits,
            const Diagnosis& diagnosis, Finding& finding, OtherFailures& others);

  /// Improves the finding, and shows progress. False if Ctrl-C or the deadline cut it short.
  bool run();

 private:
  void search();
  std::optional<bool> recall(std::string_view file) const override;
  std::size_t width() const override;
  void run(std::span<const std::string> files) override;
  void adopt(std::string_view file) override { finding_.improve(file); }
  bool fails_alike(std::string_view file);
  bool may_go_on() override;
  void show_progress();

  const Subject& subject_;
  Runner& runner_;
  const RunLimits given_limits_;
  RunLimits limits_;
  Finding& finding_;
  OtherFailures& others_;
  /// Runs that a candidate gets to fail in.
  int tries_ = 1;
  /// Runs since the last that failed in the wanted way.
  std::size_t misses_ = 0;
  /// By hash. Many choice sequences of a grammar give one file.
  std::unordered_map<std::uint64_t, bool> verdicts_;
  double shown_at_ = clock_seconds();
  bool line_open_ = false;
};

}  // namespace fgen::detail
