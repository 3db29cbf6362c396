// The side of a run that is inside the child.
#pragma once

#include <csignal>
#include <cstdint>
#include <span>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// A child prints this before it runs each file.
inline constexpr std::string_view running_marker = "==fgen== running\n";
/// Starts a line of a child's output that reports a failure in the manner of a sanitizer.
inline constexpr std::string_view failure_marker = "==fgen== ERROR: ";
/// Ends the output of a child whose value did not reach the code under test.
inline constexpr std::string_view rejected_marker = "==fgen== rejected\n";
/// Starts a line of a child's output that names a `fgen::event`.
inline constexpr std::string_view event_marker = "==fgen== event ";

/// Makes `run_target` report where it is, and end.
inline constexpr int position_signal = SIGXCPU;

struct TargetChecks {
  /// In bytes. One allocation this large is a failure.
  std::size_t memory;
  bool leaks;
  bool events;
};

/// Undoes a `chdir` in the harness's set-up, so that a verb's paths mean what the user typed.
/// The code under test still runs in the directory that the set-up chose.
void return_to(const std::string& directory);
void return_to_harness();

/// Does the slow part of printing a first stack, which a signal handler must not. Children that are
/// forked later are spared it too.
void prepare_stacks();

/// Runs the code under test on each file, and reports on `errors` any failure that no sanitizer
/// would. Returns the exit status.
int run_target(const Subject& subject, std::span<const std::string> files, TargetChecks checks,
               int errors);

/// The same in a fresh process: starts this program again, whose start-up must call
/// `run_target_if_asked`. Returns only if it cannot.
int run_target_afresh(std::span<const std::string> files, TargetChecks checks, int errors);
/// In a process started so, runs the files and exits. Call it after the harness's set-up.
void run_target_if_asked(const Subject& subject);

/// In this program, the start of the function around an address; null if unknown.
const void* function_around(std::uintptr_t address);
/// Whether a frame is the one that called the code under test, and so ends the stack of interest.
bool calls_target(std::uintptr_t address);

}  // namespace fgen::detail
