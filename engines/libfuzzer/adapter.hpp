// The adapter for libFuzzer: it runs the harness on the record, mutates, and reports at the end.
#pragma once

#include <cstdint>
#include <optional>

#include <fgen/detail/fuzzers.hpp>
#include "crashes/explanation.hpp"
#include "engines/libfuzzer/seeding.hpp"

// ClusterFuzz tells crashes apart by their top frames, and merges two that share most of them. It
// skips frames whose names start with "fuzzer::". So that is where the only functions of fgen's
// that stand in the stack of a crash belong, and they must not be templates or inlined.
namespace fuzzer {

/// Runs the harness, on the record.
int fgen_run_input(const std::uint8_t* data, std::size_t size);

}  // namespace fuzzer

/// For a function that cannot be named so: its frame is gone before the call.
#ifdef __clang__
#define FGEN_TAIL_CALL [[clang::musttail]]
#else
#define FGEN_TAIL_CALL
#endif

namespace fgen::detail {

/// What the user's code defines for libFuzzer.
struct Harness {
  TestOneInput test;
  /// May be null.
  std::size_t (*mutate)(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);
};

struct AdapterOptions {
  Harness harness;
  CrashSite site;
  /// As Flags::fuzzes.
  bool fuzzes = false;
  SeedPlan seeds = {};
  /// Whether outputs keep to what libFuzzer's -only_ascii allows.
  bool only_ascii = false;
  /// False if the harness drops a file that does not parse, so that edits of bytes are wasted.
  bool mutates_bytes = true;
  /// As -use_cmp and -use_value_profile.
  bool use_comparisons = true;
  bool value_profile = false;
  /// Whether libFuzzer uses the edges of a run that reaches nothing new, as -entropic does.
  bool needs_known_edges = true;
  /// The entries of -dict.
  std::vector<std::string> words = {};
  /// The status that libFuzzer ends a timeout with.
  int timeout_status = 0;
};

/// Whether the binary was linked with libFuzzer, and not another engine or none.
bool has_libfuzzer();
bool has_afl();

/// Starts serving the engine's hooks. Throws Error for a bad setting in the environment.
void serve_libfuzzer(Subject& subject, const AdapterOptions& options);
bool is_serving();

/// Writes a mutation of the file, or a seed, to `out`. Returns its size.
std::size_t mutate_into(std::uint8_t* out, std::size_t max_size, std::string_view file,
                        std::optional<std::string_view> donor, unsigned seed);

/// Prints the report of a crash, if the status is one, and then the summary of the run. Each is
/// printed once. Safe in a signal handler.
void report_exit(int status);

}  // namespace fgen::detail
