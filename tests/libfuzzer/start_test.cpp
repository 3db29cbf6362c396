// Seeds, examples and libFuzzer's flags.
#include <algorithm>

#include "tests/libfuzzer/support.hpp"

namespace libfuzzer {
namespace {

using FuzzerStart = Fuzzer;

TEST_F(FuzzerStart, KeepsOnlySeedsThatTheTargetSurvives) {
  for (const std::string scenario : {"signal", "leak"}) {
    EXPECT_NE(fuzz(scenario, "-seed=1 " + scenario).status, 0);
    EXPECT_THAT(files(scenario), Not(IsEmpty()));
    EXPECT_EQ(fuzz(scenario, "-runs=0 " + scenario).status, 0);
  }
  EXPECT_EQ(files(".", "crash-").size(), 1U);
  EXPECT_EQ(files(".", "leak-").size(), 1U);
}

TEST_F(FuzzerStart, TheSeedVerbTriesItsSeedsToo) {
  const Outcome outcome = fuzz("signal", "--fgen seed corpus -n 20 --calls 500 --seconds 600");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, ContainsRegex("the target fails on [1-9][0-9]* seeds.*crash-.*: abort"));
  EXPECT_THAT(files("corpus"), Not(IsEmpty()));
  EXPECT_EQ(fuzz("signal", "corpus/*").status, 0);
  ASSERT_EQ(files(".", "crash-").size(), 1U);
  EXPECT_NE(fuzz("signal", "crash-*").status, 0);
}

TEST_F(FuzzerStart, TheVerbsServeADaemon) {
  write("home/settings", "");
  EXPECT_EQ(drop_in("daemon", "--fgen seed corpus -n 8 --calls 100 --seconds 600").status, 0);
  EXPECT_EQ(files("corpus").size(), 8U);
  EXPECT_EQ(drop_in("daemon", "--fgen check corpus").status, 0);
  EXPECT_EQ(files("home").size(), 1U);
}

TEST_F(FuzzerStart, OnlyTheHarnesssFlagsMayComeBeforeAVerb) {
  const Outcome outcome = drop_in("none", "-runs=1 --fgen sample");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("'-runs=1' is for libFuzzer"));
  EXPECT_THAT(drop_in("none", "--own=1 --fgen sample --seed 1").out, HasSubstr(";"));
  EXPECT_THAT(files("."), IsEmpty());
}

TEST_F(FuzzerStart, TheFuzzVerbReportsAFuzzerThatPrintsNothing) {
  // The daemon's second process exits at once, since the verb's own is running.
  write("home/settings", "");
  const Outcome outcome = drop_in("daemon", "--fgen fuzz out -- -runs=1");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, HasSubstr("FAILED: see out/logs/"));
}

TEST_F(FuzzerStart, NoVerbReplacesAPipeOrALink) {
  write("real/one", "f(1);");
  ASSERT_EQ(run("mkfifo pipe && ln -s absent link.html").status, 0);
  EXPECT_EQ(drop_in("none", "--fgen tune --examples real -o pipe").status, 2);
  EXPECT_EQ(drop_in("none", "--fgen report real -o link.html").status, 2);
  EXPECT_EQ(run("test -p pipe && test -L link.html").status, 0);
}

TEST_F(FuzzerStart, MakesTheCorpusOfAGrammarWithGuessedTokens) {
  write("g.y", "%token ID ARROW_HEAD\n%%\ns : ID | s ARROW_HEAD ID ;");
  const Outcome outcome =
      run("FGEN_SEED=0 FGEN_GRAMMAR=g.y " BARE_FUZZER " -seed=1 -runs=2 corpus");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(FuzzerStart, TheCorpusTestTakesMalformedTextAndAHarnessThatPrints) {
  write("corpus/malformed", "((");
  const Outcome outcome =
      run("HABIT=chatty FGEN_GRAMMAR=" FGEN_SOURCE_DIR "/tests/dropin/Calls.g4 " CMAKE
          " -DFUZZER=" BARE_FUZZER " -DCORPUS=\"$PWD/corpus\" -P " FGEN_SOURCE_DIR
          "/cmake/ReplayCorpus.cmake");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("corpus/malformed"));
}

