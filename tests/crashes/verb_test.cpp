// The verb in real fuzzers: one under ASan and UBSan, and one with no sanitizer and no symbols.
#include "tests/crashes/planted.hpp"
#include "tests/crashes/support.hpp"

namespace minimizing {
namespace {

using planted::Bug;

const std::string sanitized = PLANTED_SANITIZED " --fgen minimize ";
const std::string bare = PLANTED_BARE " --fgen minimize ";
const std::string replay = "UBSAN_OPTIONS=symbolize=0 " PLANTED_BARE " ";

struct PlantedCase {
  const char* name;
  bool under_sanitizers;
  Bug bug;
  const char* printed;
  const char* options = "";
};

void PrintTo(const PlantedCase& planted, std::ostream* out) { *out << planted.name; }

class EveryFailure : public Minimize, public testing::WithParamInterface<PlantedCase> {};

TEST_P(EveryFailure, ShrinksToItsOwnMinimum) {
  const PlantedCase& planted = GetParam();
  const std::string start = planted::crash(planted.bug, 8);
  write("crash", start);
  const auto outcome =
      run((planted.under_sanitizers ? sanitized : bare) + "crash -o small " + planted.options);
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(read("small"), planted::minimum(planted.bug)) << outcome.out;
  EXPECT_THAT(outcome.out + outcome.err, HasSubstr(planted.printed));
  EXPECT_EQ(read("crash"), start);
  EXPECT_TRUE(no_process_is_left());
}

constexpr PlantedCase planted_cases[] = {
    {"Segfault", false, Bug::Segfault, "after:   9 choices in 13 bytes"},
    {"HeapOverflow", true, Bug::Overflow, "failure: heap-buffer-overflow\n    in misbehave at "},
    {"UndefinedBehaviour", true, Bug::SignedOverflow, "signed-integer-overflow"},
    {"Exception", false, Bug::Throw, "failure: uncaught std::runtime_error"},
    {"Leak", true, Bug::Leak, "failure: memory leak\n    in allocate"},
    {"Timeout", false, Bug::Spin, "failure: timeout", "--timeout 0.25"},
    {"HugeAllocation", true, Bug::Hunger, "failure: out-of-memory", "--memory 150"},
    {"StackOverflow", false, Bug::Recursion, "failure: stack-overflow"},
    {"Exit", false, Bug::Exit, "failure: a call of exit"},
    {"OnlyInAFreshProcess", false, Bug::FirstCall, "value:   {1, 1, 1, "},
    {"AtAnyDepthOfRecursion", false, Bug::Deep, "failure: abort"},
    {"InThePredicate", false, Bug::InPredicate, "building or printing it fails"},
    {"TwoAborts", false, Bug::TwoAborts, "met on the way"},
    {"TwoAbortsUnderSanitizers", true, Bug::TwoAborts, "met on the way"},
    {"TwoCallsOfOneCheck", false, Bug::TwoChecks, "met on the way"},
    {"TwoAssertions", false, Bug::TwoAssertions, "failure: failed assertion `positive < 3'"},
};
INSTANTIATE_TEST_SUITE_P(Minimize, EveryFailure, testing::ValuesIn(planted_cases),
                         testing::PrintToStringParamName());

TEST_F(Minimize, RetriesAFlakyInputAndSaysSo) {
  write("crash", planted::crash(Bug::Flaky, 8));
  // One time in 64, the input fails in all of the first runs and so passes for steady.
  std::string out = "small";
  std::string said;
  for (int attempt = 0; attempt < 4 && said.find("flaky") == std::string::npos; ++attempt) {
    out += "er";
    said = run((bare + "crash -o ").append(out)).err;
  }
  EXPECT_THAT(said, HasSubstr("flaky"));
  EXPECT_EQ(read(out), planted::minimum(Bug::Flaky));
}

TEST_F(Minimize, KnowsGrowingMemoryFromAHang) {
  write("crash", planted::minimum(Bug::Hunger));
  EXPECT_THAT(
      signal_when(bare + "crash -o small --memory 40 --timeout 60", "[ -e small ]", "TERM").out,
      HasSubstr("failure: out-of-memory"));
}

TEST_F(Minimize, SavesTheOtherFailureApart) {
  write("crash", planted::crash(Bug::TwoAssertions, 8));
  const std::string printed = run(bare + "crash -o small").out;
  const std::size_t end = printed.find(": failed assertion `positive < 1'");
  ASSERT_NE(end, std::string::npos) << printed;
  const std::size_t begin = printed.rfind("small-other/", end);
  EXPECT_THAT(run(replay + printed.substr(begin, end - begin)).err,
              HasSubstr("Assertion `positive < 1' failed"));
}

TEST_F(Minimize, SaysWhenTheInputDoesNotFail) {
  write("passes", planted::crash(Bug::None));
  write("rejected", planted::crash(Bug::Rejected));
  const auto outcome = run(bare + "passes -o small");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("passes does not fail"));
  EXPECT_THAT(run(bare + "rejected -o small").err, HasSubstr("a `where` rejects its value"));
  EXPECT_EQ(files(".").size(), 2U);
}

TEST_F(Minimize, NeverOverwritesAFile) {
  write("crash", planted::crash(Bug::Throw));
  write("mine", "precious");
  for (const char* out : {"mine", "crash", "."}) {
    const auto outcome = run(bare + "crash -o " + out);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("exists already"));
  }
  EXPECT_EQ(read("mine"), "precious");
  EXPECT_EQ(read("crash"), planted::crash(Bug::Throw));
}

