// The harness as an ordinary libFuzzer target: the baseline, and the drop-in beside a grammar.
#include <cstddef>
#include <cstdint>

#include "harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  targets::run_input({reinterpret_cast<const char*>(data), size});
  return 0;
}
