// A harness that knows nothing of fgen. With PLANTED set, three open brackets crash it.
// With PACKED set, so does a word that it keeps packed and looks up by a hash.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <string_view>

namespace {
bool planted = false;
bool packed = false;
volatile int seen = 0;

bool has_the_word(std::string_view text) {
  static volatile std::size_t size = 11;
  static volatile char shift = 1;
  char unpacked[16];
  char word[16];
  for (std::size_t i = 0; i < size; ++i) unpacked[i] = static_cast<char>("pqfo`tftbnf"[i] - shift);
  std::memcpy(word, unpacked, size);
  const std::hash<std::string_view> hash;
  for (std::size_t at = 0; at + size <= text.size(); ++at) {
    if (hash(text.substr(at, size)) == hash({word, size})) return true;
  }
  return false;
}
}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  packed = std::getenv("PACKED") != nullptr;
  planted = std::getenv("PLANTED") != nullptr;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  if (packed && has_the_word(text)) std::abort();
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
