// A harness with a main and a mutator of its own. It fuzzes another function than the usual.
#include <cstdint>
#include <cstdlib>
#include <string_view>

extern "C" int LLVMFuzzerRunDriver(int*, char***, int (*)(const std::uint8_t*, std::size_t));

constexpr std::string_view watchword = "\x01watchword";

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t /*size*/,
                                               std::size_t max_size, unsigned /*seed*/) {
  return watchword.copy(reinterpret_cast<char*>(data), max_size);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* /*data*/, std::size_t /*size*/) {
  return 0;
}

int main(int argc, char** argv) {
  return LLVMFuzzerRunDriver(&argc, &argv, [](const std::uint8_t* data, std::size_t size) {
    if (std::string_view(reinterpret_cast<const char*>(data), size) == watchword) std::abort();
    return 0;
  });
}
