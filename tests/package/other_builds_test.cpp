// Make and Meson through fgen-build, the flags of LLVM-style and 32-bit code, and AFL++.
#include "tests/package/user_project.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class OtherBuilds : public UserProject {
 protected:
  /// What starts each command of a build, as on a cluster.
  static std::string settings(const std::string& scripts, const std::string& flags) {
    return std::string(cached) + "export PATH=\"$PWD/" + scripts +
           ":$PATH\" WORK=\"$PWD/scratch\" CXX=" BUILD_CXX " CXXFLAGS='-O0 " + flags +
           "'; cd user && ";
  }

  void expect_make_and_meson_build(const std::string& shell) const {
    ASSERT_TRUE(succeeds(shell + "make typed && FGEN=$(fgen-build --libs --grammar Digits.g4) && "
                                 "make drop_in LIB_FUZZING_ENGINE=\"-fsanitize=fuzzer $FGEN\""));
    expect_fuzzes("user/typed");
    expect_fuzzes("user/drop_in");
    if (!has("meson")) GTEST_SKIP() << "needs meson";
    ASSERT_TRUE(succeeds(shell + "meson setup by_meson && meson compile -C by_meson"));
    expect_fuzzes("user/by_meson/typed");
    EXPECT_EQ(files("scratch/fgen").size(), 1U);
  }

  /// Builds user/kinds.cpp against the installed fgen.
  testing::AssertionResult build_kinds(const std::string& flags, const std::string& name) const {
    return succeeds(std::string(find_pc) + BUILD_CXX " " BUILD_CXXFLAGS " -fsanitize=fuzzer " +
                    flags + " user/kinds.cpp $(pkg-config --cflags --libs fgen) -o " + name);
  }

  /// The same files give the same values, and the same seed the same files.
  void expect_same_values(const std::string& fuzzer) const {
    SCOPED_TRACE(fuzzer);
    for (const std::string name : {"draws", "reads"}) {
      const std::string verb = " --fuzz=" + name + " --fgen ";
      ASSERT_TRUE(succeeds("rm -rf a b && ./usual" + verb + "sample -n 200 --seed 1 --out a && " +
                           fuzzer + verb + "sample -n 200 --seed 1 --out b && diff -r a b"));
      // Leaves out the line after the Figure's. It shows a `long`, whose width depends on the
      // build.
      const std::string show = verb + "show a/* | awk '!after_figure; { after_figure = /Figure/ }'";
      const std::string expected = run("./usual" + show).out;
      EXPECT_THAT(expected, HasSubstr("value:"));
      EXPECT_EQ(run(fuzzer + show).out, expected);
      EXPECT_TRUE(
          succeeds(fuzzer + verb + "report a -o " + name + ".html && rm " + name + ".html"));
    }
    const std::string planted = "PLANT_BUG=1 " + fuzzer + " --fuzz=draws ";
    EXPECT_THAT(run(planted + "-seed=1 -runs=1000000 -exact_artifact_path=found; " + planted +
                    "--fgen minimize found -o small; rm found small")
                    .out,
                HasSubstr(".shape = Shape::dot, .size = 5000000001, .weight = 0,"));
  }
};

TEST_F(OtherBuilds, FromAnInstalledPackage) {
  if (!has("make")) GTEST_SKIP() << "needs make";
  ASSERT_TRUE(install());
  expect_make_and_meson_build(settings("moved/bin", ""));
}

TEST_F(OtherBuilds, FromACheckoutFor32BitsWithNoRttiOrExceptions) {
  write("probe.cpp",
        "#include <string>\nextern \"C\" int LLVMFuzzerTestOneInput() { return 0; }\n");
  if (!has("make") || !has("pkg-config") ||
      !succeeds(BUILD_CXX " -m32 -fsanitize=fuzzer probe.cpp")) {
    GTEST_SKIP() << "needs make, pkg-config, g++-multilib and a 32-bit libFuzzer";
  }
  ASSERT_TRUE(copy_sources("fgen"));
  const std::string shell = settings("fgen/scripts", "-m32 -fno-rtti -fno-exceptions");
  ASSERT_TRUE(succeeds(shell + "make kinds"));
  ASSERT_TRUE(install());
  ASSERT_TRUE(build_kinds("", "usual"));
  expect_same_values("user/kinds");
  expect_make_and_meson_build(shell);
}

TEST_F(OtherBuilds, AnInstalledPackageServesCodeWithNoRttiOrNoExceptions) {
  if (!has("pkg-config")) GTEST_SKIP() << "needs pkg-config";
  ASSERT_TRUE(install());
  ASSERT_TRUE(build_kinds("", "usual"));
  for (const std::string flag : {"-fno-rtti", "-fno-exceptions"}) {
    ASSERT_TRUE(build_kinds(flag, "with" + flag));
    expect_same_values("./with" + flag);
  }
}

