// Joins the libFuzzer adapter to the verbs.
//
// A fuzzer is linked with --wrap for each function below (see cmake/AddFuzzer.cmake). That leaves
// the harness's own definitions alone, and is the only way to speak after libFuzzer, which ends
// every crash with _Exit or with the sanitizer's one death callback.
#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "cli/display.hpp"
#include "cli/embedding.hpp"
#include "cli/verbs.hpp"
#include "corpora/grammar_subject.hpp"
#include "entry/corpus_start.hpp"
#include "entry/crash_report.hpp"
#include "mutators/gtest_assertions.hpp"
#include "mutators/libfuzzer.hpp"

// NOLINTBEGIN
extern "C" {
[[gnu::weak]] fgen::detail::Subject* fgen_allows_one_FGEN_FUZZ_in_a_binary();
[[gnu::weak]] extern char __start___sancov_cntrs[], __stop___sancov_cntrs[];
[[gnu::weak]] extern const unsigned char fgen_embedded_grammar[];
[[gnu::weak]] int __real_LLVMFuzzerInitialize(int* argc, char*** argv);
int __real_LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
[[noreturn]] void __real__Exit(int status);
[[gnu::weak]] void __real___sanitizer_set_death_callback(void (*callback)());
}
// NOLINTEND

namespace fgen::detail {
namespace {

constexpr int libfuzzer_interrupted = 72;

void (*engine_death_callback)() = nullptr;

Subject& find_subject() {
  if (&fgen_allows_one_FGEN_FUZZ_in_a_binary != nullptr)
    return *fgen_allows_one_FGEN_FUZZ_in_a_binary();
  // An embedded grammar's warnings were printed when it was built.
  const bool embedded = &fgen_embedded_grammar != nullptr;
  static auto* const subject = new GrammarSubject(
      embedded ? embedded_language(fgen_embedded_grammar) : language_from_environment(),
      __real_LLVMFuzzerTestOneInput);
  if (!embedded && std::getenv(crash_variable) == nullptr) print_warnings(subject->language());
  return *subject;
}

/// Ends the process without its exit handlers: a leak check of the harness's set-up, say, must not
/// change a verb's status.
[[noreturn]] void finish(int status) {
  std::cout.flush();
  std::fflush(nullptr);
  _exit(status);
}

void start(const std::vector<std::string>& words) {
  const std::string program = shell_word(words[0]) + " --fgen";
  const bool has_verb = words.size() > 1 && words[1] == "--fgen";
  const auto verb = std::span(words).subspan(has_verb ? 2 : 1);
  if (has_verb) {
    if (const std::optional<int> status = answer_without_subject(program, verb)) finish(*status);
  }
  const Flags flags(has_verb ? std::vector<std::string>() : std::vector(verb.begin(), verb.end()));
  crash_on_gtest_assertions();
  int failure = exit_usage;
  try {
    Subject& subject = find_subject();
    if (has_verb) finish(run_verb(subject, program, verb));
    if (std::getenv(crash_variable) != nullptr) finish(explain_crash(subject, flags, program));
    serve_libfuzzer(subject);
    arm_crash_report(words);
    if (!has_libfuzzer()) return;

    failure = exit_failure;
    std::cerr << "fgen " FGEN_VERSION " is active: fuzzing " << subject.name() << "\n";
    if (flags.number("help") != 0) std::cerr << verbs_help(program) << "\n";
    if (const int status = flags.fuzzes() ? prepare_corpus(subject, flags, program) : 0)
      finish(status);
    std::atexit(report_summary);
  } catch (const Error& error) {
    std::cerr << "fgen: " << error.what() << "\n";
    finish(failure);
  }
}

/// libFuzzer's entropic schedule searches a list of all rare features for each feature of a run.
/// Valid inputs reach so much of a large target that this takes most of the time.
void turn_entropic_off_if_large(int& argc, char**& argv) {
  constexpr std::ptrdiff_t many_edges = 4000;
  if (!has_libfuzzer() || __stop___sancov_cntrs - __start___sancov_cntrs < many_edges) return;
  static char flag[] = "-entropic=0";
  static std::vector<char*> words(argv, argv + argc + 1);
  // First, so that a flag of the user's wins.
  words.insert(words.begin() + 1, flag);
  ++argc;
  argv = words.data();
}

void report_death() {
  if (engine_death_callback != nullptr) engine_death_callback();
  report_summary();
  report_crash();
}

}  // namespace
}  // namespace fgen::detail

// NOLINTBEGIN
extern "C" {

[[gnu::used]] int __wrap_LLVMFuzzerInitialize(int* argc, char*** argv) {
  const int result =
      &__real_LLVMFuzzerInitialize != nullptr ? __real_LLVMFuzzerInitialize(argc, argv) : 0;
  if (*argc == 0) return result;
  fgen::detail::start({*argv, *argv + *argc});
  fgen::detail::turn_entropic_off_if_large(*argc, *argv);
  return result;
}

[[gnu::used]] int __wrap_LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return fgen::detail::run_input(__real_LLVMFuzzerTestOneInput, data, size);
}

[[gnu::used, noreturn]] void __wrap__Exit(int status) {
  fgen::detail::report_summary();
  if (status != 0 && status != fgen::detail::libfuzzer_interrupted) fgen::detail::report_crash();
  __real__Exit(status);
}

[[gnu::used]] void __wrap___sanitizer_set_death_callback(void (*callback)()) {
  fgen::detail::engine_death_callback = callback;
  if (&__real___sanitizer_set_death_callback != nullptr) {
    __real___sanitizer_set_death_callback(fgen::detail::report_death);
  }
}
}
// NOLINTEND
