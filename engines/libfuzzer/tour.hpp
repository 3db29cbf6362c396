// Fuzzes several fuzzers in turn, each in a process of its own.
#pragma once

#include "corpora/files.hpp"

namespace fgen::detail {

struct Tour {
  /// This program, as it was called.
  std::string program;
  std::vector<std::string> names;
  /// Whether the program must be told which fuzzer to run.
  bool needs_names;
  /// Gets corpus/NAME/, crashes/NAME/ and logs/NAME.log.
  fs::path directory;
  /// For all of them. One that fails early leaves its time to the rest.
  double seconds;
  /// For libFuzzer.
  std::vector<std::string> flags;
};

/// Prints the report of each failure and then a table, and returns the exit status.
int fuzz_in_turn(const Tour& tour);

}  // namespace fgen::detail
