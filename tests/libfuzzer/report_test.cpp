// What a fuzzer says after a crash, and whom it blames.
#include <regex>

#include "tests/libfuzzer/support.hpp"

namespace libfuzzer {
namespace {

using FuzzerReport = Fuzzer;

const auto blames_nothing =
    AllOf(HasSubstr("No input is known to be the cause"), Not(HasSubstr("your generator")),
          Not(HasSubstr("failed on this input")), Not(HasSubstr("--fgen minimize")));

TEST_F(FuzzerReport, DoesNotRunTheHarnesssSetUpAgain) {
  const Outcome outcome = drop_in("journal", "-seed=1 -runs=100000 --journal");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("failed on this input"), HasSubstr("value:   ")));
  EXPECT_THAT(read("journal"), testing::StartsWith("ran\nran\n"));

  const Outcome minimized = drop_in("journal", "--fgen minimize crash-* -o small --journal");
  EXPECT_THAT(minimized.err, Not(HasSubstr("warning")));
  EXPECT_EQ(read("small").size(), 2U);
}

TEST_F(FuzzerReport, IsNoChildForTheHarnessToWaitFor) {
  EXPECT_EQ(drop_in("waits", "-runs=10 -timeout=60").status, 0);
}

TEST_F(FuzzerReport, BlamesNoInputForMemoryThatGrows) {
  const Outcome outcome = drop_in("hoard", "-seed=1 -rss_limit_mb=100");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("reached its memory limit"), blames_nothing));
  EXPECT_THAT(files(".", "crash-"), IsEmpty());
}

TEST_F(FuzzerReport, BlamesNoInputForALeakFromTheSetUp) {
  // LeakSanitizer finds the first at exit. libFuzzer finds the second after a run that allocates.
  for (const char* habit : {"leaky_set_up", "leaky_cache"}) {
    const Outcome outcome = drop_in(habit, "-seed=1 -runs=100");
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("leaked before the first run"), blames_nothing));
  }
}

TEST_F(FuzzerReport, BlamesTheInputThatAWorkerThreadFailsOn) {
  EXPECT_THAT(drop_in("worker", "-seed=1 -runs=100000").err, ContainsRegex("value:   [^\n]*,"));
}

TEST_F(FuzzerReport, BlamesTheGeneratorOnlyIfItFailsAgain) {
  EXPECT_THAT(fuzz("worn_predicate", "-seed=1 -runs=100000").err, blames_nothing);
  EXPECT_THAT(fuzz("worn_predicate", "--fgen sample -n 1000").err, blames_nothing);
}

TEST_F(FuzzerReport, BlamesAPredicateThatExitsOrLeaks) {
  for (const char* scenario : {"exiting_predicate", "leaky_predicate"}) {
    EXPECT_THAT(fuzz(scenario, "-seed=1 -runs=100000").err,
                HasSubstr("in your generator or predicate"));
  }
}

TEST_F(FuzzerReport, ShowsTheRestOfAValueWhosePrinterCrashes) {
  EXPECT_THAT(fuzz("cursed", "-runs=10").err,
              ContainsRegex("value:   Box.*[{]<printing crashes>, tag[}]"));
}

TEST_F(FuzzerReport, EndsAPredicateThatHangsInTheMutator) {
  const Outcome outcome = fuzz("endless_predicate", "-seed=1 -timeout=1 corpus");
  EXPECT_THAT(outcome.err, HasSubstr("in your generator or predicate, not in the code under test "
                                     "(it hangs)\nchoices: "));
}

TEST_F(FuzzerReport, ServesAHarnessWithItsOwnMainAndMutator) {
#ifndef OWN_MAIN_FUZZER
  GTEST_SKIP() << "this Clang keeps libFuzzer elsewhere";
#else
  EXPECT_THAT(run(OWN_MAIN_FUZZER " -seed=1 -runs=100000").err,
              AllOf(HasSubstr("own LLVMFuzzerCustomMutator makes"),
                    HasSubstr("value:   \\x01watchword"), ContainsRegex("fgen: [1-9][0-9]* runs")));
  EXPECT_EQ(run(OWN_MAIN_FUZZER " --fgen minimize crash-* -o small").status, 0);
#endif
}

