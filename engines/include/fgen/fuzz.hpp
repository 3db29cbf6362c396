// Makes a fuzzer of a function. Build it with fgen_add_fuzzer.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#include <fgen/detail/typed_subject.hpp>

/// Fuzzes a function, with one generator for each parameter, or with none, `arbitrary` of each.
/// A value that fails its `where` never reaches the function. A binary has one FGEN_FUZZ.
///
///     FGEN_FUZZ(insert_keeps_order, trees(5).where(is_bst), fgen::in_range(0, 9));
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

/// Calls the function on the value of these choices, as the fuzzer would. Throws Error if they no
/// longer parse strictly or are not valid, since the value would then be another.
///
///     fgen::replay(insert_keeps_order, "n5ll5", trees(5).where(is_bst), fgen::in_range(0, 9));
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

/// The same for a literal, which may hold null bytes.
template <class F, std::size_t N, class... Gens>
void replay(F function, const char (&choices)[N], const Gens&... gens) {
  fgen::replay(std::move(function), std::string_view(choices, N - 1), gens...);
}

}  // namespace fgen
