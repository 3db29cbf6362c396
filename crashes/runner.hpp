// Runs files in a child, so that any way of failing is an ordinary result.
#pragma once

#include <limits>
#include <memory>
#include <span>

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"
#include "crashes/failure.hpp"

namespace fgen::detail {

/// The command, or a fresh process of this program, does not get as far as running a file.
class CannotStart : public Error {
 public:
  using Error::Error;
};

struct RunLimits {
  /// A longer run is a timeout.
  double timeout = 5;
  /// In bytes. A run that takes more is out of memory. The default is libFuzzer's.
  std::size_t memory = std::size_t{2048} << 20;
  /// On `clock_seconds`. A run is given up then, as it is on Ctrl-C.
  double deadline = std::numeric_limits<double>::infinity();
  /// A search for leaks costs many runs' time.
  bool check_leaks = true;
  /// Whether RunResult::events is wanted.
  bool list_events = false;
  /// If not, a failure is told only by its exit status.
  bool names_failures = true;
};

struct RunResult {
  std::optional<Failure> failure;
  /// A `where` kept the value from the code under test.
  bool rejected = false;
  bool given_up = false;
  /// Of the last file that was run, without the start-up of its process.
  double seconds = 0;
  /// How many files were begun. A failure belongs to the last of them.
  std::size_t begun = 0;
  /// The names that the run gave to `fgen::event`, each once.
  std::vector<std::string> events;
  /// The standard error of a run that failed, unless it had to be stopped.
  std::string output;
};

class Runner {
 public:
  /// With no command, runs the subject. In a command, @@ stands for a file with this name, which
  /// is otherwise its standard input.
  explicit Runner(const Subject& subject, std::vector<std::string> command = {},
                  const fs::path& file_name = {});
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  /// Throws CannotStart.
  RunResult run(std::string_view file, const RunLimits& limits);
  /// The files in turn, in one process, until one fails. Not for a command.
  RunResult run_all(std::span<const std::string> files, const RunLimits& limits);
  /// Each file in a process of its own, up to `jobs` at a time.
  std::vector<RunResult> run_each(std::span<const std::string> files, const RunLimits& limits);
  std::size_t runs() const { return runs_; }

  /// Whether the subject runs in a forked copy of this process, which is quick but lacks its other
  /// threads. If not, each run is a fresh process, with a set-up of its own.
  bool forks;
  /// From 1 to `most_jobs`.
  std::size_t jobs = 1;
  static constexpr std::size_t most_jobs = 256;
  /// Called about a hundred times a second during a run.
  std::function<void()> on_wait = [] {};

 private:
  struct Job;

  std::unique_ptr<Job> begin(std::span<const std::string> files, std::size_t slot,
                             const RunLimits& limits);
  int start(std::span<const std::string> files, std::size_t slot, const RunLimits& limits,
            int errors) const;
  bool attend(Job& job, const RunLimits& limits, bool has_company) const;
  RunResult conclude(Job& job, const RunLimits& limits);
  fs::path scratch_file(std::size_t slot) const { return scratch_ / std::to_string(slot) / name_; }

  const Subject& subject_;
  std::vector<std::string> command_;
  fs::path scratch_;
  fs::path name_;
  /// For each slot, the process group of the run under way, or 0. They are in shared memory.
  volatile pid_t* groups_;
  /// Outlives even `kill -9` for a moment, to end those groups and remove the scratch files.
  Companion janitor_;
  Symbolizer symbolizer_;
  std::size_t runs_ = 0;
};

/// How many cores this process may use.
std::size_t usable_cores();

/// The command with the path in place of each @@.
std::vector<std::string> command_for(std::vector<std::string> command, const std::string& path);

}  // namespace fgen::detail
