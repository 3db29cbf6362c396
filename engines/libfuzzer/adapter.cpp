#include "engines/libfuzzer/adapter.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cctype>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <utility>

#include "crashes/reporter.hpp"
#include "engines/libfuzzer/run_watch.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/core/writer.hpp"

extern "C" {
// Other engines may lack the first. AFL++'s driver has one that only aborts, and also the second.
[[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                           std::size_t max_size);
[[gnu::weak]] extern unsigned char* __afl_area_ptr;
[[gnu::weak]] void __msan_unpoison(const volatile void* memory, std::size_t size);
}

namespace fgen::detail {
namespace {

struct Session {
  Session(const Subject& its_subject, const AdapterOptions& its_options,
          const MutatorOptions& mutator_options, std::unique_ptr<RunWatch> its_watch)
      : subject(its_subject),
        options(its_options),
        watch(std::move(its_watch)),
        mutator(subject, mutator_options),
        seeding(subject, options.seeds, mutator_options.before_call),
        logbook(start_reporter(subject, options.site)) {}

  const Subject& subject;
  const AdapterOptions options;
  /// Null unless libFuzzer has counters to read.
  const std::unique_ptr<RunWatch> watch;
  Mutator mutator;
  Seeding seeding;
  Logbook& logbook;
  Random random;
  /// Runs whose value reached the code under test, and was not skipped there.
  std::uint64_t valid_runs = 0;
  bool mutated = false;
  bool has_constants = false;
  /// Whether libFuzzer's comparison hooks hear the runs of the last output, and it sees all their
  /// edges.
  bool engine_hears = true;

  const pid_t process = getpid();
  /// A copy, since -close_fd_mask closes the original.
  const int errors = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
  std::atomic<bool> summarized = false;

  // Stages are timed only under FGEN_PROFILE, since that would slow a fast target.
  const bool profiling = std::getenv("FGEN_PROFILE") != nullptr;
  double since = clock_seconds();
  double spent[static_cast<std::size_t>(Stage::Exiting) + 1] = {};
};

// Never destroyed: exit handlers and signal handlers read it.
Session* session = nullptr;

void enter(Stage stage) {
  if (session->profiling) {
    const double time = clock_seconds();
    session->spent[static_cast<std::size_t>(session->logbook.stage)] +=
        time - std::exchange(session->since, time);
  }
  session->logbook.stage = stage;
}

void enter_target() {
  enter(Stage::Target);
  if (!session->watch) return;
  // Logging can put a hook's frame into the stack of a crash, which a replay should not show.
  const bool logs = session->options.fuzzes && session->mutator.wants_comparisons();
  session->watch->enter_target(logs, session->engine_hears);
}

/// Reads the target's constants from its binary, but not before the first runs: reading takes a few
/// milliseconds, in which those may already find a shallow bug.
void add_constants_when_due() {
  constexpr std::uint64_t early_runs = 1000;
  if (!session->watch || session->logbook.runs < early_runs ||
      std::exchange(session->has_constants, true))
    return;
  for (const Module& module : session->watch->modules())
    read_constants(module, session->mutator.constants());
  session->mutator.constants().add_dictionary_names();
}

/// `exit` destroys the objects of its thread before it runs any exit handler or static destructor.
struct ExitWatch {
  ~ExitWatch() {
    if (session->process != getpid()) return;
    // libFuzzer reports a call of exit from the harness, but not one from its mutator.
    if (session->logbook.stage == Stage::Generating) report_crash({});
    if (session->logbook.stage == Stage::Idle) enter(Stage::Exiting);
  }
};

/// libFuzzer is not instrumented, so MemorySanitizer does not see what it writes.
std::size_t engine_mutate(std::uint8_t* data, std::size_t size, std::size_t max_size) {
  const std::size_t written = LLVMFuzzerMutate(data, size, max_size);
  if (&__msan_unpoison != nullptr) __msan_unpoison(data, max_size);
  return written;
}

std::size_t harness_mutate(std::uint8_t* data, std::size_t size, std::size_t max_size) {
  const auto seed = static_cast<unsigned>(session->random.next());
  return session->options.harness.mutate(data, size, max_size, seed);
}

/// libFuzzer starts with "" and, if it has no corpus, "\n". Repair may read these as a value with
/// an alternative of weight 0, which the user has asked not to be run.
bool is_unwanted_start(std::string_view file) {
  if (!session->options.fuzzes || (!file.empty() && file != "\n")) return false;
  std::string repaired;
  std::string mended;
  const Node& root = *session->subject.root();
  return normalize(root, file, repaired) && mend(root, file, mended) && repaired != mended;
}

/// Puts letters in place of what -only_ascii forbids, since most places in a text allow a letter.
void make_ascii(std::span<char> file) {
  for (const std::string_view text : session->subject.texts_in({file.data(), file.size()})) {
    for (char& c : file.subspan(static_cast<std::size_t>(text.data() - file.data()), text.size())) {
      const auto byte = static_cast<std::uint8_t>(c);
      const bool allowed = byte < 0x80 && (std::isprint(byte) != 0 || std::isspace(byte) != 0);
      if (!allowed) c = static_cast<char>('a' + byte % 26);
    }
  }
}

template <class Number>
double percent(Number part, Number whole) {
  return whole > 0 ? 100 * static_cast<double>(part) / static_cast<double>(whole) : 0;
}

/// Prints without allocating, so it is safe after a crash.
template <class... Values>
void say(const char* format, Values... values) {
  char line[256];
  std::snprintf(line, sizeof line, format, values...);
  write_all(session->errors, line);
}

void print_profile() {
  say("fgen: %-20s %12s %12s %8s\n", "operator", "tried", "produced", "found");
  for (std::size_t op = 0; op < operator_table.size(); ++op) {
    const auto [tried, produced, found] = session->mutator.schedule().counts(op);
    if (tried == 0) continue;
    say("fgen: %-20s %12" PRIu64 " %12" PRIu64 " %8" PRIu64 "\n", operator_table[op].name.data(),
        tried, produced, found);
  }
  const auto spent = [](Stage stage) { return session->spent[static_cast<std::size_t>(stage)]; };
  const auto share = [&](Stage stage) {
    return percent(spent(stage), spent(Stage::Generating) + spent(Stage::Building) +
                                     spent(Stage::Target) + spent(Stage::Idle));
  };
  say("fgen: time in mutation %.1f%%, decoding %.1f%%, target %.1f%%, engine %.1f%%\n",
      share(Stage::Generating), share(Stage::Building), share(Stage::Target), share(Stage::Idle));
}

void print_summary() {
  const std::uint64_t runs = session->logbook.runs;
  const Mutator& mutator = session->mutator;
  if (session->subject.traits.byte_edits) {
    const auto made_by = [&](const char* op) {
      return mutator.schedule().counts(operator_index(op)).produced;
    };
    const auto by_bytes = made_by("engine_bytes") +
                          (session->subject.root()->encodes ? 0 : made_by("solve_comparison"));
    say("fgen: %" PRIu64 " runs, %.1f%% by the grammar\n", runs, 100 - percent(by_bytes, runs));
  } else {
    // A run that has crashed in the code under test is not counted yet.
    const std::uint64_t valid =
        session->valid_runs + (session->logbook.stage == Stage::Target ? 1 : 0);
    say("fgen: %" PRIu64 " runs, %.1f%% valid%s\n", runs, percent(valid, runs),
        valid == 0 ? ": nothing was tested" : "");
  }
  if (mutator.rejected() > 0) {
    say("fgen: predicates passed %.1f%% of %" PRIu64 " candidates in the mutator\n",
        100 - percent(mutator.rejected(), mutator.judged()), mutator.judged());
  }
  if (session->profiling) print_profile();
}

}  // namespace

bool has_afl() { return &__afl_area_ptr != nullptr; }
bool has_libfuzzer() { return &LLVMFuzzerMutate != nullptr && !has_afl(); }

void serve_libfuzzer(Subject& subject, const AdapterOptions& options) {
  std::string operators = setting("FGEN_OPERATORS");
  if (!options.use_comparisons)
    operators += operators.empty() ? "-solve_comparison" : ",-solve_comparison";
  const ByteMutator engine = has_libfuzzer() ? engine_mutate : nullptr;
  std::unique_ptr<RunWatch> watch;
  if (has_libfuzzer()) watch = std::make_unique<RunWatch>(subject.traits.builds_values);
  if (watch && watch->modules().empty()) watch.reset();
  const MutatorOptions mutator_options{
      .engine = engine,
      .operators = operators,
      .before_call = [](std::string_view choices) { session->logbook.note(choices); },
      .whole_files = options.harness.mutate != nullptr ? harness_mutate
                     : options.mutates_bytes           ? engine
                                                       : nullptr,
      .feedback = watch != nullptr};
  session = new Session(subject, options, mutator_options, std::move(watch));
  for (const std::string& word : options.words)
    session->mutator.constants().add_word(Constants::Source::Dictionary, word);
  subject.on_built = [] {
    if (session->logbook.runs <= 2 && is_unwanted_start(session->logbook.noted())) return false;
    enter_target();
    return true;
  };
  if (session->watch) subject.on_returned = [] { session->watch->leave_target(); };
  thread_local const ExitWatch exit_watch;
  std::atexit([] { report_exit(0); });
}

bool is_serving() { return session != nullptr; }

std::size_t mutate_into(std::uint8_t* out, std::size_t max_size, std::string_view file,
                        std::optional<std::string_view> donor, unsigned seed) {
  if (session == nullptr || max_size == 0) return 0;
  session->seeding.survived(session->logbook.noted());
  enter(Stage::Generating);
  session->logbook.note({});
  session->mutated = true;
  add_constants_when_due();
  Random& random = session->random = Random(seed);
  // libFuzzer's hooks fill its tables of recent comparisons, which a share of the runs keeps fresh.
  // That share also lets it find shorter files for its corpus. Under -use_value_profile the hooks
  // are coverage too, and so must hear every run.
  session->engine_hears = session->options.value_profile || random.one_in(8);
  std::optional<std::string_view> result = session->seeding.next(
      session->mutator, max_size, random, {session->logbook.runs, session->valid_runs});
  if (!result) result = session->mutator.mutate(file, max_size, random, donor);
  std::memcpy(out, result->data(), result->size());
  if (session->options.only_ascii) make_ascii({reinterpret_cast<char*>(out), result->size()});
  enter(Stage::Idle);
  return result->size();
}

void report_exit(int status) {
  constexpr int out_of_memory = 71;
  constexpr int interrupted = 72;
  if (session == nullptr || session->process != getpid()) return;
  if (status != 0 && status != interrupted) {
    report_crash({status == out_of_memory                     ? Ending::Kind::OutOfMemory
                  : status == session->options.timeout_status ? Ending::Kind::Timeout
                                                              : Ending::Kind::Crash});
  }
  if (session->mutated && !session->summarized.exchange(true)) print_summary();
}

}  // namespace fgen::detail

[[gnu::noinline]] int fuzzer::fgen_run_input(const std::uint8_t* data, std::size_t size) {
  using namespace fgen::detail;
  if (session->seeding.gave_filler()) return 0;
  const std::string_view file(reinterpret_cast<const char*>(data), size);
  session->logbook.note(file);
  ++session->logbook.runs;
  if (session->watch) session->watch->begin();
  session->subject.traits.builds_values ? enter(Stage::Building) : enter_target();
  const int result = session->options.harness.test(data, size);
  const bool valid = !std::exchange(has_skipped, false) && session->logbook.stage == Stage::Target;
  if (valid) ++session->valid_runs;
  if (session->watch) {
    const bool only_news = !session->engine_hears && !session->options.needs_known_edges;
    session->mutator.observe(file, session->watch->end(valid && result != -1, only_news));
  }
  enter(Stage::Idle);
  return result;
}
