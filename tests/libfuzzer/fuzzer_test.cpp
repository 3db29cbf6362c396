// A typed fuzzer under the real libFuzzer.
#include "tests/libfuzzer/support.hpp"

namespace libfuzzer {
namespace {

TEST_F(Fuzzer, SeedsAnAbsentCorpusAndReportsWhatItDid) {
  const Outcome outcome = run("FGEN_PROFILE=1 $SCENARIO_FUZZER -seed=1 -runs=3000 corpus");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("is active: fuzzing open_box"), HasSubstr("100.0% valid"),
                    ContainsRegex("redraw_span +[1-9][0-9]* +[1-9]"),
                    ContainsRegex("cross_splice +[1-9][0-9]* +[1-9]"),
                    ContainsRegex("engine_leaf +[1-9][0-9]* +[1-9]")));
  EXPECT_GT(files("corpus").size(), 20U);
  EXPECT_EQ(fuzz("none", "--fgen check corpus").status, 0);
  EXPECT_THAT(fuzz("none", "-runs=0 corpus").err, Not(HasSubstr("fgen: chose")));
}

TEST_F(Fuzzer, SeedsItselfWithNoDirectoryAndLeavesNoFile) {
  EXPECT_THAT(fuzz("none", "-seed=1 -runs=500").err, HasSubstr("fgen: chose"));
  EXPECT_THAT(files("."), IsEmpty());
}

TEST_F(Fuzzer, RunsOnTheEnginesOwnInputsWithoutSeeds) {
  // The empty input, then "\n"; and with one byte of room, the mutator can make nothing whole.
  for (const char* flags : {"-runs=500", "-runs=500 -max_len=1"}) {
    const Outcome outcome = run(std::string("FGEN_SEED=0 $SCENARIO_FUZZER -seed=1 ") + flags);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, Not(HasSubstr("fgen: chose")));
  }
}

TEST_F(Fuzzer, KeepsTheHarnesssOwnInitialize) {
  EXPECT_THAT(fuzz("initialize", "-runs=0").out, HasSubstr("own set-up ran"));
}

TEST_F(Fuzzer, WarnsOfForeignAndCutFilesAndKeepsThem) {
  write("corpus/foreign", "<html>not choices</html>");
  write("corpus/long", std::string(3000, ','));
  const Outcome outcome = fuzz("none", "-seed=1 -runs=2000 -max_len=100 corpus");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("fgen: chose"));
  EXPECT_THAT(outcome.err, HasSubstr("2 of 2 corpus files no longer parse strictly"));
  EXPECT_EQ(read("corpus/foreign"), "<html>not choices</html>");
}

TEST_F(Fuzzer, SaysWhichPredicateLetsNothingThrough) {
  for (const char* arguments : {"-runs=4 corpus", "-runs=4", "--fgen seed corpus --calls 100"}) {
    const Outcome outcome =
        run(std::string("SCENARIO=impossible FGEN_SEED=0.2 $SCENARIO_FUZZER ") + arguments);
    EXPECT_THAT(outcome.err,
                AllOf(ContainsRegex("'acceptable' at .*scenario_fuzzer.cpp:[0-9]+ rejected [1-9]"),
                      HasSubstr("narrow the generator")));
  }
}

TEST_F(Fuzzer, DoesNotTakeAMistypedCrashFileForACorpus) {
  EXPECT_NE(fuzz("none", "-runs=10 crash-1234").status, 0);
  EXPECT_NE(fuzz("none", "-runs=10 slow-unit-1234").status, 0);
  EXPECT_THAT(files("."), IsEmpty());
}

class Crash : public Fuzzer, public testing::WithParamInterface<const char*> {};

TEST_P(Crash, PrintsChoicesValueAndACommandThatWorks) {
  const Outcome outcome = fuzz(GetParam(), "-seed=1 -runs=100000 -close_fd_mask=3 corpus");
  EXPECT_NE(outcome.status, 0);
  ASSERT_THAT(outcome.err, AllOf(HasSubstr("open_box failed on this input\nchoices: \""),
                                 HasSubstr("value:   Box{"), HasSubstr("To minimize it, run\n")));
  const std::size_t begin = outcome.err.find(" --fgen minimize");
  const std::string command = outcome.err.substr(begin, outcome.err.find('\n', begin) - begin);
  const Outcome minimized = fuzz(GetParam(), command);
  ASSERT_EQ(minimized.status, 0) << minimized.err;
  EXPECT_THAT(fuzz("none", "--fgen show minimized-*").out,
              HasSubstr(R"(Box{.number = 0, .text = "", .boxes = {)"
                        R"(Box{.number = 0, .text = "", .boxes = {}}, )"
                        R"(Box{.number = 0, .text = "", .boxes = {}}}})"));
}

INSTANTIATE_TEST_SUITE_P(Fuzzer, Crash,
                         testing::Values("signal", "exception", "overflow", "undefined", "leak"),
                         [](const auto& test) { return test.param; });

class GeneratorCrash : public Fuzzer, public testing::WithParamInterface<const char*> {};

TEST_P(GeneratorCrash, IsLabelledAndItsInputSaved) {
  const Outcome outcome =
      run(std::string("SCENARIO=predicate ASAN_OPTIONS=symbolize=0 ") + GetParam());
  EXPECT_NE(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("the crash is in your generator or predicate"));
  ASSERT_THAT(files(".", "crash-"), Not(IsEmpty()));
  for (const auto& file : files(".", "crash-")) {
    EXPECT_THAT(fuzz("predicate", file.string()).err, HasSubstr("in your generator or predicate"));
  }
}

INSTANTIATE_TEST_SUITE_P(Fuzzer, GeneratorCrash,
                         testing::Values("FGEN_SEED=0 $SCENARIO_FUZZER -seed=1 -runs=100000",
                                         "$SCENARIO_FUZZER -seed=1 -runs=100000 corpus",
                                         "$SCENARIO_FUZZER --fgen sample -n 1000 --seed 1"),
                         [](const auto& test) { return std::to_string(test.index); });

TEST_F(Fuzzer, ComparisonTracingReachesDeepLeaves) {
  for (const auto& [scenario, leaf] :
       {std::pair("magic_number", "1592598101"), std::pair("magic_text", "Xy7#qL!z")}) {
    fuzz(scenario, std::string("-seed=1 -runs=50000 -exact_artifact_path=") + scenario);
    EXPECT_THAT(fuzz(scenario, std::string("--fgen show ") + scenario).out, HasSubstr(leaf));
  }
}

TEST_F(Fuzzer, TheEnginesOwnMinimizerGivesSmallerValidInputs) {
  const std::string empty_box = std::string(4, '\0') + "0.";
  const std::string big_box = "abcd9some text," + empty_box + "," + empty_box + ".";
  const std::string crash = "abcd5hello," + big_box + "," + big_box + "," + big_box + ".";
  write("crash", crash);
  fuzz("signal", "-seed=1 -minimize_crash=1 -runs=500 -exact_artifact_path=small crash");
  EXPECT_LT(read("small").size(), crash.size() / 3);
  EXPECT_EQ(fuzz("none", "--fgen check small").status, 0);
  EXPECT_NE(fuzz("signal", "small").status, 0);
}

TEST_F(Fuzzer, TheDemoFindsItsPlantedBug) {
  const Outcome outcome =
      run("ASAN_OPTIONS=symbolize=0 " LAMBDA_FUZZER " -seed=1 -runs=500000 corpus");
  EXPECT_THAT(outcome.err,
              AllOf(HasSubstr("a step changed the term's type"), HasSubstr("value:   (")));
}

}  // namespace
}  // namespace libfuzzer
