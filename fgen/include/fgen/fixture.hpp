// Set-up and tear-down around a function under test.
#pragma once

#include <fgen/detail/fixtures.hpp>

namespace fgen {

/// A fixture that also derives from this is set up once, and serves every value. Any other is set
/// up for each value. A failure that depends on what earlier values left behind cannot be shrunk.
///
///     struct Log { std::vector<int> lines; };
///     struct SharedLog : Log, fgen::SetUpOnce {};
struct SetUpOnce {};

/// The function, called inside a Fixture: any class with a default constructor. For a GoogleTest
/// fixture, SetUpTestSuite, SetUp and their counterparts run too. A member function is called on
/// the fixture. FGEN_FUZZ_F and FGEN_PROPERTY_F call this; call it yourself for `replay`.
///
///     struct Stack { std::vector<int> items; void push(int n) { items.push_back(n); } };
///     auto pushes = fgen::with_fixture<Stack>(&Stack::push);
///     pushes(7);
template <class Fixture, class F>
auto with_fixture(F function) {
  return detail::in_fixture<Fixture>(detail::Given<F>{std::move(function)});
}

}  // namespace fgen
