// Makes a fuzzer of a function. Build it with fgen_add_fuzzer.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#include <fgen/detail/entry.hpp>

/// FGEN_FUZZ(function, generators...) defines a fuzzer that calls the function with one value of
/// each generator. With no generators, it takes `arbitrary` of each parameter. A value that fails
/// its `where` never reaches the function, which reports a bug by crashing, asserting or throwing.
///
/// Write it at namespace scope. A binary may hold many; `--fuzz=NAME` chooses one. In a test that
/// links fgen::gtest it defines no fuzzer. The function may be overloaded or a template if
/// generators are given. `&Class::member` is called on a new object, as in FGEN_FUZZ_F.
///
/// It does not compile if the generators do not match the parameters, or if the function returns
/// bool. The fuzzer refuses to start if a generator is void or throws Error while it is built.
///
///     void reads_back(int n) { assert(std::stoi(std::to_string(n)) == n); }
///     FGEN_FUZZ(reads_back, fgen::in_range(-999, 999));
#define FGEN_FUZZ(function, ...)                                                \
  FGEN_DETAIL_COUNTING                                                          \
  FGEN_DETAIL_FUZZER(#function, FGEN_DETAIL_SUBJECT_OF(function, __VA_ARGS__)); \
  FGEN_DETAIL_COUNTED

/// FGEN_FUZZ_F(Fixture, function, generators...) is the same inside a fixture; see `with_fixture`.
/// The function is a public or protected member of the fixture, or else a plain function.
///
///     struct Queue { std::vector<int> items; void holds(int n) { items.push_back(n); } };
///     FGEN_FUZZ_F(Queue, holds);
#define FGEN_FUZZ_F(fixture, function, ...)                                                       \
  FGEN_DETAIL_COUNTING                                                                            \
  FGEN_DETAIL_FUZZ_F(FGEN_DETAIL_JOIN(FgenFixture, __COUNTER__), fixture, function, __VA_ARGS__); \
  FGEN_DETAIL_COUNTED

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
  auto target = detail::as_target(std::move(function));
  const auto arguments = detail::arguments_for(target, gens...);
  if constexpr (Generator<decltype(arguments)>) {
    auto parsed = parse(arguments, choices);
    if (!parsed || !parsed->rest.empty()) {
      detail::throw_error("replay: " + fgen::quoted(choices) +
                          " is not a valid choice string of these generators. Have they changed?");
    }
    detail::call(target, parsed->value);
  }
}

/// The same for a string literal, which is taken whole even if it holds null bytes.
template <class F, std::size_t N, class... Gens>
void replay(F function, const char (&choices)[N], const Gens&... gens) {
  fgen::replay(std::move(function), std::string_view(choices, N - 1), gens...);
}

}  // namespace fgen
