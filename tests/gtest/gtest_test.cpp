// FGEN_PROPERTY as its user sees it: by what a test binary prints and leaves behind.
#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::SizeIs;

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

class Properties : public support::InScratch {
 protected:
  Outcome test(const std::string& filter, const std::string& settings = {}) const {
    return run(settings + " " PROPERTIES " --gtest_print_time=0 --gtest_filter=" + filter);
  }
  /// The output of a test that fails exactly once.
  std::string failure(const std::string& filter, const std::string& settings = {}) const {
    const Outcome outcome = test(filter, settings);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(occurrences(outcome.out, ": Failure\n"), 1U) << outcome.out;
    return outcome.out;
  }
};

TEST_F(Properties, ShareABinaryAndASuiteWithOtherTests) {
  const Outcome outcome = test("Passing.*");
  EXPECT_EQ(outcome.status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("[  PASSED  ] 4 tests"), HasSubstr("inner__qualified")));
  EXPECT_EQ(occurrences(outcome.out, "ran {"), 1000U);
  EXPECT_THAT(files("."), IsEmpty());
}

TEST_F(Properties, DrawTheSameValuesUntilGivenASeed) {
  const std::string first = test("Passing.prints", "FGEN_RUNS=30").out;
  EXPECT_EQ(occurrences(first, "ran {"), 30U);
  EXPECT_EQ(test("Passing.prints", "FGEN_RUNS=30").out, first);
  EXPECT_NE(test("Passing.prints", "FGEN_RUNS=30 GTEST_RANDOM_SEED=5").out, first);
  EXPECT_THAT(failure("Passing.prints", "FGEN_RUNS=many"), HasSubstr("FGEN_RUNS takes"));
}

TEST_F(Properties, ReportAnExpectationOnceWithTheSmallestValue) {
  EXPECT_THAT(failure("Failing.has_no_seven"),
              AllOf(HasSubstr("actual: 7 vs 7"), HasSubstr("an \\x1b[31munlucky"),
                    HasSubstr("choices: \",7.\"\nvalue:   {7}\n"),
                    HasSubstr("--gtest_filter=Failing.has_no_seven"),
                    HasSubstr("fgen::replay(has_no_seven, \",7.\", digits());")));
}

TEST_F(Properties, ReachLargeAndVariedValues) {
  for (const std::string seed : {"1", "2", "3"}) {
    const std::string settings = "FGEN_FAILURES=" + seed + " GTEST_RANDOM_SEED=" + seed;
    EXPECT_THAT(failure("Large.is_a_short_text", settings), HasSubstr("256 vs 256"));
    EXPECT_THAT(failure("Large.is_a_short_list", settings), HasSubstr("300 vs 300"));
    EXPECT_THAT(failure("Large.has_few_values", settings), HasSubstr("10 vs 10"));
  }
}

TEST_F(Properties, ShrinkAssertionsAndExceptions) {
  EXPECT_THAT(failure("Failing.is_short"), HasSubstr("value:   {0, 0, 0}\n"));
  EXPECT_THAT(failure("Failing.throws"), HasSubstr("threw std::out_of_range: too large: 42\n"));
  EXPECT_THAT(failure("Predicate.*"), AllOf(HasSubstr("predicate threw std::runtime_error: six"),
                                            HasSubstr("choices: \"6\"")));
}

TEST_F(Properties, DoNotSlipToAnotherAssertion) {
  write("fgen-failures/Failing.fails_in_two_places/high", "\xe7\x03");
  EXPECT_THAT(failure("Failing.fails_in_two_places"),
              AllOf(HasSubstr("the high one"), HasSubstr("value:   900\n")));
}

TEST_F(Properties, SaveAFailureAndReplayItFirst) {
  failure("Failing.has_no_seven", "FGEN_FAILURES=saved");
  ASSERT_THAT(files("saved/Failing.has_no_seven"), SizeIs(1));
  EXPECT_EQ(read(files("saved/Failing.has_no_seven")[0]), ",7.");
  EXPECT_THAT(failure("Failing.has_no_seven", "FGEN_FAILURES=saved FGEN_RUNS=1"),
              HasSubstr("replayed from saved/"));
  EXPECT_THAT(files("saved/Failing.has_no_seven"), SizeIs(1));
}

TEST_F(Properties, OfOneFunctionKeepTheirFailuresApart) {
  EXPECT_THAT(failure("Twice.*"), HasSubstr("OK ] Twice.throws_2"));
}

