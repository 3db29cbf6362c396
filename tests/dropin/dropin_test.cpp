// A grammar beside an unchanged harness: under libFuzzer, under AFL++, and in the fgen program.
#include <gmock/gmock.h>

#include "corpora/dictionary.hpp"
#include "corpora/grammar_subject.hpp"
#include "engines/afl/adapter.hpp"
#include "tests/support/process.hpp"

#define HERE FGEN_SOURCE_DIR "/tests/dropin"
#define CALLS HERE "/Calls.g4"

namespace {

using namespace fgen::detail;
using support::Outcome;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using DropIn = support::InScratch;

TEST_F(DropIn, SeedsItselfWithRealBytesAndStillMakesMalformedOnes) {
  ASSERT_EQ(run(EMBEDDED_FUZZER " -seed=1 -runs=0 corpus").status, 0);
  EXPECT_EQ(run(EMBEDDED_FUZZER " --fgen check corpus").status, 0);
  EXPECT_THAT(read(files("corpus").at(0)), HasSubstr(";"));
  const Outcome outcome = run("FGEN_PROFILE=1 " EMBEDDED_FUZZER " -seed=1 -runs=20000 corpus");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("is active: fuzzing the grammar's rule program"),
                                 ContainsRegex("engine_bytes +[1-9][0-9]* +[1-9]")));
  EXPECT_EQ(run(EMBEDDED_FUZZER " --fgen check corpus").status, 1);
}

TEST_F(DropIn, ReportsACrashAndMinimizesItByGrammarThenBytes) {
  const Outcome outcome = run("PLANTED=1 " EMBEDDED_FUZZER " -seed=1 -runs=200000 corpus");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("the harness failed on this input"),
                                 HasSubstr("--fgen minimize crash-")));
  const Outcome minimized = run("PLANTED=1 " EMBEDDED_FUZZER " --fgen minimize crash-* -o small");
  EXPECT_EQ(read("small"), "(((") << minimized.err;
}

TEST_F(DropIn, TakesItsGrammarFromTheEnvironment) {
  const Outcome without = run(PLAIN_FUZZER " -runs=1");
  EXPECT_EQ(without.status, 2);
  EXPECT_THAT(without.err, HasSubstr("Set FGEN_GRAMMAR"));
  EXPECT_THAT(run("FGEN_GRAMMAR=" HERE "/CallTokens.g4:" CALLS
                  " FGEN_START=expression " PLAIN_FUZZER " -runs=100")
                  .err,
              HasSubstr("rule expression"));
}

TEST_F(DropIn, TurnsCountersOffOnALargeTargetUnlessTheFlagIsGiven) {
  const auto adds_flag = HasSubstr("adding -use_counters=0");
  EXPECT_THAT(run(LARGE_FUZZER " -runs=1").err, adds_flag);
  EXPECT_THAT(run(LARGE_FUZZER " -runs=1 -use_counters=1").err, testing::Not(adds_flag));
  EXPECT_THAT(run(EMBEDDED_FUZZER " -runs=1").err, testing::Not(adds_flag));
}

TEST_F(DropIn, DrawsNamesFromTheDictionary) {
  write("words.dict", "# names\nrare=\"zebra_crossing\"\n");
  run(EMBEDDED_FUZZER " -seed=1 -runs=0 -dict=words.dict corpus");
  EXPECT_EQ(run("grep -rq zebra_crossing corpus").status, 0);
}

TEST_F(DropIn, SpellsAGuessedTokenFromItsCorpus) {
  write("g.y", "%token ID ARROW_HEAD\n%%\ns : ID | s ',' ID | s ARROW_HEAD ID ;");
  write("corpus/seed", "first <~ second, third, fourth");
  const std::string fuzzer = "FGEN_GRAMMAR=g.y " PLAIN_FUZZER;
  EXPECT_EQ(run(fuzzer + " --fgen check corpus").status, 1);
  EXPECT_THAT(run(fuzzer + " -runs=1 corpus").err, HasSubstr("1 of 1 corpus file match"));
  write("fix.g4", run(fuzzer + " --fgen tokens corpus").out);
  EXPECT_EQ(run(PROGRAM " check --grammar g.y --grammar fix.g4 corpus").status, 0);
}

