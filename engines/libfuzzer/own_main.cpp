// For a harness with its own main, which hands its function to libFuzzer out of the linker's sight.
// This is an object of its own, so that other fuzzers do not need the engine to have that driver.
#include "engines/libfuzzer/start.hpp"

// NOLINTBEGIN
extern "C" {

int __wrap_LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
int __real_LLVMFuzzerRunDriver(int* argc, char*** argv, fgen::detail::TestOneInput test);

int __wrap_LLVMFuzzerRunDriver(int* argc, char*** argv, fgen::detail::TestOneInput test) {
  if (test != __wrap_LLVMFuzzerTestOneInput) fgen::detail::linked_harness.test = test;
  FGEN_TAIL_CALL return __real_LLVMFuzzerRunDriver(argc, argv, __wrap_LLVMFuzzerTestOneInput);
}
}
// NOLINTEND
