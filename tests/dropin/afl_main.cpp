// Feeds standard input to the harness.
#include <unistd.h>

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main() {
  static std::uint8_t data[1 << 16];
  const ssize_t size = read(STDIN_FILENO, data, sizeof data);
  return LLVMFuzzerTestOneInput(data, size > 0 ? static_cast<std::size_t>(size) : 0);
}
