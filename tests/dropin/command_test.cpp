// A command as a predicate, and the odds that `tune` learns from it.
#include <gmock/gmock.h>

#include "tests/support/process.hpp"

#define HERE FGEN_SOURCE_DIR "/tests/dropin"
#define GRAMMAR " --grammar " HERE "/Calls.g4 "

namespace {

using testing::HasSubstr;

class Command : public support::InScratch {
 protected:
  Command() { write("no_commas", "! grep -q , \"$1\"\n"); }

  /// How many files in the directory hold a comma.
  std::ptrdiff_t with_commas(const std::string& directory) const {
    const std::vector<support::fs::path> paths = files(directory);
    return std::count_if(paths.begin(), paths.end(), [&](const support::fs::path& path) {
      return read(path).find(',') != std::string::npos;
    });
  }
};

TEST_F(Command, SampleAndSeedGiveOnlyWhatItAccepts) {
  ASSERT_EQ(run(PROGRAM " sample" GRAMMAR "-n 40 --seed 1 --out a -- sh no_commas @@").status, 0);
  ASSERT_EQ(run(EMBEDDED_FUZZER " --fgen seed b -n 40 -- sh no_commas @@").status, 0);
  for (const char* directory : {"a", "b"}) {
    EXPECT_EQ(files(directory).size(), 40U);
    EXPECT_EQ(with_commas(directory), 0);
  }
}

TEST_F(Command, TheNumberOfJobsDoesNotChangeTheSamples) {
  const auto sampled = [&](const std::string& jobs) {
    return run(PROGRAM " sample" GRAMMAR "-n 50 --seed 2 --jobs " + jobs + " -- grep -q 1").out;
  };
  EXPECT_EQ(sampled("1"), sampled("3"));
  EXPECT_THAT(sampled("1"), HasSubstr("1"));
}

TEST_F(Command, TunedOddsServeEveryVerbAndFuzzer) {
  ASSERT_EQ(run(PROGRAM " tune" GRAMMAR "-o odds --calls 300 -- sh no_commas @@").status, 0);
  run(PROGRAM " sample" GRAMMAR "-n 100 --seed 1 --out plain");
  run(PROGRAM " sample" GRAMMAR "-n 100 --seed 1 --out tuned --odds odds");
  run("FGEN_ODDS=odds " EMBEDDED_FUZZER " --fgen sample -n 100 --seed 1 --out environment");
  run(TUNED_FUZZER " --fgen sample -n 100 --seed 1 --out embedded");
  EXPECT_GT(with_commas("plain"), 40);
  for (const char* directory : {"tuned", "environment", "embedded"}) {
    EXPECT_EQ(files(directory).size(), 100U) << directory;
    EXPECT_LT(with_commas(directory), 15) << directory;
  }
  write("wrong", "2 other: 'rule'\n");
  EXPECT_THAT(run("FGEN_ODDS=wrong " EMBEDDED_FUZZER " -runs=1").err, HasSubstr("wrong:1:1: "));
}

TEST_F(Command, TuneLearnsFromExamplesAndKeepsOtherFiles) {
  write("real/one", "print(x); print(y); print(1); print(x); print(z); print(2);");
  write("notes", "mine");
  EXPECT_EQ(run(PROGRAM " tune" GRAMMAR "-o notes --examples real").status, 2);
  EXPECT_EQ(read("notes"), "mine");
  EXPECT_THAT(run(PROGRAM " tune" GRAMMAR "-o odds --examples real").err, HasSubstr("1 of 1"));
  EXPECT_THAT(run(PROGRAM " sample" GRAMMAR "--seed 1 -n 50 --odds odds").out, HasSubstr("print"));
}

TEST_F(Command, TroubleWithItIsNamed) {
  const auto error = [&](const std::string& words) {
    return run(PROGRAM " tune" GRAMMAR "-o odds --calls 20 " + words).err;
  };
  EXPECT_THAT(error("-- ./absent @@"), HasSubstr("cannot run ./absent"));
  EXPECT_THAT(error("-- sh -c 'echo bad flag >&2; exit 2'"), HasSubstr("bad flag"));
  EXPECT_THAT(error("--timeout 0.05 -- sleep 100"), HasSubstr("raise --timeout"));
  EXPECT_THAT(error(""), HasSubstr("nothing to learn from"));
  EXPECT_FALSE(support::fs::exists(dir / "odds"));
}

TEST_F(Command, AFuzzerSaysHowMuchOfItsCorpusMatches) {
  write("corpus/good", "f(1);");
  write("corpus/odd", "f(1);\ng(?);");
  EXPECT_THAT(run(EMBEDDED_FUZZER " -runs=1 corpus").err,
              testing::AllOf(HasSubstr("1 of 2 corpus files match the grammar"),
                             HasSubstr("corpus/odd: matching stopped at line 2, column 3")));
}

TEST_F(Command, CorrectionsComeFromTheEnvironmentOrCMake) {
  EXPECT_THAT(
      run("FGEN_GRAMMAR=" HERE "/Calls.g4:" HERE "/hex.g4 " PLAIN_FUZZER " --fgen sample --seed 1")
          .out,
      HasSubstr("0x"));
  EXPECT_THAT(run(TUNED_FUZZER " --fgen sample --seed 1").out, HasSubstr("0x"));
}

}  // namespace
