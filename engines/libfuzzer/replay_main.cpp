// The main of a fuzzer built without libFuzzer, as under GCC: it replays files and runs the verbs.
#include <csignal>
#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"
#include "crashes/reporter.hpp"
#include "crashes/signals.hpp"
#include "engines/libfuzzer/flags.hpp"
#include "engines/libfuzzer/start.hpp"

// The linker sends these to hooks.cpp.
extern "C" {
int LLVMFuzzerInitialize(int* argc, char*** argv);
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
}

namespace fgen::detail {
namespace {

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
  catch_sanitizer_reports([] { report_crash({}); });
  catch_crashes([](int signal, siginfo_t* /*info*/, void* /*context*/) {
    report_crash({.signal = signal});
    std::raise(signal);
  });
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
  fgen::detail::only_replays = true;
  LLVMFuzzerInitialize(&argc, &argv);
  try {
    return fgen::detail::replay({argv, argv + argc});
  } catch (const fgen::Error& error) {
    std::cerr << "fgen: " << error.what() << "\n";
    return fgen::detail::exit_failure;
  }
}
