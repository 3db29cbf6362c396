// The only file that installs signal handlers.
#pragma once

#include <csignal>

namespace fgen::detail {

using SignalHandler = void (*)(int signal, siginfo_t* info, void* context);

/// Calls the handler once for this signal, on a stack of its own since a crash may be an overflow.
/// The signal has its default action again by then.
void catch_signal(int signal, SignalHandler handler);

/// The same for SIGSEGV, SIGABRT and the other signals of a crash. One that has a handler already
/// keeps it: that is a sanitizer's, which says more, or one that the harness needs.
void catch_crashes(SignalHandler handler);
/// Gives each signal that has this handler its default action again.
void release_crashes(SignalHandler handler);

/// Calls the function after a sanitizer's report, in place of the one before, if the program has a
/// sanitizer.
void catch_sanitizer_reports(void (*callback)());

/// From now on Ctrl-C, SIGTERM and SIGHUP only set `interruption()`, and a write that cannot
/// succeed is an error and not a signal.
void catch_interruptions();
/// The signal, or 0.
int interruption();

/// Undoes `catch_interruptions`, and lets this process wait for children even if the harness has
/// set SIGCHLD to be ignored.
void restore_signals();

}  // namespace fgen::detail
