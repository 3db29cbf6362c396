// The functions through which libFuzzer calls fgen.
//
// A fuzzer is linked with --wrap for each (see CMakeLists.txt), so a call of `name` goes to
// `__wrap_name`, and `__real_name` is the original. That leaves the harness's own definitions
// alone. It is also the only way to speak after libFuzzer, which ends every crash with _Exit or
// with the sanitizer's one death callback.
#include "engines/libfuzzer/adapter.hpp"
#include "engines/libfuzzer/start.hpp"

// NOLINTBEGIN
extern "C" {
[[gnu::weak]] int __real_LLVMFuzzerInitialize(int* argc, char*** argv);
int __real_LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
[[gnu::weak]] std::size_t __real_LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                                         std::size_t max_size, unsigned seed);
[[noreturn]] void __real__Exit(int status);
[[gnu::weak]] void __real___sanitizer_set_death_callback(void (*callback)());
}

fgen::detail::Harness fgen::detail::linked_harness{__real_LLVMFuzzerTestOneInput,
                                                   __real_LLVMFuzzerCustomMutator};

namespace {

using fgen::detail::linked_harness;

void (*engine_death_callback)() = nullptr;

std::string_view bytes_at(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

}  // namespace

extern "C" {

[[gnu::used]] int __wrap_LLVMFuzzerInitialize(int* argc, char*** argv) {
  fgen::detail::before_harness_set_up(*argc, *argv);
  const int result =
      &__real_LLVMFuzzerInitialize != nullptr ? __real_LLVMFuzzerInitialize(argc, argv) : 0;
  if (*argc > 0) fgen::detail::start_fuzzer(linked_harness, *argc, *argv);
  return result;
}

// It leaves no frame on the stack: adapter.hpp says why that matters.
[[gnu::used]] int __wrap_LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (!fgen::detail::is_serving()) FGEN_TAIL_CALL return linked_harness.test(data, size);
  FGEN_TAIL_CALL return fuzzer::fgen_run_input(data, size);
}

[[gnu::used]] std::size_t __wrap_LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                                         std::size_t max_size, unsigned seed) {
  return fgen::detail::mutate_into(data, max_size, bytes_at(data, size), std::nullopt, seed);
}

[[gnu::used]] std::size_t __wrap_LLVMFuzzerCustomCrossOver(
    const std::uint8_t* data, std::size_t size, const std::uint8_t* donor, std::size_t donor_size,
    std::uint8_t* out, std::size_t max_size, unsigned seed) {
  return fgen::detail::mutate_into(out, max_size, bytes_at(data, size), bytes_at(donor, donor_size),
                                   seed);
}

[[gnu::used, noreturn]] void __wrap__Exit(int status) {
  fgen::detail::report_exit(status);
  __real__Exit(status);
}

[[gnu::used]] void __wrap___sanitizer_set_death_callback(void (*callback)()) {
  engine_death_callback = callback;
  if (&__real___sanitizer_set_death_callback == nullptr) return;
  __real___sanitizer_set_death_callback([] {
    if (engine_death_callback != nullptr) engine_death_callback();
    fgen::detail::report_exit(1);
  });
}
}
// NOLINTEND
