#include "mutators/libfuzzer.hpp"

#include <chrono>
#include <cinttypes>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include "mutators/mutator.hpp"

extern "C" {
// Other engines may lack the first. AFL++'s driver has one that only aborts, and also the second.
[[gnu::weak]] std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                           std::size_t max_size);
[[gnu::weak]] extern unsigned char* __afl_area_ptr;
[[gnu::weak]] void __msan_unpoison(const volatile void* memory, std::size_t size);
}

namespace fgen::detail {
namespace {

using Stage = Activity::Stage;
using Clock = std::chrono::steady_clock;

constexpr Stage timed_stages[] = {Stage::Mutating, Stage::Building, Stage::Target, Stage::Idle};

struct Session {
  explicit Session(const Subject& its_subject, const MutatorOptions& options)
      : subject(its_subject), mutator(its_subject, options) {}

  const Subject& subject;
  Mutator mutator;
  SeedSource seed_source;
  std::uint64_t opening_runs = 0;
  std::vector<std::string> seeds;
  Clock::time_point first_mutation;
  std::uint64_t runs = 0;
  std::uint64_t valid_runs = 0;
  bool mutated = false;

  // Stages are timed only under FGEN_PROFILE, since that would slow a fast target.
  bool profiling = std::getenv("FGEN_PROFILE") != nullptr;
  Clock::time_point since = Clock::now();
  FlatMap<Stage, Clock::duration> spent;
};

// Never destroyed: exit handlers and signal handlers read them.
Session* session = nullptr;
Activity& current_activity() {
  static auto* const instance = new Activity;
  return *instance;
}

void enter(Stage stage) {
  Activity& now = current_activity();
  if (session->profiling) {
    const Clock::time_point time = Clock::now();
    const Stage left = now.stage;
    session->spent[left] += time - std::exchange(session->since, time);
  }
  now.stage = stage;
}

void note_choices(std::string_view choices) { current_activity().input = choices; }

void note_built() {
  ++session->valid_runs;
  enter(Stage::Target);
}

/// libFuzzer is not instrumented, so MemorySanitizer does not see what it writes.
std::size_t engine_mutate(std::uint8_t* data, std::size_t size, std::size_t max_size) {
  const std::size_t written = LLVMFuzzerMutate(data, size, max_size);
  if (&__msan_unpoison != nullptr) __msan_unpoison(data, max_size);
  return written;
}

std::string_view bytes_at(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

// A shallow bug is found in less time than choosing seeds takes. So a run opens with mutation and
// ever fewer fresh draws, and seeds follow soon: at once if draws fail or there are examples.
std::optional<std::string_view> before_seeds(std::size_t max_size, Random& random) {
  constexpr std::uint64_t draws = 256;
  constexpr std::uint64_t few_values = 16;
  constexpr std::chrono::milliseconds opening_time(500);
  if (session->runs < session->opening_runs && !session->subject.root()->exemplified &&
      Clock::now() - session->first_mutation < opening_time) {
    if (session->runs > 2 && random.below(draws + session->runs) >= draws) return std::nullopt;
    if (const auto drawn = session->mutator.draw(max_size, random)) return drawn;
    // Draws that once worked have only run short of new values.
    if (session->valid_runs > few_values) return std::nullopt;
  }
  session->seeds = std::exchange(session->seed_source, {})(max_size, note_choices);
  return std::nullopt;
}

std::size_t mutate_into(std::uint8_t* out, std::size_t max_size, std::string_view file,
                        std::optional<std::string_view> donor, unsigned seed) {
  if (session == nullptr || max_size == 0) return 0;
  enter(Stage::Mutating);
  if (!std::exchange(session->mutated, true)) session->first_mutation = Clock::now();
  Random random(seed);
  std::optional<std::string_view> result;
  if (session->seed_source) result = before_seeds(max_size, random);
  std::string next_seed;
  while (!session->seeds.empty() && (next_seed.empty() || next_seed.size() > max_size)) {
    next_seed = std::move(session->seeds.back());
    session->seeds.pop_back();
  }
  if (!next_seed.empty() && next_seed.size() <= max_size) result = next_seed;
  if (!result) result = session->mutator.mutate(file, max_size, random, donor);
  std::memcpy(out, result->data(), result->size());
  enter(Stage::Idle);
  return result->size();
}

template <class Number>
double percent(Number part, Number whole) {
  return whole > 0 ? 100 * static_cast<double>(part) / static_cast<double>(whole) : 0;
}

/// Lines in a fixed buffer.
class Summary {
 public:
  [[gnu::format(printf, 2, 3)]] void add(const char* format, ...) {
    std::va_list values;
    va_start(values, format);
    const int length = std::vsnprintf(text_ + size_, sizeof text_ - size_, format, values);
    va_end(values);
    size_ = std::min(size_ + static_cast<std::size_t>(std::max(length, 0)), sizeof text_ - 1);
  }
  std::string_view text() const { return {text_, size_}; }

 private:
  char text_[4096];
  std::size_t size_ = 0;
};

void add_time_shares(Summary& summary) {
  Clock::duration total{};
  for (const Stage stage : timed_stages) total += session->spent[stage];
  const auto share = [&](Stage stage) {
    return percent(session->spent[stage].count(), total.count());
  };
  summary.add("fgen: time in mutation %.1f%%, decoding %.1f%%, target %.1f%%, engine %.1f%%\n",
              share(Stage::Mutating), share(Stage::Building), share(Stage::Target),
              share(Stage::Idle));
}

}  // namespace

const Activity& activity() { return current_activity(); }

bool has_libfuzzer() { return &LLVMFuzzerMutate != nullptr && &__afl_area_ptr == nullptr; }

void serve_libfuzzer(Subject& subject) {
  const char* operators = std::getenv("FGEN_OPERATORS");
  session = new Session(subject, {has_libfuzzer() ? engine_mutate : nullptr,
                                  operators != nullptr ? operators : "", note_choices});
  for (const Stage stage : timed_stages) session->spent[stage] = {};
  subject.on_built = note_built;
  // Growing it during a run would look like a leak, and set off libFuzzer's slow check.
  current_activity().input.reserve(1 << 16);
}

void seed_through_mutator(std::uint64_t opening_runs, SeedSource source) {
  session->opening_runs = opening_runs;
  session->seed_source = std::move(source);
}

int run_input(TestOneInput harness, const std::uint8_t* data, std::size_t size) {
  if (session == nullptr) return harness(data, size);
  current_activity().input = bytes_at(data, size);
  ++session->runs;
  enter(session->subject.stores_real_bytes() ? Stage::Target : Stage::Building);
  const int result = harness(data, size);
  enter(Stage::Idle);
  return result;
}

std::string_view libfuzzer_summary() {
  if (session == nullptr || !session->mutated) return {};
  static Summary summary;
  const std::uint64_t runs = session->runs;
  const Mutator& mutator = session->mutator;
  const Schedule& schedule = mutator.schedule();
  summary.add("fgen: %" PRIu64 " runs, ", runs);
  if (session->subject.stores_real_bytes()) {
    summary.add("%.1f%% by the grammar; %" PRIu64 " files parsed, %zu KiB cached\n",
                100 - percent(schedule.counts(operator_index("engine_bytes")).produced, runs),
                mutator.cache().imports(), mutator.cache().size() >> 10);
  } else {
    summary.add("%.1f%% valid\n", percent(session->valid_runs, runs));
  }
  if (mutator.rejected() > 0) {
    summary.add("fgen: predicates passed %.1f%% of %" PRIu64 " candidates in the mutator\n",
                100 - percent(mutator.rejected(), mutator.judged()), mutator.judged());
  }
  summary.add("fgen: %-20s %12s %12s %8s\n", "operator", "tried", "produced", "kept");
  for (std::size_t op = 0; op < operator_table.size(); ++op) {
    const auto [tried, produced, kept] = schedule.counts(op);
    if (tried == 0) continue;
    summary.add("fgen: %-20s %12" PRIu64 " %12" PRIu64 " %8" PRIu64 "\n",
                operator_table[op].name.data(), tried, produced, kept);
  }
  if (session->profiling) add_time_shares(summary);
  return summary.text();
}

}  // namespace fgen::detail

extern "C" {

[[gnu::used, gnu::visibility("default")]] std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data,
                                                                              std::size_t size,
                                                                              std::size_t max_size,
                                                                              unsigned seed) {
  return fgen::detail::mutate_into(data, max_size, fgen::detail::bytes_at(data, size), std::nullopt,
                                   seed);
}

[[gnu::used, gnu::visibility("default")]] std::size_t LLVMFuzzerCustomCrossOver(
    const std::uint8_t* data, std::size_t size, const std::uint8_t* donor, std::size_t donor_size,
    std::uint8_t* out, std::size_t max_size, unsigned seed) {
  return fgen::detail::mutate_into(out, max_size, fgen::detail::bytes_at(data, size),
                                   fgen::detail::bytes_at(donor, donor_size), seed);
}
}
