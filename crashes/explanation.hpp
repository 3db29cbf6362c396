// The words of a crash report. They name an input or a stage only if it is known to be the cause.
#pragma once

#include <string>
#include <vector>

#include <fgen/detail/subject.hpp>
#include "crashes/child.hpp"
#include "crashes/logbook.hpp"

namespace fgen::detail {

/// How the process is ending.
struct Ending {
  enum class Kind : char { Crash, Timeout, OutOfMemory };

  Kind kind = Kind::Crash;
  /// A signal that no engine or sanitizer has reported, or 0.
  int signal = 0;
  /// Whether it was met by a thread other than the one that calls the harness.
  bool on_other_thread = false;
};

/// What a report needs to know of the run.
struct CrashSite {
  /// What the user types before a verb, such as "./fuzzer --fgen".
  std::string program;
  /// The files and directories on the command line.
  std::vector<std::string> inputs = {};
  /// Whether an engine saves crashes, as `prefix` + "crash-..." or else as `exact_path`.
  bool engine_saves = true;
  std::string prefix = {};
  std::string exact_path = {};
  /// Whether the crash file of the empty input was there before this run, and so is the user's.
  bool had_empty_file = false;
  /// A call of the user's generator or predicate that takes longer is a hang.
  double hang_seconds = 20;
  /// A forked copy lacks the other threads, and would take their memory for leaked.
  bool had_threads = has_threads();
};

// Both run in the reporter, which is as the process was before its first run.

/// Whether the user's generator or predicate hangs on the noted choices here too.
bool generator_hangs(const Subject& subject, const CrashSite& site, const Logbook& logbook);

/// The report. It saves the input if that is the cause and no file holds it yet.
std::string explain_crash(const Subject& subject, const CrashSite& site, const Logbook& logbook,
                          const Ending& ending);

/// What `value_lines` gives, from a child, since the user's generator or printer may crash.
std::string value_from_child(const Subject& subject, std::string_view file);

/// Writes the file under the name that libFuzzer would give it, and returns the path.
/// `prefix` is as in "out/crash-".
std::string save_crash(std::string_view file, const std::string& prefix);

}  // namespace fgen::detail
