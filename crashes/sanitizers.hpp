#pragma once

#include <functional>

namespace fgen::detail {

// Symbols cost a sanitizer far more than a run does, so `minimize` has it print bare stacks.
// Sanitizers read their options from the environment, once, as the process starts.

/// Sets those options for the commands that this process starts from now on.
void configure_sanitizers_of_commands();

/// If this program has a sanitizer that lacks those options, starts it again with them. Call it
/// before the harness's set-up, which then runs only once.
void restart_with_sanitizer_options();

/// Whether LeakSanitizer finds a leak in a forked copy of this process, once that has taken the
/// step. It prints nothing.
bool leaks_after(const std::function<void()>& step);
inline bool leaks_already() {
  return leaks_after([] {});
}

/// Whether LeakSanitizer finds a leak in this process. It prints its report.
bool finds_leak();

}  // namespace fgen::detail
