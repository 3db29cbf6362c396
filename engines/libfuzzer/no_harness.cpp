// The last library that pkg-config names. Its flags bring fgen's hooks into any program, and they
// refer to a harness, which a program that only uses generators does not have.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

extern "C" [[gnu::weak]] int LLVMFuzzerTestOneInput(const std::uint8_t* /*data*/,
                                                    std::size_t /*size*/) {
  std::fputs("fgen: no FGEN_FUZZ or LLVMFuzzerTestOneInput is linked before fgen's libraries\n",
             stderr);
  std::_Exit(2);
}
