// What a fuzzer hears of its runs under the real libFuzzer.
#include "tests/libfuzzer/support.hpp"

namespace libfuzzer {
namespace {

class Guided : public Fuzzer, public testing::WithParamInterface<const char*> {};

TEST_P(Guided, FindsTheBug) {
  const Outcome outcome = guided(GetParam(), "-seed=1 -runs=200000");
  EXPECT_THAT(outcome.err, HasSubstr("check failed on this input"));
}

INSTANTIATE_TEST_SUITE_P(Feedback, Guided,
                         testing::Values("product", "float", "word", "strcmp", "long", "library",
                                         "score"),
                         [](const auto& test) { return test.param; });

using Feedback = Fuzzer;

// A second file may be kept for its stack depth, which depends on how the frames are aligned.
TEST_F(Feedback, BuildingAValueIsNotCoverage) {
  const Outcome outcome = guided("none", "-seed=1 -runs=20000");
  EXPECT_THAT(outcome.err, ContainsRegex("DONE +cov: [0-9] ft: [0-9] corp: [12]/"));
}

TEST_F(Feedback, AUsersMaxLenAndUseCmpWin) {
  EXPECT_EQ(guided("long", "-seed=1 -runs=20000 -max_len=8000").status, 0);
  EXPECT_EQ(guided("product", "-seed=1 -runs=20000 -use_cmp=0").status, 0);
}

TEST_F(Feedback, TheValueProfileHearsEveryRun) {
  EXPECT_EQ(guided("unheard", "-seed=1 -runs=1000 -use_value_profile=1").status, 0);
  EXPECT_THAT(guided("unheard", "-seed=1 -runs=1000").err, HasSubstr("check failed on this input"));
  EXPECT_THAT(
      guided("product FGEN_OPERATORS=redraw_span", "-seed=1 -runs=1000 -use_value_profile=1").err,
      ContainsRegex("DONE .* corp: [1-9][0-9]+/"));
}

TEST_F(Feedback, EventsAreKeptAndCounted) {
  ASSERT_EQ(guided("events FGEN_SEED=0", "-seed=1 -runs=5000 corpus").status, 0);
  const Outcome outcome = guided("events", "--fgen report corpus -o page.html");
  EXPECT_THAT(outcome.out,
              HasSubstr("event 'always': " + std::to_string(files("corpus").size()) + " files"));
  for (char residue = 'b'; residue < 'a' + 20; ++residue) {
    EXPECT_THAT(outcome.out, HasSubstr(std::string("event 'residue <") + residue + ">': "));
  }
  EXPECT_THAT(read("page.html"), HasSubstr("<td>residue &lt;t&gt;</td>"));
}

}  // namespace
}  // namespace libfuzzer
