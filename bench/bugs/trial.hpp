// One trial, timed alike on every side. The environment says what to run:
//
//   BUG=rbt/join_blackens_reds   the bug to switch on, or a workload alone for none
//   BUG_SECONDS=10               the CPU time after which to give up
//
// A trial ends the process at once, with no crash report, and prints "found" or "timeout", its CPU
// seconds, and the CPU seconds that had passed when its search began.
#pragma once

#include <string_view>

namespace bugs {

/// Switches the bug on, sets the timer and returns the workload. Without BUG, it lists the bugs and
/// ends the process.
std::string_view begin_trial();

/// Notes the time of its first call. libFuzzer starts with the empty input, which is a valid case
/// of each workload.
void begin_search();

[[noreturn]] void end_trial(const char* outcome);

/// Ends the trial if the property of the input's suite fails.
template <class Input>
void check(const Input& input) {
  begin_search();
  if (!property_holds(input)) end_trial("found");
}

}  // namespace bugs