TEST(Dictionary, ReadsNamesEscapesAndComments) {
  EXPECT_THAT(
      dictionary_entries("d", "\xef\xbb\xbf\"a\"\r\n # \"no\"\nkey@1=\"\\x41\\\"#\\\\\"\n\n"),
      testing::ElementsAre("a", "A\"#\\"));
}

TEST(Dictionary, ReadsUtf16AndAnyLineEnds) {
  using namespace std::string_view_literals;
  EXPECT_THAT(dictionary_entries("d", "\xff\xfe\"\0z\0\"\0\n\0"sv), testing::ElementsAre("z"));
  EXPECT_THAT(dictionary_entries("d", "# two\r\"a\"\r\"b\"\r"), testing::ElementsAre("a", "b"));
}

TEST(Dictionary, NamesAMalformedLine) {
  for (const char* line : {"word", "broken\"", "\"a\" b"}) {
    EXPECT_THAT([&] { dictionary_entries("my.dict", std::string("\"a\"\r\n") + line); },
                testing::ThrowsMessage<fgen::Error>(testing::StartsWith("my.dict:2: ")));
  }
}

TEST_F(DropIn, TheProgramExportsWhatItImports) {
  write("real/good", "f( x ,1) ;  # a comment\n");
  write("real/bad", "f(x);\ng(1 2);");
  const Outcome imported = run(PROGRAM " import --grammar " CALLS " real --out choices");
  EXPECT_EQ(imported.status, 1);
  EXPECT_THAT(imported.err, HasSubstr("real/bad: matching stopped at line 2, column 5"));
  EXPECT_EQ(run(PROGRAM " export --grammar=" CALLS " choices --out back").status, 0);
  EXPECT_EQ(read("back/good"), read("real/good"));
  EXPECT_EQ(read("back/bad.partial"), read("real/bad"));
}

