// The harness as an ordinary libFuzzer target: the baseline, and the drop-in beside a grammar.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "harness.hpp"

// With TARGETS_TELL set, the drop-in is told whether each input was accepted.
extern "C" [[gnu::weak]] void fgen_accepted(int accepted);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const bool tells = &fgen_accepted != nullptr && std::getenv("TARGETS_TELL") != nullptr;
  const targets::Outcome outcome = targets::run_input({reinterpret_cast<const char*>(data), size});
  if (tells) fgen_accepted(outcome.accepted == outcome.total ? 1 : 0);
  return 0;
}
