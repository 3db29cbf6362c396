// What happens before libFuzzer reads its flags.
#pragma once

#include "engines/libfuzzer/adapter.hpp"

namespace fgen::detail {

/// What the linker found. A harness with its own main may name another function.
extern Harness linked_harness;

/// Set by the main of a binary that has no engine.
extern bool only_replays;

/// Does what must come before the harness's LLVMFuzzerInitialize, which does not see --fuzz.
void before_harness_set_up(int& argc, char** argv);

/// Runs a verb and exits, or else gets ready to fuzz. It may change libFuzzer's flags.
void start_fuzzer(const Harness& harness, int& argc, char**& argv);

/// Whether `start_fuzzer` has been called.
bool has_started();

}  // namespace fgen::detail
