// One trial, timed alike on every side. The environment says what to run:
//
//   BUG=rbt/join_blackens_reds   the bug to switch on, or a workload alone for none
//   BUG_SECONDS=10               the CPU time after which to give up
//
// A trial ends the process at once, with no crash report, and prints "found" or "timeout", its CPU
// seconds, and the CPU seconds that had passed when its search began.
#pragma once

#include <string_view>

#include "workloads.hpp"

namespace bugs {

/// Switches the bug on, sets the timer and returns the workload. Without BUG, it lists the bugs and
/// ends the process.
std::string_view begin_trial();

/// Ends the trial if the property fails.
void check(const Case& input);

}  // namespace bugs
