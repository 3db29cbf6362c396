#pragma once

namespace fgen::detail {

// Symbols cost a sanitizer far more than a run does, so `minimize` has it print bare stacks.
// Sanitizers read their options from the environment, once, as the process starts.

/// Sets those options for the commands that this process starts from now on.
void configure_sanitizers_of_commands();

/// If this program has a sanitizer that lacks those options, starts it again with them. Call it
/// before the harness's set-up, which then runs only once.
void restart_with_sanitizer_options();

/// Whether LeakSanitizer finds a leak in this process as it is now. It prints nothing.
bool leaks_already();

}  // namespace fgen::detail
