// A harness that knows nothing of fgen. With PLANTED set, three open brackets crash it.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace {
bool planted = false;
volatile int seen = 0;
}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  planted = std::getenv("PLANTED") != nullptr;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  int depth = 0;
  for (const char c : text) {
    if (c == '(' && ++depth == 3 && planted) std::abort();
    if (c == ')' && --depth < 0) seen = 1;
    if (c == ',') seen = 2;
    if (c == ';') seen = 3;
    if ((c & 0x80) != 0) seen = 4;
  }
  return 0;
}
