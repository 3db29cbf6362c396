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

/// Registers the test `Suite.function`. It replays the saved failures, then draws valid values. A
/// failed EXPECT_* or ASSERT_*, or an exception, is shrunk and reported once.
///
///     FGEN_PROPERTY(Trees, insert_keeps_order, trees(5).where(is_bst), fgen::in_range(0, 9));
#define FGEN_PROPERTY(suite, function, ...)                                                  \
  [[maybe_unused]] static const bool FGEN_DETAIL_JOIN(fgen_property_, __COUNTER__) =         \
      ::fgen::detail::PropertyTest::add(#suite, #function, __FILE__, __LINE__,               \
                                        []() -> std::unique_ptr<::fgen::detail::Subject> {   \
                                          return FGEN_DETAIL_SUBJECT(function, __VA_ARGS__); \
                                        })
