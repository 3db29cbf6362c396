// Runs the function of a fuzzer as an ordinary test. Link fgen::gtest; see docs/googletest.md.
#pragma once

// As a system header, this and what it includes stay out of a user's warnings and coverage reports.
#ifndef FGEN_DETAIL_CHECK_HEADERS
#pragma GCC system_header
#endif

#if !__has_include(<gtest/gtest.h>)
#error "fgen: <fgen/gtest.hpp> needs GoogleTest. Install libgtest-dev, or add it to the project"
#endif
#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <fgen/detail/property.hpp>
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

#define FGEN_DETAIL_JOIN(a, b) FGEN_DETAIL_PASTE(a, b)
#define FGEN_DETAIL_PASTE(a, b) a##b

namespace fgen::detail {

class PropertyTest final : public testing::Test {
 public:
  /// Called in the test, so that listing or filtering tests builds no generator.
  using MakeSubject = std::unique_ptr<Subject> (*)();

  explicit PropertyTest(MakeSubject make) : make_(make) {}

  static bool add(const char* suite, std::string name, const char* file, int line,
                  MakeSubject make) {
    // A qualified name would not get through --gtest_filter.
    for (char& c : name) c = std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
    // As a plain Test, it may share a suite with TEST.
    return testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line,
                                 [make]() -> testing::Test* { return new PropertyTest(make); });
  }

 private:
  void TestBody() override {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    const std::string name = std::string(test.test_suite_name()) + "." + test.name();
    for (const std::string& failure : run_property_test(*make_(), name, seed(), observe)) {
      ADD_FAILURE_AT(test.file(), test.line()) << failure;
    }
  }

  /// The same in every run, unless the user asks GoogleTest for randomness.
  static std::uint64_t seed() {
#ifdef GTEST_FLAG_GET
    const bool random = GTEST_FLAG_GET(shuffle) || GTEST_FLAG_GET(random_seed) != 0;
#else
    const bool random = testing::GTEST_FLAG(shuffle) || testing::GTEST_FLAG(random_seed) != 0;
#endif
    return random ? static_cast<std::uint64_t>(testing::UnitTest::GetInstance()->random_seed()) : 0;
  }

  static Verdict observe(const std::function<void()>& call) {
    using Reporter = testing::ScopedFakeTestPartResultReporter;
    testing::TestPartResultArray results;
    {
      const Reporter reporter(Reporter::INTERCEPT_ALL_THREADS, &results);
      call();
    }
    Verdict verdict;
    for (int i = 0; i < results.size(); ++i) {
      const testing::TestPartResult& result = results.GetTestPartResult(i);
      verdict.skipped = verdict.skipped || result.skipped();
      if (!result.failed()) continue;
      const std::string site = std::string(result.file_name() ? result.file_name() : "unknown") +
                               ":" + std::to_string(result.line_number());
      if (verdict.site.empty()) verdict.site = site;
      verdict.text += site + ": " + result.message() + "\n";
    }
    return verdict;
  }

  MakeSubject make_;
};

}  // namespace fgen::detail
