// Real files: a drop-in fuzzer, and the fgen program with a command.
#include <set>

#include "tests/crashes/support.hpp"

namespace minimizing {
namespace {

const std::string drop_in = PLANTED_DROP_IN " --fgen minimize ";
const std::string program =
    FGEN_PROGRAM " minimize --grammar " FGEN_SOURCE_DIR "/tests/crashes/Sums.g4 ";
constexpr std::string_view long_program =
    "total = 12 + (count / 7);\n{ a = b; { share = (total + 345) + (part/0 + 6); } }\nend = 1;\n";

using MinimizeFiles = Minimize;

TEST_F(MinimizeFiles, ShrinksByTheGrammarAndThenByBytes) {
  write("crash", long_program);
  const auto outcome = run(drop_in + "crash -o small");
  EXPECT_EQ(read("small"), "=/0;");
  EXPECT_THAT(outcome.out, HasSubstr("const char text[] = \"=/0;\";"));
}

TEST_F(MinimizeFiles, TakesAFileThatTheGrammarDoesNotMatch) {
  write("crash", "a = 1;\n\xff\xfe junk #! more\n");
  run(drop_in + "crash -o small");
  EXPECT_EQ(read("small"), "#!");
}

TEST_F(MinimizeFiles, KeepsTheSyntaxThatACommandNeeds) {
  write("crash", long_program);
  write("judge", FGEN_PROGRAM " check --grammar " FGEN_SOURCE_DIR
                              "/tests/crashes/Sums.g4 $1 || exit 2\n"
                              "grep -q / $1 && kill -SEGV $$\nexit 0\n");
  const auto outcome = run(program + "crash -o small -- sh judge @@");
  EXPECT_EQ(read("small").size(), std::string_view("a=a/a;").size()) << read("small");
  EXPECT_THAT(outcome.out, HasSubstr("failure: signal 11"));
  EXPECT_THAT(outcome.out, HasSubstr("sh judge small\n"));
  EXPECT_THAT(outcome.out, HasSubstr(": exit status 2"));
}

TEST_F(MinimizeFiles, RunsNoFileTwiceAndNoneLongerThanTheStart) {
  write("crash", long_program);
  write("judge", "tee seen | tr '\\n' N >> log; echo >> log; ! grep -q 'part/0' seen\n");
  run(program + "crash -o small -- sh judge");
  EXPECT_EQ(read("small"), "part/0");
  std::istringstream log(read("log"));
  std::set<std::string> seen;
  for (std::string file; std::getline(log, file);) {
    EXPECT_LE(file.size(), long_program.size());
    // The start is repeated, to see whether it is flaky.
    EXPECT_TRUE(seen.insert(file).second || seen.size() == 1) << file;
  }
  EXPECT_GT(seen.size(), 10U);
}

TEST_F(MinimizeFiles, RunsSeveralAtOnceForTheSameResult) {
  write("crash", long_program);
  write("judge", FGEN_PROGRAM " check --grammar " FGEN_SOURCE_DIR
                              "/tests/crashes/Sums.g4 $1 || exit 0\n"
                              "echo $1 >> paths; ! grep -q '345.*part' $1\n");
  run(program + "crash -o alone --jobs 1 -- sh judge @@; rm paths");
  run(program + "crash -o together --jobs 3 -- sh judge @@");
  EXPECT_EQ(read("together"), read("alone"));
  EXPECT_LT(read("alone").size(), 14U) << read("alone");
  EXPECT_EQ(run("sort -u paths | wc -l").out, "3\n");
}

TEST_F(MinimizeFiles, RunsOneAtATimeIfRunsShareAFile) {
  write("crash", long_program);
  EXPECT_THAT(run(program + "crash -o small -- sh -c 'cat > copy; ! grep -q part/0 copy'").err,
              HasSubstr(std::thread::hardware_concurrency() > 1 ? "one at a time" : "runs"));
  // Any run that has company fails.
  write("judge", "mkdir lock || exit 1; sleep 0.02; rmdir lock; ! grep -q part/0 $1\n");
  EXPECT_THAT(run(program + "crash -o locked --jobs 2 -- sh judge @@").err, HasSubstr("disturb"));
  EXPECT_EQ(read("locked"), "part/0");
}

TEST_F(MinimizeFiles, SaysWhatIsWrongWithTheCommand) {
  write("crash", long_program);
  EXPECT_THAT(run(program + "crash -o small").err, HasSubstr("-- COMMAND @@"));
  const auto outcome = run(program + "crash -o small -- ./absent @@");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("cannot run ./absent"));
  write("short", "a");
  EXPECT_THAT(run(program + "short -o small -- sh -c ./absent").err, HasSubstr("./absent"));
}

TEST_F(MinimizeFiles, LeavesNoGrandchildOrScratchFileWhenKilled) {
  write("crash", long_program);
  support::fs::create_directory(dir / "scratch");
  signal_when(
      "TMPDIR=scratch " + program + "crash -o small -- sh -c 'sleep 600 & touch began; wait'",
      "[ -e began ]", "KILL");
  EXPECT_TRUE(no_process_is_left());
  EXPECT_TRUE(files("scratch").empty());
}

}  // namespace
}  // namespace minimizing