TEST_F(DropIn, TheProgramExplainsItself) {
  EXPECT_EQ(run(PROGRAM " --version").out, "fgen " FGEN_VERSION "\n");
  EXPECT_THAT(run(PROGRAM " --help").out,
              AllOf(HasSubstr("--grammar FILE"), HasSubstr("seed DIR")));
  write("Bad.g4", "grammar Bad;\ns : missing;\n");
  for (const auto& [words, message] : {std::pair("sample", "--grammar is missing"),
                                       {"sample --grammar absent.g4", "absent.g4"},
                                       {"sample --grammar Bad.g4", "Bad.g4:2:5"}}) {
    const Outcome outcome = run(std::string(PROGRAM " ") + words);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(ChoiceCache, ParsesAnEntryOnceAndStaysBounded) {
  ChoiceCache cache(20'000);
  int parses = 0;
  const auto find = [&](std::uint64_t hash) {
    return cache.find(hash, [&] { return ++parses, std::to_string(hash); });
  };
  for (std::uint64_t i = 1; i <= 2000; ++i) {
    EXPECT_EQ(find(i), std::to_string(i));
    EXPECT_EQ(find(0), "0");
    ASSERT_LT(cache.size(), 21'000U);
  }
  EXPECT_EQ(parses, 2001);
}

TEST(DropInMutator, BuildsOnTheValidPrefixOfAPartialMatch) {
  const GrammarSubject subject(grammar::Language::from_files({CALLS}));
  Mutator mutator(subject);
  fgen::Random random(1);
  int completed = 0;
  int opaque = 0;
  for (int i = 0; i < 500; ++i) {
    const std::string output(mutator.mutate("kept(1); ))@@", 200, random));
    completed +=
        output.starts_with("kept(1);") && subject.import_bytes(output).problem.empty() ? 1 : 0;
    opaque += output.ends_with("))@@") ? 1 : 0;
  }
  EXPECT_GT(completed, 0);
  EXPECT_GT(opaque, 0);
}

TEST(AflMutator, TrimsToShorterValidTextThatIsNeverEmpty) {
  const GrammarSubject subject(grammar::Language::from_files({CALLS}));
  AflMutator mutator(subject, 1, "");
  std::string best = "one(1, two(2, 3)); needed(4); five(six, seven(8));";
  const int steps = mutator.begin_trim(best);
  for (int step = 0; step < steps;) {
    const std::string candidate = mutator.trim_candidate();
    ASSERT_THAT(candidate.size(), AllOf(testing::Gt(0U), testing::Lt(best.size())));
    EXPECT_EQ(subject.import_bytes(candidate).problem, "");
    const bool kept = candidate.find("needed") != std::string::npos;
    if (kept) best = candidate;
    step = mutator.end_step(kept);
  }
  EXPECT_LT(best.size(), 25U);
  EXPECT_EQ(mutator.begin_trim("x"), 0);
}

TEST(AflMutator, GivesALargeEntryFewRuns) {
  const GrammarSubject subject(grammar::Language::from_files({CALLS}));
  AflMutator mutator(subject, 1, "");
  std::string large;
  while (large.size() < 100'000) large += "f(1, x);";
  int large_results = 0;
  for (int i = 0; i < 300; ++i)
    large_results += mutator.fuzz(large, large, 1 << 20).size() > 50'000 ? 1 : 0;
  EXPECT_THAT(large_results, AllOf(testing::Gt(0), testing::Lt(30)));
  EXPECT_LE(mutator.begin_trim(large), 10);
}

TEST_F(DropIn, FindsAWordThatTheTargetUnpacksAtRunTime) {
  const std::string command = "PACKED=1 " EMBEDDED_FUZZER " -seed=1 -runs=20000 -use_cmp=0";
  EXPECT_THAT(run(command).err, ContainsRegex("failed on this input.*open_sesame"));
  EXPECT_EQ(run("FGEN_OPERATORS=-try_word,-change_word " + command).status, 0);
}

TEST_F(DropIn, ItsCorpusHasAllThatTheRunsReached) {
  const auto totals = [&](const std::string& flags) {
    const std::string log = run(EMBEDDED_FUZZER " -seed=1 -entropic=0 corpus " + flags).err;
    const std::size_t begin = log.find("cov:", log.find("DONE"));
    return log.substr(begin, log.find("corp:", begin) - begin);
  };
  const std::string fuzzed = totals("-runs=20000");
  EXPECT_EQ(totals("-runs=0"), fuzzed);
}

TEST_F(DropIn, RunsUnderTheRealAflFuzz) {
  if (run("command -v afl-fuzz && command -v afl-clang-fast++").status != 0)
    GTEST_SKIP() << "AFL++ is not installed";
  write("in/seed", "f(1);");
  const Outcome outcome = run(
      "afl-clang-fast++ -std=c++17 " HERE "/harness.cpp " HERE
      "/afl_main.cpp -o target && "
      "AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 "
      "AFL_CUSTOM_MUTATOR_ONLY=1 AFL_CUSTOM_MUTATOR_LIBRARY=" AFL_LIBRARY " FGEN_GRAMMAR=" CALLS
      " afl-fuzz -s 1 -E 600 -t 2000 -i in -o out -- ./target");
  ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_GT(files("out/default/queue", "id:").size(), 5U);
  EXPECT_EQ(run("ls out/default/queue | grep -qE 'redraw_|splice|_element'").status, 0);
  const Outcome checked = run(PROGRAM " check --grammar " CALLS " out/default/queue");
  EXPECT_EQ(checked.status, 0) << checked.out;
}

}  // namespace