TEST_F(Minimize, LeavesNoHalfFileWhenItCannotWrite) {
  write("crash", planted::crash(Bug::Throw, 1000));
  const auto full = run("ulimit -f 1; " + bare + "crash -o small");
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("cannot write small"));
  EXPECT_EQ(files(".").size(), 1U);
  EXPECT_EQ(run(bare + "crash -o /proc/small").status, 1);
  EXPECT_TRUE(no_process_is_left());
}

TEST_F(Minimize, StopsAtItsDeadlineWithAFailingFile) {
  write("crash", planted::crash(Bug::Slow, 400));
  const auto outcome = run(bare + "crash -o small --seconds 1");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("Out of time"));
  EXPECT_NE(run(replay + "small").status, 0);
}

TEST_F(Minimize, LeavesTheBestSoFarOnCtrlCOrKill) {
  write("crash", planted::crash(Bug::Slow, 400));
  for (const std::string signal : {"INT", "KILL"}) {
    const auto outcome = signal_when(bare + "crash -o " + signal,
                                     "[ -e " + signal + " ] && ! cmp -s crash " + signal, signal);
    EXPECT_EQ(outcome.status, signal == "INT" ? 130 : 137);
    EXPECT_EQ(outcome.out.find("regression test") != std::string::npos, signal == "INT");
    EXPECT_TRUE(no_process_is_left());
    EXPECT_LT(read(signal).size(), read("crash").size());
    EXPECT_TRUE(fgen::parse(planted::lists(), read(signal)));
    EXPECT_NE(run(replay + signal).status, 0);
  }
}

TEST_F(Minimize, GroupsADirectoryByFailure) {
  write("crashes/a", planted::crash(Bug::Throw, 30));
  write("crashes/b", planted::crash(Bug::Segfault, 9));
  write("crashes/c", planted::crash(Bug::Throw, 10));
  write("crashes/d", planted::crash(Bug::Rejected));
  const auto outcome = run(bare + "crashes -o small");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("1 of 2 failures, in 2 files\nfrom:    crashes/a\n"));
  EXPECT_THAT(outcome.err, HasSubstr("crashes/d does not fail"));
  std::vector<std::string> results;
  for (const auto& path : files("small")) results.push_back(read(path));
  EXPECT_THAT(results, testing::UnorderedElementsAre(planted::minimum(Bug::Throw),
                                                     planted::minimum(Bug::Segfault)));
}

TEST_F(Minimize, TellsTwoHangsApart) {
  write("hangs/a", planted::minimum(Bug::Hang));
  write("hangs/b", planted::minimum(Bug::Spin));
  write("hangs/c", planted::crash(Bug::Spin));
  const auto outcome = signal_when(bare + "hangs -o small --timeout 0.3", "[ -e small ]", "INT");
  EXPECT_THAT(outcome.out, HasSubstr("2 of 2 failures, in 2 files"));
}

TEST_F(Minimize, PrintsARegressionTestThatReproduces) {
  write("crash", planted::minimum(Bug::TwoAssertions));
  const std::string printed = run(bare + "crash -o small").out;
  const std::size_t begin = printed.find("TEST(");
  ASSERT_NE(begin, std::string::npos);
  write("pasted.cpp",
        "#include \"tests/crashes/planted.cpp\"\n#define TEST(suite, name) int main()\n" +
            printed.substr(begin, printed.find("\n}\n", begin) + 3 - begin));
  const auto outcome =
      run(COMPILER " -std=c++20 -I" FGEN_SOURCE_DIR " -I" FGEN_SOURCE_DIR
                   "/fgen/include -I" FGEN_SOURCE_DIR "/engines/include pasted.cpp " FGEN_LIBRARY
                   " -o pasted && ./pasted");
  EXPECT_THAT(outcome.err, HasSubstr("Assertion `positive < 3' failed"));
}

#ifdef __clang__
TEST_F(Minimize, LibFuzzersOwnFlagGivesSmallerValidInputs) {
  write("crash", planted::crash(Bug::Throw, 8));
  run(replay + "-minimize_crash=1 -runs=300 -seed=1 -exact_artifact_path=small crash");
  EXPECT_LT(read("small").size(), read("crash").size());
  EXPECT_EQ(run(PLANTED_BARE " --fgen check small").status, 0);
  EXPECT_NE(run(replay + "small").status, 0);
}
#endif

}  // namespace
}  // namespace minimizing