TEST_F(Properties, StillReportWhatTheyCannotSave) {
  write("file", "");
  EXPECT_THAT(failure("Failing.has_no_seven", "FGEN_FAILURES=file"),
              AllOf(HasSubstr("value:   {7}\n"), HasSubstr("not saved: cannot make")));
}

TEST_F(Properties, FailOnASavedFileThatNoLongerParses) {
  write("fgen-failures/Passing.prints/old", ",1,x.");
  EXPECT_THAT(failure("Passing.prints", "FGEN_RUNS=1"),
              HasSubstr("old no longer parses strictly: the choice \"x\" at byte 3"));
  EXPECT_EQ(read("fgen-failures/Passing.prints/old"), ",1,x.");
}

TEST_F(Properties, FailWhenAlmostNothingGetsThrough) {
  EXPECT_THAT(failure("Rare.*"),
              AllOf(HasSubstr("almost nothing got through"), HasSubstr("'zero'")));
  EXPECT_THAT(failure("Never.takes_any"), AllOf(HasSubstr("never ran"), HasSubstr("'minus'")));
  EXPECT_THAT(failure("Never.mostly_skips"), HasSubstr("the function skipped 199"));
}

TEST_F(Properties, AreSkippedIfEveryValueIs) {
  const Outcome outcome = test("Skipped.*:Unready.*");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("no GPU here"), HasSubstr("no server here"),
                                 HasSubstr("[  SKIPPED ] 2 tests")));
}

TEST_F(Properties, ShrinkACrashAndGoOnWithTheOtherTests) {
  for (const char* round : {"found", "replayed"}) {
    SCOPED_TRACE(round);
    const Outcome outcome = test("Crashing.*");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out,
                AllOf(HasSubstr("value:   6\n"), HasSubstr("value:   {0, 0, 0}\n"),
                      HasSubstr("crashed: signal 11"), HasSubstr("[  PASSED  ] 1 test")));
    EXPECT_EQ(occurrences(outcome.out, "[ RUN      ]"), 3U);
    EXPECT_THAT(files("fgen-failures/Crashing.overflows"), SizeIs(1));
  }
}

TEST_F(Properties, TakeAnExitForAFailure) {
  EXPECT_THAT(failure("Failing.exits"),
              AllOf(HasSubstr("a call of exit"), HasSubstr("value:   7\n")));
}

TEST_F(Properties, SeeAFatalFailureOfTheValueAtHand) {
  EXPECT_THAT(failure("Failing.guarded"),
              AllOf(HasSubstr("500 vs 500"), Not(HasSubstr("crashed"))));
}

TEST_F(Properties, GiveTheRightValueUnderThreadSafeDeathTests) {
  EXPECT_THAT(failure("SafeDeathTest.*"), HasSubstr("value:   3\n"));
}

TEST_F(Properties, SetUpAFixtureForEachValueOrOnce) {
  EXPECT_THAT(
      test("Each.*").out,
      testing::ContainsRegex(R"(\[suite\].*counts.\[up\]\[1\]\[down\]\[up\]\[1\]\[down\]\[  )"
                             R"(.*\[/suite\].*PASSED  \] 2)"));
  const std::string once = test("Once.*").out;
  EXPECT_THAT(once, HasSubstr("\n[up][1][2][down][  "));
  EXPECT_EQ(occurrences(once, "[suite]"), 1U);
  EXPECT_THAT(failure("Broken.*"), HasSubstr("no disk here"));
}

#ifdef ASSERTION_FUZZER
TEST_F(Properties, AnAssertionIsACrashUnderTheFuzzer) {
  const Outcome outcome = run(ASSERTION_FUZZER " -seed=1 -runs=10000");
  EXPECT_NE(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("actual: 7 vs 7"));
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("avoids_seven failed on this input"), Not(HasSubstr("Done"))));
  EXPECT_THAT(files(".", "crash-"), SizeIs(1));
}

TEST_F(Properties, ASkipUnderTheFuzzerIsSilentAndNotValid) {
  write("even", "4");
  EXPECT_EQ(run(ASSERTION_FUZZER " -runs=1000 even").out, "");
  EXPECT_THAT(run(ASSERTION_FUZZER " -seed=1").err,
              testing::ContainsRegex(" [1-9]?[0-9]\\.[0-9]% valid"));
}
#endif

}  // namespace
