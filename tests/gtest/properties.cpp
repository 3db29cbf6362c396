#include <csignal>
#include <cstdlib>
#include <iostream>
#include <set>

#include <fgen/gtest.hpp>

namespace {

using Digits = std::vector<int>;
fgen::Gen<Digits> digits() { return fgen::vector_of(fgen::in_range(0, 9), 0, 20); }
bool ascending(const Digits& list) { return std::is_sorted(list.begin(), list.end()); }

void prints(const Digits& list) {
  ASSERT_TRUE(ascending(list));
  std::cout << "ran " << fgen::show(list) << "\n";
}
void takes_any(int /*number*/) {}
void has_no_seven(const Digits& list) {
  for (const int digit : list) EXPECT_NE(digit, 7) << "an \x1b[31munlucky digit";
}
void is_short(const Digits& list) { ASSERT_LT(list.size(), 3U); }
void throws(int number) {
  if (number > 41) throw std::out_of_range("too large: " + std::to_string(number));
}
void fails_in_two_places(int number) {
  ASSERT_LT(number, 900) << "the high one";
  ASSERT_NE(number, 1) << "the low one";
}
void skips(int /*number*/) { GTEST_SKIP() << "no GPU here"; }
void mostly_skips(int number) {
  if (number > 0) GTEST_SKIP();
}
void overflows(const Digits& list) {
  if (list.size() > 2) std::raise(SIGSEGV);
}
void exits(int number) {
  if (number > 6) std::exit(0);
}
void needs_small(int number) { ASSERT_LT(number, 500); }
void guarded(int number) {
  needs_small(number);
  if (testing::Test::HasFatalFailure()) return;
  if (number >= 500) std::abort();
}
void dies_unless_three(int number) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  ASSERT_DEATH(number == 3 ? void() : std::abort(), "");
  ASSERT_DEATH(std::abort(), "");
}
void aborts(int number) {
  if (number == 6) std::abort();
}
bool throws_on_six(int number) { return number == 6 ? throw std::runtime_error("six") : true; }

void is_a_short_text(const std::string& text) { ASSERT_LT(text.size(), 256U); }
void is_a_short_list(const Digits& list) { ASSERT_LT(list.size(), 300U); }
void has_few_values(const std::vector<int>& list) {
  ASSERT_LT(std::set(list.begin(), list.end()).size(), 10U);
}

namespace inner {
void qualified(int /*number*/) {}
}  // namespace inner

TEST(Passing, BesideAPlainTest) { EXPECT_TRUE(ascending({})); }
FGEN_PROPERTY(Passing, prints, digits().where(ascending));
FGEN_PROPERTY(Passing, takes_any, fgen::in_range(0, 9).where([](int n) { return n == 3; }));
FGEN_PROPERTY(Passing, inner::qualified);

FGEN_PROPERTY(Twice, throws, fgen::in_range(0, 999));
FGEN_PROPERTY(Twice, throws, fgen::in_range(0, 9));

FGEN_PROPERTY(Failing, has_no_seven, digits());
FGEN_PROPERTY(Failing, is_short, digits().where(ascending));
FGEN_PROPERTY(Failing, throws, fgen::in_range(0, 999));
FGEN_PROPERTY(Failing, fails_in_two_places, fgen::in_range(0, 999));
FGEN_PROPERTY(Large, is_a_short_text, fgen::strings(0, 10'000));
FGEN_PROPERTY(Large, is_a_short_list, fgen::vector_of(fgen::arbitrary<int>(), 0, 2000));
FGEN_PROPERTY(Large, has_few_values,
              fgen::vector_of(fgen::arbitrary<int>(), 0, 50).where(ascending));
FGEN_PROPERTY(Crashing, aborts, fgen::in_range(0, 9));
FGEN_PROPERTY(Predicate, takes_any, fgen::in_range(0, 9).where(throws_on_six));

FGEN_PROPERTY(Rare, takes_any, fgen::in_range(0, 9999).where([](int n) { return n == 0; }, "zero"));
FGEN_PROPERTY(Never, takes_any, fgen::in_range(0, 9).where([](int n) { return n < 0; }, "minus"));
FGEN_PROPERTY(Never, mostly_skips, fgen::in_range(0, 199));
FGEN_PROPERTY(Skipped, skips, fgen::in_range(0, 9));
FGEN_PROPERTY(Crashing, overflows, digits());
TEST(Crashing, IsFollowedByOtherTests) { EXPECT_FALSE(ascending({1, 0})); }
FGEN_PROPERTY(Failing, exits, fgen::in_range(0, 999));
FGEN_PROPERTY(Failing, guarded, fgen::in_range(0, 999));
FGEN_PROPERTY(SafeDeathTest, dies_unless_three, fgen::in_range(0, 5));

class Each : public testing::Test {
 public:
  static void SetUpTestSuite() { std::cout << "[suite]"; }
  static void TearDownTestSuite() { std::cout << "[/suite]"; }

 protected:
  void counts(bool /*value*/) { std::cout << "[" << ++calls_ << "]"; }

 private:
  void SetUp() override { std::cout << "[up]"; }
  void TearDown() override { std::cout << "[down]"; }
  int calls_ = 0;
};
struct Once : Each, fgen::SetUpOnce {};
struct Unready : testing::Test {
  void SetUp() override { GTEST_SKIP() << "no server here"; }
};
struct Broken : testing::Test, fgen::SetUpOnce {
  void SetUp() override { FAIL() << "no disk here"; }
};

FGEN_PROPERTY_F(Each, counts);
TEST_F(Each, SharesItsSuite) { counts(true); }
FGEN_PROPERTY_F(Once, counts);
FGEN_PROPERTY_F(Unready, aborts, fgen::in_range(0, 9));
FGEN_PROPERTY_F(Broken, aborts, fgen::in_range(0, 9));

}  // namespace

// In a test binary this defines no entry point, which another file's could clash with.
FGEN_FUZZ(takes_any);
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* /*data*/, std::size_t /*size*/) {
  return 0;
}
