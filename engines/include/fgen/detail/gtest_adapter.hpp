// The GoogleTest test that FGEN_PROPERTY registers.
#pragma once

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>

#include <fgen/detail/entry.hpp>
#include <fgen/detail/property.hpp>

namespace fgen::detail {

// Each value must look like a test of its own: HasFatalFailure() is to answer for that value, and a
// death test's child finds its place by counting. GoogleTest has no public way to reset either, so
// two private members are reached through an explicit instantiation, which may name them.
struct TestParts {
  friend auto member_of(TestParts);
};
struct DeathTestCount {
  friend auto member_of(DeathTestCount);
};
template <class Tag, auto Pointer>
struct Reveal {
  friend auto member_of(Tag /*tag*/) { return Pointer; }
};
template struct Reveal<TestParts, &testing::TestResult::test_part_results_>;
template struct Reveal<DeathTestCount, &testing::TestResult::death_test_count_>;

inline const testing::TestInfo& current_test() {
  return *testing::UnitTest::GetInstance()->current_test_info();
}

/// While it lives, assertions are recorded in the test's result but not printed. They are then
/// taken out again.
class QuietReporter final : testing::ScopedFakeTestPartResultReporter {
 public:
  explicit QuietReporter(testing::TestResult& result)
      : ScopedFakeTestPartResultReporter(INTERCEPT_ALL_THREADS, nullptr),
        parts(result.*member_of(TestParts{})) {
    parts.swap(earlier_);
    result.*member_of(DeathTestCount{}) = 0;
  }
  QuietReporter(const QuietReporter&) = delete;
  QuietReporter& operator=(const QuietReporter&) = delete;
  ~QuietReporter() override { parts.swap(earlier_); }

  std::vector<testing::TestPartResult>& parts;

 private:
  void ReportTestPartResult(const testing::TestPartResult& part) override { parts.push_back(part); }

  std::vector<testing::TestPartResult> earlier_;
};

inline Verdict observe_assertions(const std::function<void()>& call) {
  const QuietReporter reporter(const_cast<testing::TestResult&>(*current_test().result()));
  call();
  Verdict verdict;
  for (const testing::TestPartResult& part : reporter.parts) {
    if (part.skipped()) verdict.skip = part.message();
    if (!part.failed()) continue;
    const std::string site = std::string(part.file_name() ? part.file_name() : "unknown") + ":" +
                             std::to_string(part.line_number());
    if (verdict.site.empty()) verdict.site = site;
    verdict.text += site + ": " + part.message() + "\n";
  }
  return verdict;
}

/// The same in every run, unless the user asks GoogleTest for randomness.
inline std::uint64_t property_seed() {
#ifdef GTEST_FLAG_GET
  const bool random = GTEST_FLAG_GET(shuffle) || GTEST_FLAG_GET(random_seed) != 0;
#else
  const bool random = testing::GTEST_FLAG(shuffle) || testing::GTEST_FLAG(random_seed) != 0;
#endif
  return random ? static_cast<std::uint64_t>(testing::UnitTest::GetInstance()->random_seed()) : 0;
}

inline void test_property(const Subject& subject) {
  const testing::TestInfo& test = current_test();
  const std::string name = std::string(test.test_suite_name()) + "." + test.name();
  const PropertyResult result =
      run_property_test(subject, name, property_seed(), observe_assertions);
  for (const std::string& failure : result.failures) {
    ADD_FAILURE_AT(test.file(), test.line()) << failure;
  }
  if (result.failures.empty() && result.skip) GTEST_SKIP() << *result.skip;
}

/// `Make` builds the subject. It is called in the test, so that listing builds no generator.
template <class Make>
struct PropertyTest final : testing::Test {
  void TestBody() override { test_property(*Make()()); }
};

/// What GoogleTest gets for a property with a fixture, once that has run on fixtures of its own.
template <class Fixture>
struct SpentTest final : Fixture {
  void SetUp() override {}
  void TestBody() override {}
  void TearDown() override {}
};

template <class Make>
bool add_property(const char* suite, std::string name, const char* file, int line, Make /*make*/) {
  if (name.starts_with('&')) name.erase(0, name.find_last_of("&:") + 1);
  // A qualified name would not get through --gtest_filter.
  for (char& c : name) c = std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
  name = claim_test_name(suite, name);
  using Function = typename std::invoke_result_t<Make>::element_type::Function;
  // By the type that it makes, a test may share a suite with TEST or with TEST_F.
  return testing::RegisterTest(suite, name.c_str(), nullptr, nullptr, file, line, [] {
    if constexpr (requires { requires TestFixture<typename Function::Fixture>; }) {
      using Fixture = typename Function::Fixture;
      // Before that object is made, so that no two fixtures are alive at once.
      test_property(*Make()());
      return static_cast<Fixture*>(new SpentTest<Fixture>);
    } else {
      return static_cast<testing::Test*>(new PropertyTest<Make>);
    }
  });
}

}  // namespace fgen::detail

#define FGEN_DETAIL_PROPERTY(suite, name, ...)                                       \
  [[maybe_unused]] static const bool FGEN_DETAIL_JOIN(fgen_property_, __COUNTER__) = \
      ::fgen::detail::add_property(suite, name, __FILE__, __LINE__, [] { return __VA_ARGS__; })

#define FGEN_DETAIL_PROPERTY_F(heir, fixture, function, ...) \
  namespace {                                                \
  FGEN_DETAIL_HEIR(heir, fixture, function);                 \
  }                                                          \
  FGEN_DETAIL_PROPERTY(#fixture, #function,                  \
                       FGEN_DETAIL_SUBJECT_F(heir, fixture, function, __VA_ARGS__))
