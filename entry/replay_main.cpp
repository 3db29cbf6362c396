// The main of a fuzzer built without libFuzzer, as under GCC: it replays files and runs the verbs.
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/display.hpp"
#include "cli/verbs.hpp"
#include "entry/crash_report.hpp"

// The linker sends these to fuzzer.cpp.
extern "C" {
int LLVMFuzzerInitialize(int* argc, char*** argv);
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
void __sanitizer_set_death_callback(void (*callback)());
}

namespace fgen::detail {
namespace {

void on_deadly_signal(int signal) {
  report_crash();
  std::raise(signal);
}

void catch_deadly_signals() {
  // On a stack of their own, since the crash may be an overflow.
  static char memory[1 << 16];
  stack_t stack{};
  if (sigaltstack(nullptr, &stack) == 0 && stack.ss_flags == SS_DISABLE) {
    stack = {memory, 0, sizeof memory};
    sigaltstack(&stack, nullptr);
  }
  for (const int signal : {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGTRAP}) {
    struct sigaction action {};
    // A sanitizer's handler says more, and ends in the death callback.
    if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = on_deadly_signal;
    action.sa_flags = SA_ONSTACK | SA_RESETHAND | SA_NODEFER;
    sigaction(signal, &action, nullptr);
  }
  __sanitizer_set_death_callback(nullptr);
}

int replay(const std::vector<std::string>& words) {
  const Flags flags({words.begin() + 1, words.end()});
  std::cerr << "fgen " FGEN_VERSION
               ": this binary has no libFuzzer, so it only replays files and "
               "runs the verbs. To fuzz, build it with Clang.\n";
  if (flags.paths().empty()) {
    const std::string program = shell_word(words[0]);
    std::cerr << "usage: " << program << " PATH...\n" << verbs_help(program + " --fgen");
    return exit_usage;
  }
  catch_deadly_signals();
  const std::vector<fs::path> paths = list_files({flags.paths().begin(), flags.paths().end()});
  for (const fs::path& path : paths) {
    const std::string file = read_file(path);
    // Exactly sized, so that a sanitizer sees a read past the end.
    const std::vector<std::uint8_t> bytes(file.begin(), file.end());
    const std::uint8_t none = 0;
    LLVMFuzzerTestOneInput(bytes.empty() ? &none : bytes.data(), bytes.size());
  }
  std::cerr << "fgen: replayed " << counted(paths.size(), "file") << "\n";
  return 0;
}

}  // namespace
}  // namespace fgen::detail

int main(int argc, char** argv) {
  LLVMFuzzerInitialize(&argc, &argv);
  try {
    return fgen::detail::replay({argv, argv + argc});
  } catch (const fgen::Error& error) {
    std::cerr << "fgen: " << error.what() << "\n";
    return fgen::detail::exit_failure;
  }
}
