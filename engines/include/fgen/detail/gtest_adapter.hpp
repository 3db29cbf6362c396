// The GoogleTest test that FGEN_PROPERTY registers.
#pragma once

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <fgen/detail/property.hpp>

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
