// A harness that knows nothing of fgen. It fails on a whole statement that divides by zero, and on
// a byte that Sums.g4 does not allow.
#include <cstdint>
#include <cstdlib>
#include <string_view>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (has("/0") && has("=") && has(";")) std::abort();
  if (has("#!")) __builtin_trap();
  return 0;
}
