// What makes two failures the same: their kind and their top frames in the user's code.
#pragma once

#include "crashes/symbolizer.hpp"

namespace fgen::detail {

inline constexpr std::string_view timeout_kind = "timeout";
inline constexpr std::string_view memory_kind = "out-of-memory";
inline constexpr std::string_view leak_kind = "memory leak";

struct Failure {
  bool operator==(const Failure& other) const;
  /// The kind, then a line for each frame.
  std::string describe() const;
  /// How libFuzzer would start the name of its file, as in "leak-".
  std::string file_prefix() const;

  /// A sanitizer's name for it, a signal, a failed assertion, an exception's type or a status.
  std::string kind;
  /// Innermost first. A recursive function counts once, so that the depth may shrink.
  std::vector<StackFrame> frames = {};
};

/// Reads the failure from a process's wait status, which is not 0, and its error output.
/// `own` says that the process was this program, and not a command.
Failure identify_failure(int status, std::string_view output, bool own, Symbolizer& symbolizer);

/// A timeout or a lack of memory, from the output of a run of this program that was stopped.
Failure identify_stop(std::string_view kind, std::string_view output, Symbolizer& symbolizer);

}  // namespace fgen::detail
