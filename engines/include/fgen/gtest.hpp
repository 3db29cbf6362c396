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
/// A failed EXPECT_* or ASSERT_*, an exception or a crash is shrunk, saved and reported once. The
/// test also fails if a saved failure no longer parses, or if it finds almost no valid value. It is
/// skipped if the function skips every value. A second property of that name is `Suite.function_2`.
///
/// Write it at namespace scope. The generators, and what does not compile, are as for FGEN_FUZZ.
///
///     void fits_a_digit(int n) { EXPECT_EQ(std::to_string(n).size(), 1U); }
///     FGEN_PROPERTY(Digits, fits_a_digit, fgen::in_range(0, 9));
#define FGEN_PROPERTY(suite, function, ...)                                               \
  FGEN_DETAIL_COUNTING                                                                    \
  FGEN_DETAIL_PROPERTY(#suite, #function, FGEN_DETAIL_SUBJECT_OF(function, __VA_ARGS__)); \
  FGEN_DETAIL_COUNTED

/// FGEN_PROPERTY_F(Fixture, function, generators...) is to FGEN_PROPERTY what TEST_F is to TEST.
/// The arguments are as for FGEN_FUZZ_F.
///
///     struct Lists : testing::Test {
///       void SetUp() override { list = {1}; }
///       void grows(int n) { list.push_back(n); EXPECT_EQ(list.size(), 2U); }
///       std::vector<int> list;
///     };
///     FGEN_PROPERTY_F(Lists, grows);
#define FGEN_PROPERTY_F(fixture, function, ...)                                         \
  FGEN_DETAIL_COUNTING                                                                  \
  FGEN_DETAIL_PROPERTY_F(FGEN_DETAIL_JOIN(FgenFixture, __COUNTER__), fixture, function, \
                         __VA_ARGS__);                                                  \
  FGEN_DETAIL_COUNTED
