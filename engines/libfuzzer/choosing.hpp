// Which of a binary's fuzzers runs, and the verbs that concern them all.
#pragma once

#include <optional>
#include <span>
#include <string>

namespace fgen::detail {

/// Takes any --fuzz=NAME out of the command line, and returns the name that is asked for: by that
/// flag, or in a binary with several fuzzers by the program's name or by FGEN_FUZZER. May be empty.
std::string take_fuzzer_name(int& argc, char** argv);

/// Runs `list` or `fuzz`, and returns the exit status. Empty for any other verb.
std::optional<int> run_verb_of_all(const std::string& path, std::span<const std::string> words);

/// The lines that `--fgen help` has for these.
inline constexpr std::string_view choosing_help = R"(
A binary may hold several fuzzers. Choose one with --fuzz=NAME, or use these:
  list
      Prints their names.
  fuzz DIR [NAME...] [--seconds T] [-- FLAG...]
      Fuzzes each in turn, for 60 seconds in all, and prints a table. Exits 1 if any fails.
)";

}  // namespace fgen::detail