TEST_F(OtherBuilds, ThePortedExamplesBuildAndPass) {
  if (!succeeds("pkg-config --exists liblz4 tinyxml2 snappy")) {
    GTEST_SKIP() << "needs liblz4-dev, libtinyxml2-dev and libsnappy-dev";
  }
  ASSERT_TRUE(install());
  ASSERT_TRUE(succeeds("rm -r user && cp -r '" FGEN_SOURCE_DIR "/examples/ports' user"));
  ASSERT_TRUE(build("CXX=" BUILD_CXX, "-DCMAKE_PREFIX_PATH=\"$PWD/moved\"", "all"));
  EXPECT_THAT(run("build/ports_test").out, HasSubstr("[  PASSED  ] 2 tests"));
  for (const std::string name : {"lz4_fuzzer", "tinyxml2_fuzzer", "snappy_fuzzers"}) {
    EXPECT_TRUE(succeeds("build/" + name + " --fgen fuzz out --seconds 600 -- -seed=1 -runs=2000"));
  }
}

TEST_F(OtherBuilds, TheScriptLeavesOtherEnginesAsTheyWere) {
  const std::string script = FGEN_SOURCE_DIR "/scripts/fgen-build";
  const Outcome outcome = run("FUZZING_ENGINE=afl " + script + " --libs --grammar user/Digits.g4");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, "\n");
  EXPECT_EQ(files(".").size(), 1U);
  EXPECT_THAT(run(script + " --grammer a").err, HasSubstr("no option '--grammer'"));
}

TEST_F(OtherBuilds, AnEmbeddedGrammarIsCAndReplacesNoOtherFile) {
  ASSERT_TRUE(install());
  const std::string embed = "moved/bin/fgen embed --grammar user/Digits.g4 -o ";
  EXPECT_TRUE(succeeds(embed + "g.c && " + embed + "g.c && " BUILD_CC " -Wall -Werror -c g.c"));
  EXPECT_THAT(run(embed + "user/harness.c").err, HasSubstr("fgen did not make it"));
}

TEST_F(OtherBuilds, AnEngineThatCallsNoMutatorIsNamedInOneLine) {
  if (!has("pkg-config")) GTEST_SKIP() << "needs pkg-config";
  ASSERT_TRUE(install());
  write("engine.cpp", R"(extern "C" int LLVMFuzzerInitialize(int*, char***);
                         int main(int argc, char** argv) { LLVMFuzzerInitialize(&argc, &argv); })");
  const Outcome outcome =
      run(std::string(find_pc) + BUILD_CXX
          " " BUILD_CXXFLAGS
          " engine.cpp user/typed.cpp $(pkg-config --cflags --libs fgen) && ./a.out");
  EXPECT_EQ(
      outcome.err,
      "fgen: warning: this engine does not call fgen's mutator, so files are mutated as plain "
      "bytes\n");
}

TEST_F(OtherBuilds, ATypedFuzzerRunsUnderTheRealAflFuzz) {
  if (!has("afl-fuzz") || !has("afl-clang-fast++")) GTEST_SKIP() << "AFL++ is not installed";
  ASSERT_TRUE(install());
  ASSERT_TRUE(build("CC=afl-clang-fast CXX=afl-clang-fast++", "-DCMAKE_PREFIX_PATH=\"$PWD/moved\"",
                    "typed"));
  write("in/empty", ".");
  const std::string afl =
      "AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 "
      "afl-fuzz -s 1 -t 2000 -i in ";
  const Outcome without = run(afl + "-E 10 -o plain -- build/typed 2>&1 | cat");
  EXPECT_THAT(without.out, HasSubstr("fgen's mutator is off"));

  const Outcome with =
      run("PLANT_BUG=1 AFL_BENCH_UNTIL_CRASH=1 AFL_CUSTOM_MUTATOR_ONLY=1 "
          "AFL_CUSTOM_MUTATOR_LIBRARY=build/typed.fgen_afl.so " +
          afl + "-E 20000 -o out -- build/typed 2>&1 | cat");
  EXPECT_THAT(with.out,
              AllOf(HasSubstr("is active: fuzzing take_digits"), Not(HasSubstr("is off"))));
  EXPECT_TRUE(succeeds("build/typed --fgen check out/default/queue/id* out/default/crashes/id*"));
  EXPECT_THAT(
      run("PLANT_BUG=1 build/typed --fgen minimize out/default/crashes/id:000000* -o small").out,
      HasSubstr("value:   {0, 0, 7}"));
}

}  // namespace