TEST_F(FuzzerReport, IsShortAndCannotPassForAnotherCrash) {
  write("crash", "a(( # x.c:1: panic: no\npanic: no\nERROR: AddressSanitizer: SEGV\n" +
                     std::string(900'000, 'a'));
  const std::string log = drop_in("fragile", "crash").err;
  const std::string report = log.substr(log.find("fgen: the harness failed"));
  EXPECT_LT(report.size(), 4000U);
  EXPECT_THAT(report, AllOf(HasSubstr("\n       | panic\\072 no\n"), HasSubstr("cut short"),
                            Not(HasSubstr("panic:")), Not(HasSubstr("ERROR:"))));
}

TEST_F(FuzzerReport, PutsTheValueBeforeTheSummary) {
  EXPECT_THAT(fuzz("signal", "-seed=1").err,
              AllOf(ContainsRegex("value: .*\nfgen: [0-9]+ runs"), Not(HasSubstr("operator"))));
}

/// The names that ClusterFuzz would tell this crash by: those above libFuzzer's call of the
/// harness, less those that it skips.
std::vector<std::string> crash_state(const std::string& log) {
  const std::regex frame(R"(#\d+ 0x\w+ in (?:\(anonymous namespace\)::)?([^(\n]*))");
  const std::regex skipped(
      "(fuzzer::|LLVMFuzzerTestOneInput|__sanitizer|_*pthread_kill|.*raise|"
      ".*abort|gsignal).*");
  std::vector<std::string> names;
  for (std::sregex_iterator match(log.begin(), log.end(), frame), end; match != end; ++match) {
    const std::string name = (*match)[1];
    if (name.find("ExecuteCallback") != std::string::npos) break;
    if (!std::regex_match(name, skipped)) names.push_back(name);
  }
  return names;
}

TEST_F(FuzzerReport, AddsNoFrameThatAClusterWouldCount) {
  if (run("command -v llvm-symbolizer").status != 0) GTEST_SKIP() << "needs llvm-symbolizer";
  // Debian's sanitizers look only for the symbolizer of their own release.
  const auto state_of = [&](const std::string& fuzzer) {
    return crash_state(run("ASAN_SYMBOLIZER_PATH=$(command -v llvm-symbolizer) " + fuzzer +
                           " -seed=1 -print_funcs=0")
                           .err);
  };
  EXPECT_THAT(state_of("HABIT=fragile " TROUBLED_FUZZER), testing::ElementsAre("parse_call"));
  EXPECT_THAT(state_of("SCENARIO=signal $SCENARIO_FUZZER"), testing::ElementsAre("open_box"));
}

using MinimizeAfresh = Fuzzer;

TEST_F(MinimizeAfresh, ServesAHarnessWithAThread) {
  write("crash", "a(b,c);");
  const Outcome outcome = drop_in("worker", "--fgen minimize crash -o small");
  EXPECT_THAT(outcome.out, HasSubstr("failure: abort"));
  EXPECT_EQ(read("small"), ",");
}

TEST_F(MinimizeAfresh, GivesNoResultThatOnlyAForkFailsOn) {
  write("innocent", "a;");
  const Outcome outcome = drop_in("no_forks", "--fgen minimize innocent -o small");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("not in a fresh one"));
  EXPECT_THAT(files(".", "small"), IsEmpty());
}

TEST_F(MinimizeAfresh, StartsAgainIfAForkMisledIt) {
  write("crash", "a;b;c;d;e;");
  EXPECT_EQ(drop_in("odd_forks", "--fgen minimize crash -o small").status, 0);
  EXPECT_EQ(read("small").size(), 6U);
}

}  // namespace
}  // namespace libfuzzer
