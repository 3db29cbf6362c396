// A verb that is killed, or cannot write, loses nothing and leaves no half file.
#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/support/process.hpp"

namespace {

using support::Outcome;
using testing::HasSubstr;

struct Writing {
  const char* name;
  const char* words;
  /// Files that are whole before the trouble starts.
  std::size_t done;
};
void PrintTo(const Writing& writing, std::ostream* out) { *out << writing.name; }

class Disk : public support::InScratch, public testing::WithParamInterface<Writing> {
 protected:
  Disk() {
    write("out/earlier", "kept;");
    write("crash", "a(b(c(d(1)))); e;");
    for (const std::string name : {"a", "b", "c", "d"}) write("real/" + name, name + "(1, 2);");
  }

  static std::string verb() {
    return std::string(" env PLANTED=1 " DROP_IN_FUZZER " --fgen ") + GetParam().words;
  }
  static std::string bad_disk() {
    return "LD_PRELOAD=" BAD_DISK " FAIL_AT=" + std::to_string(GetParam().done + 1);
  }

  /// Each file is just as a run with no trouble writes it, and such a run then finishes the job.
  void expect_only_whole_files(std::size_t count) const {
    EXPECT_EQ(files("out").size(), count + 1);
    ASSERT_EQ(run("cp -r out troubled &&" + verb()).status, 0);
    const std::size_t resumed = files("out").size();
    EXPECT_EQ(read("out/earlier"), "kept;");
    ASSERT_EQ(run("rm -r out && mkdir out && cp troubled/earlier out &&" + verb()).status, 0);
    EXPECT_EQ(files("out").size(), resumed);
    for (const auto& path : files("troubled")) EXPECT_EQ(read(path), read("out" / path.filename()));
  }
};

TEST_P(Disk, Kill9InTheMiddleOfAFile) {
  EXPECT_EQ(run("KILL=1 " + bad_disk() + verb()).status, 128 + SIGKILL);
  expect_only_whole_files(GetParam().done);
}

TEST_P(Disk, IsFull) {
  const Outcome outcome = run(bad_disk() + verb());
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::ContainsRegex("cannot write out/.*: No space left on device"));
  expect_only_whole_files(GetParam().done);
}

TEST_P(Disk, IsReadOnly) {
  const std::string unprivileged =
      geteuid() == 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
  if (run(unprivileged + " true").status != 0)
    GTEST_SKIP() << "root cannot give up its rights here";
  const Outcome outcome = run("chmod a-w out && " + unprivileged + verb());
  run("chmod u+w out");
  EXPECT_NE(outcome.status, 0);
  EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("out"), HasSubstr("Permission denied")));
  expect_only_whole_files(0);
}

INSTANTIATE_TEST_SUITE_P(Verbs, Disk,
                         testing::Values(Writing{"seed", "seed out -n 8 --calls 300 --seed 1", 2},
                                         Writing{"import", "import real --out out", 2},
                                         Writing{"minimize", "minimize crash -o out/small", 0}),
                         testing::PrintToStringParamName());

}  // namespace
