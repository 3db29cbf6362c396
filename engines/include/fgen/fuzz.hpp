// Makes a fuzzer of a function. Build it with fgen_add_fuzzer.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#include <fgen/detail/typed_subject.hpp>

/// FGEN_FUZZ(function, generators...) defines a fuzzer that calls the function with one value of
/// each generator. With no generators, it takes `arbitrary` of each parameter. A value that fails
/// its `where` never reaches the function, which reports a bug by crashing, asserting or throwing.
///
/// Write it at namespace scope, once in a binary; a second one does not compile or link. In a test
/// that links fgen::gtest it defines no fuzzer. It does not compile if the generators do not match
/// the parameters, or if the function returns bool. The fuzzer refuses to start if a generator is
/// void or throws Error while it is built.
///
///     void reads_back(int n) { assert(std::stoi(std::to_string(n)) == n); }
///     FGEN_FUZZ(reads_back, fgen::in_range(-999, 999));
#if !defined(FGEN_DETAIL_IN_TEST) || defined(FGEN_DETAIL_IN_FUZZER)
#define FGEN_FUZZ(function, ...)                                                                \
  static auto* fgen_fuzzed_subject() {                                                          \
    static auto* const fgen_subject = FGEN_DETAIL_SUBJECT(function, __VA_ARGS__).release();     \
    return fgen_subject;                                                                        \
  }                                                                                             \
  extern "C" ::fgen::detail::Subject* fgen_allows_one_FGEN_FUZZ_in_a_binary() {                 \
    return fgen_fuzzed_subject();                                                               \
  }                                                                                             \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* fgen_data, std::size_t fgen_size) { \
    fgen_fuzzed_subject()->run_inline({reinterpret_cast<const char*>(fgen_data), fgen_size});   \
    return 0;                                                                                   \
  }                                                                                             \
  static_assert(true)
#else
// A test binary may join the sources of many fuzzers.
#define FGEN_FUZZ(function, ...)                         \
  [[maybe_unused]] static auto fgen_unfuzzed_subject() { \
    return FGEN_DETAIL_SUBJECT(function, __VA_ARGS__);   \
  }                                                      \
  static_assert(true)
#endif

namespace fgen {

/// Calls the function on the values of these choices, as the fuzzer would: a regression test for
/// one input. The generators are as for FGEN_FUZZ. Throws Error if the choices do not parse exactly
/// or a `where` rejects them, since after a change to a generator the test would check something
/// else.
///
///     int seen = 0;
///     auto digits = fgen::in_range(0, 9);
///     fgen::replay([&](int tens, int ones) { seen = 10 * tens + ones; }, "42", digits, digits);
///     seen;  // gives 42
template <class F, class... Gens>
void replay(F function, std::string_view choices, const Gens&... gens) {
  const auto arguments = detail::arguments_for(function, gens...);
  if constexpr (Generator<decltype(arguments)>) {
    auto parsed = parse(arguments, choices);
    if (!parsed || !parsed->rest.empty()) {
      throw Error("replay: " + fgen::quoted(choices) +
                  " is not a valid choice string of these generators. Have they changed?");
    }
    detail::call(function, parsed->value);
  }
}

/// The same for a string literal, which is taken whole even if it holds null bytes.
template <class F, std::size_t N, class... Gens>
void replay(F function, const char (&choices)[N], const Gens&... gens) {
  fgen::replay(std::move(function), std::string_view(choices, N - 1), gens...);
}

}  // namespace fgen
