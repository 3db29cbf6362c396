// Runs the function of a fuzzer as an ordinary test. Link fgen::gtest; see docs/googletest.md.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#if !__has_include(<gtest/gtest.h>)
#error "fgen: <fgen/gtest.hpp> needs GoogleTest. Install libgtest-dev, or add it to the project"
#endif

#include <fgen/detail/gtest_adapter.hpp>
#include <fgen/fuzz.hpp>

/// FGEN_PROPERTY(Suite, function, generators...) registers the test `Suite.function`. It replays
/// the saved failures, then calls the function on up to 1,000 distinct valid values (or FGEN_RUNS).
/// A failed EXPECT_* or ASSERT_*, or an exception, is shrunk, saved and reported once. The test
/// also fails if a saved failure no longer parses, or if it finds almost no valid value.
///
/// Write it at namespace scope. The generators, and what does not compile, are as for FGEN_FUZZ.
///
///     void fits_a_digit(int n) { EXPECT_EQ(std::to_string(n).size(), 1U); }
///     FGEN_PROPERTY(Digits, fits_a_digit, fgen::in_range(0, 9));
#define FGEN_PROPERTY(suite, function, ...)                                                  \
  [[maybe_unused]] static const bool FGEN_DETAIL_JOIN(fgen_property_, __COUNTER__) =         \
      ::fgen::detail::PropertyTest::add(#suite, #function, __FILE__, __LINE__,               \
                                        []() -> std::unique_ptr<::fgen::detail::Subject> {   \
                                          return FGEN_DETAIL_SUBJECT(function, __VA_ARGS__); \
                                        })
