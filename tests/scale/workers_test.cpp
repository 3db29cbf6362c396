// libFuzzer's flags for long campaigns, with a typed and a drop-in fuzzer.
#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace {

using support::Outcome;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

struct Kind {
  const char* name;
  const char* fuzzer;
  /// The setting that plants a bug.
  const char* planted;
};
void PrintTo(const Kind& kind, std::ostream* out) { *out << kind.name; }

class Workers : public support::InScratch, public testing::WithParamInterface<Kind> {
 protected:
  static bool typed() { return GetParam().name == std::string("typed"); }

  Outcome fuzz(const std::string& arguments, const std::string& settings = {}) const {
    return run(settings + " TMPDIR=\"$PWD\" ASAN_OPTIONS=symbolize=0 " + GetParam().fuzzer + " " +
               arguments);
  }
  void expect_succeeds(const std::string& arguments) const {
    const Outcome outcome = fuzz(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
  }

  /// A file that is named by its content cannot be half written. A typed one also parses strictly.
  void expect_sound(const std::string& corpus) const {
    EXPECT_THAT(files(corpus), Not(IsEmpty()));
    EXPECT_EQ(run("cd " + corpus + " && sha1sum $(ls -A) | awk '$1 != $2'").out, "");
    if (typed()) expect_succeeds("--fgen check " + corpus);
  }
};

TEST_P(Workers, JobsShareOneCorpus) {
  const Outcome outcome = fuzz("-jobs=4 -workers=2 -runs=1000 corpus");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(read("fuzz-0.log") + read("fuzz-1.log"), HasSubstr("fgen: chose"));
  EXPECT_THAT(read("fuzz-3.log"), Not(HasSubstr("fgen: chose")));
  ASSERT_EQ(files(".", "fuzz-").size(), 4U);
  for (const auto& log : files(".", "fuzz-")) {
    EXPECT_THAT(read(log), testing::AllOf(HasSubstr("is active"), Not(HasSubstr("fgen: warning"))));
  }
  expect_sound("corpus");
}

TEST_P(Workers, SeparateFuzzersMaySeedOneDirectoryAtOnce) {
  const std::string start = std::string(GetParam().fuzzer) + " -seed=1 -runs=300 corpus";
  const Outcome outcome =
      run(start + " & a=$!; " + start + " & b=$!; " + start + " && wait $a && wait $b");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  expect_sound("corpus");
}

TEST_P(Workers, ForkKeepsACorpus) {
  expect_succeeds("-fork=2 -runs=2000 corpus");
  expect_sound("corpus");
}

TEST_P(Workers, ForkShowsTheCrashOfAJobThatDidNotSeedAgain) {
  write("corpus/start", typed() ? std::string("\0\0\0\0000.", 6) : "a;");
  const Outcome outcome = fuzz("-fork=2 -runs=2000000 corpus", GetParam().planted);
  EXPECT_NE(outcome.status, 0);
  // The job's whole log is in there.
  EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("failed on this input"), HasSubstr("value: "),
                                          Not(HasSubstr("fgen: chose"))));
  ASSERT_THAT(files(".", "crash-"), Not(IsEmpty()));
  EXPECT_NE(fuzz(files(".", "crash-")[0].string(), GetParam().planted).status, 0);
}

TEST_P(Workers, MergeKeepsFewerFilesAndAddsNoSeeds) {
  expect_succeeds("--fgen sample -n 200 --seed 1 --out all");
  const Outcome outcome = fuzz("-merge=1 few all", "mkdir few &&");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, Not(HasSubstr("fgen: chose")));
  EXPECT_EQ(files("all").size(), 200U);
  EXPECT_LT(files("few").size(), 200U);
  expect_sound("few");
  EXPECT_EQ(run("sha1sum all/* | cut -c-40 >names; ls few | grep -vxFf names").out, "");
}

TEST_P(Workers, MaxLenBoundsSeedsAndMutants) {
  expect_succeeds("-max_len=24 -seed=1 -runs=3000 corpus");
  expect_sound("corpus");
  for (const auto& path : files("corpus")) EXPECT_LE(read(path).size(), 24U) << path;
}

TEST_P(Workers, DictionaryWordsReachTheValues) {
  write("words.dict", "\"xyzzy\"\n");
  if (typed()) {
    EXPECT_EQ(fuzz("-seed=1 -runs=5000", "SCENARIO=hashed_word").status, 0);
    EXPECT_THAT(fuzz("-dict=words.dict -seed=1 -runs=5000", "SCENARIO=hashed_word").err,
                HasSubstr("failed on this input"));
    return;
  }
  // Seeds would leave little coverage to find, and a word is kept only along with some.
  const Outcome outcome =
      fuzz("-dict=words.dict -seed=1 -runs=3000 -reduce_inputs=0 -use_value_profile=1 corpus",
           "FGEN_SEED=0");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  expect_sound("corpus");
  EXPECT_THAT(fuzz("--fgen show corpus").out, HasSubstr("xyzzy"));
}

INSTANTIATE_TEST_SUITE_P(Fuzzers, Workers,
                         testing::Values(Kind{"typed", TYPED_FUZZER, "SCENARIO=signal"},
                                         Kind{"drop_in", DROP_IN_FUZZER, "PLANTED=1"}),
                         testing::PrintToStringParamName());

}  // namespace
