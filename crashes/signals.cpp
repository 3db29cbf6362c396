#include "crashes/signals.hpp"

extern "C" [[gnu::weak]] void __sanitizer_set_death_callback(void (*callback)());

namespace fgen::detail {
namespace {

constexpr int crashing_signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGTRAP};
constexpr int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};
constexpr int writing_signals[] = {SIGPIPE, SIGXFSZ};

volatile std::sig_atomic_t stopped_by = 0;

}  // namespace

void catch_signal(int signal, SignalHandler handler) {
  static char memory[1 << 17];
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && stack.ss_flags == SS_DISABLE) {
    stack = {memory, 0, sizeof memory};
    sigaltstack(&stack, nullptr);
  }
  struct sigaction action {};
  action.sa_sigaction = handler;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND | SA_NODEFER;
  sigaction(signal, &action, nullptr);
}

void catch_crashes(SignalHandler handler) {
  for (const int signal : crashing_signals) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
      catch_signal(signal, handler);
    }
  }
}

void release_crashes(SignalHandler handler) {
  for (const int signal : crashing_signals) {
    struct sigaction action {};
    if (sigaction(signal, nullptr, &action) == 0 && action.sa_sigaction == handler) {
      std::signal(signal, SIG_DFL);
    }
  }
}

void catch_sanitizer_reports(void (*callback)()) {
  if (&__sanitizer_set_death_callback != nullptr) __sanitizer_set_death_callback(callback);
}

void catch_interruptions() {
  for (const int signal : stopping_signals) {
    const auto before = std::signal(signal, [](int number) { stopped_by = number; });
    // As under nohup.
    if (before == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  for (const int signal : writing_signals) std::signal(signal, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
}

int interruption() { return stopped_by; }

void restore_signals() {
  for (const int signal : stopping_signals) std::signal(signal, SIG_DFL);
  for (const int signal : writing_signals) std::signal(signal, SIG_DFL);
  std::signal(SIGCHLD, SIG_DFL);
}

}  // namespace fgen::detail