TEST_F(FuzzerStart, SeedsACorpusThatHoldsOnlyPlaceholders) {
  write("corpus/.gitkeep", "");
  write("corpus/.gitignore", "*\n");
  write("corpus/empty", "");
  EXPECT_THAT(fuzz("none", "-seed=1 -runs=0 corpus").err, Not(HasSubstr("fgen: warning")));
  EXPECT_EQ(files("corpus").size(), 128U + 3);
  EXPECT_EQ(fuzz("none", "--fgen check corpus").out,
            "corpus/empty: the choices run out at byte 0, in the in_range of unsigned int\n");
}

TEST_F(FuzzerStart, WithNoRunsItSavesEverySeedAndStops) {
  // libFuzzer runs an input again if it kept memory, and counts that run too.
  EXPECT_EQ(fuzz("cache", "-seed=1 -runs=0 twice").status, 0);
  EXPECT_EQ(files("twice").size(), 128U);

  const std::string lines = fuzz("cache", "-seed=1 -runs=0 -detect_leaks=0 once").out;
  EXPECT_EQ(files("once").size(), 128U);
  // libFuzzer has inputs of its own.
  EXPECT_LE(std::count(lines.begin(), lines.end(), '\n'), 128 + 2);
}

TEST_F(FuzzerStart, RunsTheExamplesWhateverTheCorpusHolds) {
  write("corpus/box", std::string("\0\0\0\0000.", 6));
  EXPECT_THAT(fuzz("example", "-runs=10 corpus").err,
              HasSubstr("value:   Box{.number = 41, .text = \"example\""));
}

TEST_F(FuzzerStart, RunsAnAlternativeOfWeight0OnlyFromAFile) {
  EXPECT_EQ(fuzz("weightless", "-seed=1 -runs=500 -use_cmp=0 -use_memmem=0").status, 0);
  write("empty", "");
  EXPECT_NE(fuzz("weightless", "empty").status, 0);
}

TEST_F(FuzzerStart, GoesOnWhenNoValueIsValid) {
  // A cluster's check of a build looks for these very words.
  const Outcome outcome =
      run("SCENARIO=impossible FGEN_SEED=0.05 $SCENARIO_FUZZER -seed=1337 -runs=4 corpus");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("Done 4 runs"), HasSubstr("warning: no seeds yet"),
                                 HasSubstr("nothing was tested")));
  EXPECT_THAT(fuzz("none", "-seed=1337 -runs=4 other").err, HasSubstr("Done 4 runs"));
}

TEST_F(FuzzerStart, JobsLearnTheWordsOfTheWholeCorpus) {
  const std::vector<std::string> names = {"aardvark", "bobolink", "capybara", "dotterel"};
  for (const std::string& name : names) write("corpus/" + name, name + ";");
  drop_in("echo", "-fork=1 -runs=3000 corpus");
  // No file has a call, so each of these was drawn.
  for (const std::string& name : names) EXPECT_NE(read("seen").find(name + "("), std::string::npos);
}

TEST_F(FuzzerStart, KeepsToAsciiIfAsked) {
  write("Text.g4", "grammar Text;\ns : QUOTED+;\nQUOTED : '\"' ~'\"'* '\"';\n");
  const std::string fuzzer = "HABIT=ascii FGEN_GRAMMAR=Text.g4 " BARE_FUZZER " -seed=1 ";
  EXPECT_NE(run(fuzzer + "-runs=0 any").status, 0);
  EXPECT_EQ(run(fuzzer + "-only_ascii=1 -runs=0 corpus").status, 0);
  EXPECT_EQ(run("FGEN_GRAMMAR=Text.g4 " BARE_FUZZER " --fgen check corpus").status, 0);
  EXPECT_EQ(run(fuzzer + "-only_ascii=1 -runs=3000 corpus").status, 0);
}

TEST_F(FuzzerStart, OnlyAsciiIsForTheStringsOfATypedValue) {
  EXPECT_NE(fuzz("ascii", "-seed=1 -runs=3000").status, 0);
  EXPECT_EQ(fuzz("ascii", "-seed=1 -runs=3000 -only_ascii=1 corpus").status, 0);
  EXPECT_EQ(fuzz("none", "--fgen check corpus").status, 0);
  EXPECT_THAT(fuzz("none", "--fgen show corpus").out, HasSubstr("4294967295"));
}

}  // namespace
}  // namespace libfuzzer
