#include "engines/libfuzzer/start.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "cli/embedding.hpp"
#include "cli/verbs.hpp"
#include "corpora/dictionary.hpp"
#include "corpora/display.hpp"
#include "corpora/grammar_subject.hpp"
#include "crashes/sanitizers.hpp"
#include "crashes/target.hpp"
#include "engines/afl/service.hpp"
#include "engines/libfuzzer/choosing.hpp"
#include "engines/libfuzzer/drop_in.hpp"
#include "fgen/edits/stretch.hpp"

// NOLINTBEGIN
extern "C" {
[[gnu::weak]] extern char __start___sancov_cntrs[], __stop___sancov_cntrs[];
}
// NOLINTEND

namespace fgen::detail {
namespace {

/// The parent of `-fork` names its corpus here, since libFuzzer gives each job only a few files.
constexpr char parent_corpus_variable[] = "FGEN_DETAIL_PARENT_CORPUS";

constexpr std::size_t usual_max_len = 4096;
constexpr std::size_t longest_default = 16 << 20;

bool started = false;
std::optional<int> final_status;
/// The working directory before the harness's set-up.
std::string first_directory;

/// As --fuzz or the like gave it. May be empty.
std::string fuzzer_name;

/// A harness's own LLVMFuzzerTestOneInput takes the place of FGEN_FUZZ's with no error from the
/// linker.
bool leads_to_fgen_fuzz(TestOneInput test) {
  static bool reached = false;
  const TestOneInput before = std::exchange(chosen_test, [](const std::uint8_t*, std::size_t) {
    reached = true;
    return 0;
  });
  const std::uint8_t none = 0;
  test(&none, 0);
  chosen_test = before;
  return reached;
}

Subject& find_subject(const Harness& harness, const std::vector<std::string>& words,
                      bool has_verb) {
  if (!all_fuzzers().empty()) {
    if (leads_to_fgen_fuzz(harness.test)) return start_fuzzer_named(fuzzer_name);
    throw Error("this program has both FGEN_FUZZ and an LLVMFuzzerTestOneInput. Remove one");
  }
  const Flags flags(words);
  const bool fuzzes = has_libfuzzer() && flags.fuzzes() && !has_verb;
  return start_drop_in(harness.test, fuzzes ? &flags : nullptr);
}

/// Ends the process after the exit handlers that the harness's set-up has added. Earlier ones do
/// not run: the check for leaks is among them, and must not change a verb's status.
[[noreturn]] void finish(int status) {
  final_status = status;
  std::exit(status);
}

void skip_earlier_exit_handlers() {
  if (!final_status) return;
  std::cout.flush();
  std::fflush(nullptr);
  _exit(*final_status);
}

/// Of the words before --fgen, those that start with "--" are the harness's, as libFuzzer has it. A
/// verb would ignore any other, such as -timeout=1.
void refuse_engine_words(std::span<const std::string> words) {
  for (const std::string& word : words) {
    if (word.starts_with("--")) continue;
    std::cerr << "fgen: '" << escape_controls(word)
              << "' is for libFuzzer, which a verb does not run. Put --fgen first, then the verb "
                 "and its arguments\n";
    finish(exit_usage);
  }
}

void set_up_until_exit(const Subject& subject) {
  static const Subject* const kept = &subject;
  subject.set_up(true);
  std::atexit([] { kept->tear_down(); });
}

void learn_words(const Subject& subject, const Flags& flags, const std::vector<fs::path>& files) {
  learn_corpus(subject, files);
  if (flags.number("fork") > 0) {
    std::string directories;
    for (const std::string& path : flags.paths()) directories += fs::absolute(path).string() + '\n';
    setenv(parent_corpus_variable, directories.c_str(), 1);
  } else {
    for (const std::string& path : split(setting(parent_corpus_variable), "\n"))
      learn_corpus(subject, list_files({path}));
  }
}

/// Warns of files that no longer fit the generator, and returns how many those are.
std::size_t count_misfits(const Subject& subject, const std::vector<fs::path>& files,
                          const Flags& flags, const std::string& program) {
  if (flags.is_fork_job()) return 0;
  std::size_t misfits = 0;
  for (const fs::path& path : files) {
    const std::optional<std::string> file = read_if_present(path);
    misfits += file && !subject.staleness(*file).empty() ? 1 : 0;
  }
  if (misfits == 0) return 0;
  std::cerr << "fgen: warning: " << misfits << " of " << counted(files.size(), "corpus file")
            << " no longer parse strictly, and are read as other values. To see which, run\n  "
            << program << " check";
  for (const std::string& path : flags.paths()) std::cerr << " " << shell_word(path);
  std::cerr << "\n";
  return misfits;
}

double seconds_to_seed() {
  const std::string text = setting("FGEN_SEED");
  char* end = nullptr;
  const double seconds = std::strtod(text.c_str(), &end);
  return end != text.c_str() && seconds >= 0 ? seconds : 0.5;
}

/// libFuzzer's own default, unless the generator declares longer values. Real bytes have no such
/// bound.
std::size_t default_max_len(const Subject& subject) {
  if (subject.traits.byte_edits) return usual_max_len;
  return std::clamp(size_for_bounds(*subject.root()), usual_max_len, longest_default);
}

void reach_declared_bounds(const Subject& subject, Flags& flags,
                           const std::vector<fs::path>& files) {
  std::uintmax_t longest = default_max_len(subject);
  if (longest == usual_max_len || flags.number("max_len") != 0) return;
  if (longest == longest_default) {
    std::cerr << "fgen: warning: the generator allows values beyond the default -max_len of "
              << longest << " bytes. Give a larger one to reach them\n";
  }
  for (const fs::path& path : files) {
    std::error_code absent;
    if (const auto size = fs::file_size(path, absent); !absent) longest = std::max(longest, size);
  }
  flags.set("max_len", std::to_string(longest));
}

/// Plans seeds, unless the corpus has a usable file.
SeedPlan plan_seeds(Subject& subject, Flags& flags, const std::vector<fs::path>& files,
                    const std::string& program) {
  const bool is_empty = count_misfits(subject, files, flags, program) == files.size();

  SeedPlan plan;
  const double seconds = seconds_to_seed();
  plan.examples = subject.root()->exemplified && seconds > 0;
  if (!is_empty || seconds == 0) return plan;
  plan.seconds = seconds;
  const long long runs = flags.number("runs", -1);
  if (flags.paths().empty()) {
    // On a fast target these take about as long as seeding. A short run keeps most of its count.
    constexpr long long most = 8192;
    plan.opening_runs = plan.examples ? 0 : runs > 0 ? std::min(most, runs / 8) : most;
    return plan;
  }
  plan.directory = flags.paths()[0];
  // -runs=0 asks for the corpus to be run and no more.
  plan.seeds_only = runs == 0 && !flags.delegates();
  if (plan.seeds_only) {
    // libFuzzer has two inputs of its own, and a seed is saved when the run after it begins. It
    // also counts the second run that its search for leaks may give any input, and each file it
    // reloads.
    flags.set("runs", std::to_string(2 * (files.size() + SeedPlan::count + 3)));
    flags.set("reload", "0");
  }
  return plan;
}

/// Valid inputs reach so much of a large target that libFuzzer's entropic schedule takes most of
/// the time, in release 22 as in 14, and that most of a grammar's corpus is kept for counts alone.
/// docs/benchmarks/coverage.md has the measurements.
void suit_large_target(const Subject& subject, Flags& flags) {
  const auto turn_off = [&](const std::string& flag, std::ptrdiff_t from_edges, const char* why) {
    if (__stop___sancov_cntrs - __start___sancov_cntrs < from_edges || flags.text(flag)) return;
    flags.set(flag, "0");
    std::cerr << "fgen: adding -" << flag << "=0, since " << why << " on a target this large. -"
              << flag << "=1 keeps it\n";
  };
  turn_off("entropic", 4000, "that schedule is slow");
  if (subject.traits.byte_edits)
    turn_off("use_counters", 10'000, "counting makes the corpus slow to restart from");
}

/// Says so if the engine will not call fgen's mutator.
void warn_of_other_engine() {
  if (has_afl()) {
    // Without this variable the target is only replaying files.
    if (setting("__AFL_SHM_ID").empty()) return;
    const std::string libraries = setting("AFL_CUSTOM_MUTATOR_LIBRARY");
    if (libraries.find("fgen_afl") != std::string::npos) return;
    // afl-fuzz discards the output of its target.
    const std::string errors = "/proc/" + std::to_string(getppid()) + "/fd/2";
    const int parent = open(errors.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NONBLOCK);
    write_all(parent >= 0 ? parent : STDERR_FILENO,
              "fgen: warning: fgen's mutator is off. Under AFL++, set AFL_CUSTOM_MUTATOR_LIBRARY "
              "to libfgen_afl.so\n");
    close(parent);
  } else if (!only_replays) {
    std::cerr << "fgen: warning: this engine does not call fgen's mutator, so files are mutated as "
                 "plain bytes\n";
  }
}

void prepare_to_fuzz(Subject& subject, const Harness& harness, Flags& flags,
                     const std::string& program) {
  AdapterOptions options{harness, {.program = program, .inputs = flags.paths()}};
  CrashSite& site = options.site;
  site.engine_saves = has_libfuzzer();
  site.prefix = flags.text("artifact_prefix").value_or("");
  site.exact_path = flags.text("exact_artifact_path").value_or("");
  site.had_empty_file =
      site.exact_path.empty() && is_taken(site.prefix + "crash-" + content_name({}));
  if (const auto timeout = static_cast<double>(flags.number("timeout")); timeout > 0) {
    site.hang_seconds = std::min(site.hang_seconds, timeout);
  }
  options.timeout_status = static_cast<int>(flags.number("timeout_exitcode", 70));
  if (!has_libfuzzer()) {
    warn_of_other_engine();
    return serve_libfuzzer(subject, options);
  }

  std::cerr << "fgen " FGEN_VERSION " is active: fuzzing " << subject.name() << "\n";
  if (flags.number("help") != 0) std::cerr << verbs_help(program) << choosing_help << "\n";
  if (harness.mutate != nullptr) {
    std::cerr << "fgen: the harness's own LLVMFuzzerCustomMutator "
              << (subject.traits.byte_edits ? "makes the mutations that are not by the grammar\n"
                                            : "is not used, since these files hold choices\n");
  }
  options.only_ascii = flags.number("only_ascii") != 0;
  if (options.only_ascii && !subject.traits.byte_edits && !flags.delegates()) {
    // libFuzzer would apply it to every byte of the choices.
    flags.set("only_ascii", "0");
    std::cerr << "fgen: -only_ascii applies to the strings and bytes in a value, but not to the "
                 "text of from_regex or from_grammar\n";
  }
  options.fuzzes = flags.fuzzes();
  options.mutates_bytes = &fgen_proto_harness == nullptr;
  options.use_comparisons = flags.number("use_cmp", 1) != 0;
  options.value_profile = flags.number("use_value_profile") != 0;
  if (options.fuzzes) {
    if (!flags.paths().empty()) make_directory(flags.paths()[0]);
    const std::vector<fs::path> files = flags.corpus_files();
    if (const auto dictionary = flags.text("dict"))
      options.words = learn_dictionary(subject, *dictionary);
    learn_words(subject, flags, files);
    if (subject.traits.byte_edits && !flags.is_fork_job())
      std::cerr << describe_match(subject, files);
    reach_declared_bounds(subject, flags, files);
    options.seeds = plan_seeds(subject, flags, files, program);
    suit_large_target(subject, flags);
    options.needs_known_edges = flags.number("entropic", 1) != 0 || flags.number("shrink") != 0 ||
                                flags.text("focus_function");
  }
  serve_libfuzzer(subject, options);
}

}  // namespace

bool only_replays = false;

void before_harness_set_up(int& argc, char** argv) {
  if (argc > 0) fuzzer_name = take_fuzzer_name(argc, argv);
  const std::vector<std::string> words(argv, argv + argc);
  const auto verb = std::find(words.begin(), words.end(), "--fgen");
  if (words.end() - verb > 1 && verb[1] == "minimize" &&
      std::find(verb, words.end(), "--") == words.end()) {
    restart_with_sanitizer_options();
  }
  std::error_code gone;
  first_directory = fs::current_path(gone);
  std::atexit(skip_earlier_exit_handlers);
}

void start_fuzzer(const Harness& harness, int& argc, char**& argv) {
  started = true;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const bool needs_name = all_fuzzers().size() > 1 && !fuzzer_name.empty() &&
                          !std::string_view(argv[0]).ends_with("-" + fuzzer_name);
  const std::string program =
      shell_word(argv[0]) + (needs_name ? " --fuzz=" + shell_word(fuzzer_name) : "") + " --fgen";
  const auto marker = std::find(words.begin(), words.end(), "--fgen");
  const bool has_verb = marker != words.end();
  const std::span<const std::string> verb(has_verb ? marker + 1 : marker, words.end());
  // The scripts in cmake/ ask this. The prefix sets the answer apart from what the harness prints.
  if (words == std::vector<std::string>{"--fgen-detail-names"}) {
    for (const NamedFuzzer& named : all_fuzzers())
      std::cout << "fgen_fuzzer=" << named.name << "\n";
    finish(0);
  }
  if (has_verb) {
    refuse_engine_words({words.begin(), marker});
    return_to(first_directory);
    std::optional<int> status = run_verb_of_all(argv[0], verb);
    if (!status) status = answer_without_subject(program, verb, choosing_help);
    return_to_harness();
    if (status) finish(*status);
  }
  int failure = exit_usage;
  try {
    Subject& subject = find_subject(harness, words, has_verb);
    if (!setting(afl_service_variable).empty()) use_odds(subject);
    serve_afl_if_asked(subject, program);
    set_up_until_exit(subject);
    run_target_if_asked(subject);
    // The scripts in cmake/ ask this too.
    if (words == std::vector<std::string>{"--fgen-detail-traits"}) {
      std::cout << "max_len=" << default_max_len(subject) << "\n"
                << "real_bytes=" << (subject.traits.byte_edits ? 1 : 0) << "\n";
      finish(0);
    }
    if (has_verb) {
      return_to(first_directory);
      const int status = run_verb(subject, program, verb);
      return_to_harness();
      finish(status);
    }
    use_odds(subject);
    failure = exit_failure;
    // Never destroyed, since libFuzzer keeps pointers into it.
    static auto* const flags = new Flags(words);
    prepare_to_fuzz(subject, harness, *flags, program);
    flags->write_back(argc, argv);
  } catch (const Error& error) {
    std::cerr << "fgen: " << error.what() << "\n";
    finish(failure);
  }
}

bool has_started() { return started; }

}  // namespace fgen::detail
