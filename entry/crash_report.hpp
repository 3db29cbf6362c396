// After the engine has reported a crash: the choice string, the value and how to minimize.
#pragma once

#include <fgen/detail/subject.hpp>
#include "entry/flags.hpp"

namespace fgen::detail {

/// A crashed process may hold the allocator's lock or a broken heap, so it only starts a fresh copy
/// of itself, which finds this variable set and the crash on its standard input.
inline constexpr char crash_variable[] = "FGEN_EXPLAIN_CRASH";

/// Prepares all that reporting needs. `words` is the whole command line.
void arm_crash_report(const std::vector<std::string>& words);
/// Reports the current activity as a crash, once. Safe in a signal handler.
void report_crash();
/// Prints the mutator's summary, once.
void report_summary();

/// The fresh copy's work. Returns the exit status.
int explain_crash(const Subject& subject, const Flags& flags, const std::string& program);

}  // namespace fgen::detail
