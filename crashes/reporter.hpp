// After a crash: which input caused it, its value, and how to minimize it.
//
// A crashed process may hold the allocator's lock or have a broken heap, and starting the program
// again would repeat the harness's set-up. So a copy of the process is forked before the first run,
// and waits. When the process crashes, the copy reads the logbook and writes the report.
#pragma once

#include "crashes/explanation.hpp"

namespace fgen::detail {

/// Forks the reporter, and returns the logbook to keep. Call it once, after the harness's set-up.
/// The reporter also aborts this process if the user's generator or predicate hangs.
Logbook& start_reporter(const Subject& subject, const CrashSite& site);

/// Prints the report, the first time. Safe in a signal handler, and on any thread.
void report_crash(Ending ending);

/// For a verb that runs the user's generator with no engine around it: starts the reporter, and
/// ends the process with status 1 after a crash. Returns the function to call with the choices
/// that the user's code is about to run on.
using BeforeCall = void (*)(std::string_view choices);
BeforeCall guard_generator(const Subject& subject, const std::string& program);

}  // namespace fgen::detail
