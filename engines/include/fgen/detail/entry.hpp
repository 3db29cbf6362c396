// The way from an engine to the chosen FGEN_FUZZ.
#pragma once

#include <fgen/detail/fuzzers.hpp>
#include <fgen/detail/typed_subject.hpp>

// ClusterFuzz skips the frames whose names start with "fuzzer::", as that of a member of a class
// template does.
namespace fuzzer {

template <class Subject>
struct FgenEntry {
  static inline const Subject* subject = nullptr;

  static int test(const std::uint8_t* data, std::size_t size) {
    subject->run_inline({reinterpret_cast<const char*>(data), size});
    return 0;
  }
};

// Being inline, it is defined once however many FGEN_FUZZ there are, and not at all if none is.
inline int fgen_test_one_input(const std::uint8_t* data,
                               std::size_t size) __asm__("LLVMFuzzerTestOneInput");
FGEN_NO_COVERAGE inline int fgen_test_one_input(const std::uint8_t* data, std::size_t size) {
  return fgen::detail::chosen_test(data, size);
}

}  // namespace fuzzer

namespace fgen::detail {

/// The subject is never destroyed: exit handlers and signal handlers read it.
template <class Subject>
Fuzzer::Started started(std::unique_ptr<Subject> subject) {
  fuzzer::FgenEntry<Subject>::subject = subject.get();
  return {subject.release(), fuzzer::FgenEntry<Subject>::test};
}

}  // namespace fgen::detail

// Newer Clang calls __COUNTER__ an extension, even in a system header's macro.
#if defined(__clang__) && __clang_major__ >= 22
#define FGEN_DETAIL_COUNTING \
  _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wc2y-extensions\"")
#define FGEN_DETAIL_COUNTED _Pragma("clang diagnostic pop") static_assert(true)
#else
#define FGEN_DETAIL_COUNTING
#define FGEN_DETAIL_COUNTED static_assert(true)
#endif

#define FGEN_DETAIL_JOIN(a, b) FGEN_DETAIL_PASTE(a, b)
#define FGEN_DETAIL_PASTE(a, b) a##b

#if !defined(FGEN_DETAIL_IN_TEST) || defined(FGEN_DETAIL_IN_FUZZER)
#define FGEN_DETAIL_FUZZER(name, ...)                                              \
  static const ::fgen::detail::Fuzzer FGEN_DETAIL_JOIN(fgen_fuzzer_, __COUNTER__)( \
      name, [] { return ::fgen::detail::started(__VA_ARGS__); }, ::fuzzer::fgen_test_one_input)
#else
// A test binary may join the sources of many fuzzers, and of harnesses with entries of their own.
#define FGEN_DETAIL_FUZZER(name, ...)                                                     \
  [[maybe_unused]] static const auto FGEN_DETAIL_JOIN(fgen_unfuzzed_, __COUNTER__) = [] { \
    return __VA_ARGS__;                                                                   \
  }
#endif

#define FGEN_DETAIL_FUZZ_F(heir, fixture, function, ...) \
  namespace {                                            \
  FGEN_DETAIL_HEIR(heir, fixture, function);             \
  }                                                      \
  FGEN_DETAIL_FUZZER(#fixture "::" #function,            \
                     FGEN_DETAIL_SUBJECT_F(heir, fixture, function, __VA_ARGS__))
