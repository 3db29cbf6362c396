// Runs one file in a fresh child, so that any way of failing is an ordinary result.
#pragma once

#include <fgen/detail/subject.hpp>
#include "cli/minimize/failure.hpp"
#include "corpora/files.hpp"

namespace fgen::detail {

struct RunLimits {
  /// A longer run is a timeout.
  double timeout;
  /// In bytes. A run that takes more is out of memory.
  std::size_t memory;
  /// On `clock_seconds`. A run is given up then, as it is on Ctrl-C.
  double deadline;
  /// A search for leaks costs many runs' time.
  bool check_leaks = true;
};

struct RunResult {
  std::optional<Failure> failure;
  /// A `where` kept the value from the code under test.
  bool rejected = false;
  bool given_up = false;
  double seconds = 0;
};

class Runner {
 public:
  /// With no command, runs the subject. In a command, @@ stands for a file with this name, which
  /// is otherwise its standard input.
  Runner(const Subject& subject, std::vector<std::string> command, const fs::path& file_name);

  /// Throws UsageError if the command cannot be started.
  RunResult run(std::string_view file, const RunLimits& limits);
  std::size_t runs() const { return runs_; }

  /// Called about a hundred times a second during a run.
  std::function<void()> on_wait = [] {};

 private:
  int start_command() const;

  const Subject& subject_;
  std::vector<std::string> command_;
  fs::path scratch_file_;
  Janitor janitor_;
  Symbolizer symbolizer_;
  std::size_t runs_ = 0;
};

/// The command with the path in place of each @@.
std::vector<std::string> command_for(std::vector<std::string> command, const std::string& path);

}  // namespace fgen::detail
