// The side of a run that is inside the child, and the settings of its sanitizers.
#pragma once

#include <csignal>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// Starts a line of a child's output that reports a failure in the manner of a sanitizer.
inline constexpr std::string_view failure_marker = "==fgen== ERROR: ";
/// The whole output of a child whose value did not reach the code under test.
inline constexpr std::string_view rejected_marker = "==fgen== rejected\n";

/// Makes `run_target` report where it is, and end.
inline constexpr int position_signal = SIGXCPU;

/// Tells the sanitizers of programs started from now on to report stacks, but without symbols,
/// which cost far more than a run. If `restart`, and this program has a sanitizer that has not been
/// told yet, it starts again with the same arguments: sanitizers read their options only once.
void configure_sanitizers(bool restart);

/// Runs the code under test, and reports on stderr any failure that no sanitizer would.
/// Returns the exit status.
int run_target(const Subject& subject, std::string_view file, std::size_t memory_limit,
               bool check_leaks);

/// In this program, the start of the function around an address; null if unknown.
const void* function_around(std::uintptr_t address);
/// Whether a frame is the one that called the code under test, and so ends the stack of interest.
bool calls_target(std::uintptr_t address);

}  // namespace fgen::detail
