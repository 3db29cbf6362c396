// The adapter for libFuzzer: its custom mutator and crossover, and a record of what is running.
#pragma once

#include <functional>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// What the process was doing, for the report of a crash.
struct Activity {
  enum class Stage : char {
    /// Nothing has run yet.
    Start = 's',
    /// Between runs. `input` is the last one, which is what a leak is reported for.
    Idle = 'i',
    /// In the user's generator or predicate, for the mutator. `input` holds choices.
    Mutating = 'm',
    /// Building the value of `input`.
    Building = 'b',
    /// In the code under test.
    Target = 't',
  };
  volatile Stage stage = Stage::Start;
  std::string input;
};
const Activity& activity();

using TestOneInput = int (*)(const std::uint8_t* data, std::size_t size);
/// Makes seeds. It calls its argument with the choices that the user's code is about to run on.
using SeedSource =
    std::function<std::vector<std::string>(std::size_t max_size, void (*)(std::string_view))>;

/// Whether the binary was linked with libFuzzer, and not another engine or none.
bool has_libfuzzer();

/// Starts serving the engine's hooks. Throws Error for a bad setting in the environment.
void serve_libfuzzer(Subject& subject);
/// The mutator will give out these seeds after at most `opening_runs`, for a run with no
/// directory to put them in.
void seed_through_mutator(std::uint64_t opening_runs, SeedSource source);
/// Runs the harness, on the record.
int run_input(TestOneInput harness, const std::uint8_t* data, std::size_t size);
/// The valid share and what each operator did. Empty if nothing was mutated.
/// It does not allocate, so it is safe after a crash.
std::string_view libfuzzer_summary();

}  // namespace fgen::detail
