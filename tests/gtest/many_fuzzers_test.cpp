#include <gmock/gmock.h>

#include "tests/support/process.hpp"

#ifdef MANY_FUZZERS
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using ManyFuzzers = support::InScratch;

TEST_F(ManyFuzzers, AreListedAndMustBeChosen) {
  EXPECT_EQ(run(MANY_FUZZERS " --fgen list").out,
            "twice\ntwice_2\ngeneric_bool\nCounter_add\nDb_inserts\n");
  for (const std::string flag : {"", " --fuzz=thrice"}) {
    const support::Outcome outcome = run(MANY_FUZZERS + flag);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("--fuzz=NAME"), HasSubstr("\n  Counter_add\n")));
  }
}

TEST_F(ManyFuzzers, AreChosenByFlagByVariableOrByTheProgramsName) {
  write("one", "1");
  EXPECT_EQ(run(MANY_FUZZERS " one --fuzz=twice").out, "text b\n");
  EXPECT_THAT(run("FGEN_FUZZER=generic_bool " MANY_FUZZERS " --fgen show one").out,
              HasSubstr("true"));
  EXPECT_EQ(run("ln -s " MANY_FUZZERS " all-twice && ./all-twice one").out, "text b\n");
}

TEST_F(ManyFuzzers, TheAdviceAfterACrashNamesItsFuzzer) {
  const std::string report = run(MANY_FUZZERS " --fuzz=Counter_add -seed=1 -fork=1").err;
  EXPECT_THAT(report, HasSubstr(" --fuzz=Counter_add --fgen minimize "));
  EXPECT_THAT(run(MANY_FUZZERS " --fuzz=Counter_add --fgen minimize crash-* -o small").out,
              HasSubstr("fgen::replay(&Counter::add, \"7\");"));
}

TEST_F(ManyFuzzers, AFixtureIsSetUpOnceAndTornDownAtTheEnd) {
  EXPECT_EQ(run(MANY_FUZZERS " --fuzz=Db_inserts -runs=100").out, "[suite][up][down][/suite]");
}

TEST_F(ManyFuzzers, OneCommandFuzzesEachAndGivesATable) {
  const support::Outcome all = run(MANY_FUZZERS " --fgen fuzz out --seconds 600 -- -runs=3000");
  EXPECT_EQ(all.status, 1);
  EXPECT_THAT(all.out,
              AllOf(ContainsRegex("\ntwice_2 +3000 +[0-9]+ +[1-9][0-9]* +ok\n"),
                    ContainsRegex("\nCounter_add .* FAILED: .*out/crashes/Counter_add/crash-"),
                    ContainsRegex("\nDb_inserts .* ok\n")));
  EXPECT_THAT(all.err, HasSubstr("value:   7\n"));
  EXPECT_EQ(files("out/corpus").size(), 5U);
  EXPECT_EQ(run(MANY_FUZZERS " --fgen fuzz out twice --seconds 600 -- -runs=10").status, 0);
  EXPECT_EQ(run(MANY_FUZZERS " --fgen fuzz out thrice").status, 2);
}

}  // namespace
#endif
