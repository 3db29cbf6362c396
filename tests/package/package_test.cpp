// Each route to fgen. Those that compile it again take one compiler each.
#include "tests/package/user_project.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr char this_compiler[] =
    "CC=" BUILD_CC " CXX=" BUILD_CXX " CXXFLAGS='-O0 " BUILD_CXXFLAGS "'";
constexpr char from_moved[] = "-DCMAKE_PREFIX_PATH=\"$PWD/moved\"";
constexpr char cpack[] =
    CPACK " --config '" BUILD_DIR "/CPackConfig.cmake' -B \"$PWD/packages\" -G ";

class Package : public UserProject {
 protected:
  void expect_property_fails() const {
    const Outcome outcome = run("build/property");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.out, HasSubstr("value:   5\n"));
  }
  Outcome regression_test() const {
    return run("cd build && " CTEST " --output-on-failure -R typed");
  }

  /// The error of a project that holds only this call.
  std::string error_of(const std::string& call) const {
    write(
        "wrong/CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.21)\nproject(wrong CXX)\nfind_package(fgen REQUIRED)\n" +
            call);
    return run(std::string(this_compiler) + " " CMAKE " -S wrong -B wrong/build " + from_moved +
               " 2>&1 | tr -s ' \\n' ' '")
        .out;
  }
};

TEST_F(Package, TheArchiveServesFindPackage) {
  ASSERT_TRUE(
      succeeds(std::string(cpack) +
               "TGZ && mkdir moved && tar -C moved --strip-components=1 -xf packages/*.tar.gz"));
  EXPECT_FALSE(
      succeeds("grep -rF -e '" FGEN_SOURCE_DIR "' --include='*.cmake' --include='*.pc' moved"));
  ASSERT_TRUE(build(this_compiler, from_moved, "all"));
  expect_fuzzes("build/typed");
  expect_fuzzes("build/optimized");
  expect_fuzzes("build/drop_in");
  expect_fuzzes("build/old_drop_in");
  EXPECT_TRUE(succeeds("cd build && " CTEST " --output-on-failure"));
  EXPECT_THAT(run("moved/bin/fgen sample -n 1 --grammar user/Digits.g4").out, HasSubstr("["));
  EXPECT_EQ(run("build/library").out, "7\n");
  expect_property_fails();
}

TEST_F(Package, ARegisteredCorpusFailsOnACrashOrAFileThatNoLongerFits) {
  ASSERT_TRUE(install());
  ASSERT_TRUE(build(this_compiler,
                    std::string(from_moved) + " -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON", "typed"));
  write("user/corpus/.gitkeep", "");
  write("user/corpus/later/seven", ",1,2,7.");
  EXPECT_THAT(regression_test().out,
              AllOf(HasSubstr("Passed"), HasSubstr("0 tests failed out of 1")));
  EXPECT_THAT(run("cd build && PLANT_BUG=1 " CTEST " --output-on-failure -R typed").out,
              AllOf(HasSubstr("{1, 2, 7}"), HasSubstr("1 tests failed")));

  write("user/corpus/stale", ",1,x.");
  EXPECT_THAT(regression_test().out,
              AllOf(HasSubstr("stale: the choice \"x\" at byte 3"), HasSubstr("--fgen repair"),
                    HasSubstr("1 tests failed")));
  EXPECT_EQ(files("user/corpus").size(), 5U);

  ASSERT_TRUE(succeeds("rm -r user/corpus/*"));
  EXPECT_THAT(regression_test().out, HasSubstr("Skipped"));
  ASSERT_TRUE(succeeds("rm -r user/corpus"));
  EXPECT_THAT(regression_test().out, HasSubstr("1 tests failed"));
}

TEST_F(Package, EachOfSeveralFuzzersIsReplayedAndShipped) {
  ASSERT_TRUE(install());
  ASSERT_TRUE(
      build(std::string(this_compiler) + " OUT=\"$PWD/out\" LIB_FUZZING_ENGINE=-fsanitize=fuzzer",
            from_moved, "kinds"));
  EXPECT_EQ(files("out", "kinds-").size(), 6U);
  EXPECT_THAT(run("out/kinds-reads -runs=10").err, HasSubstr("fuzzing reads"));

  const std::string test = "cd build && " CTEST " --output-on-failure -R kinds";
  ASSERT_TRUE(succeeds("out/kinds-draws --fgen sample --out user/by_name/draws"));
  EXPECT_THAT(run(test).out, HasSubstr("Passed"));
  write("user/by_name/reads/stale", "x");
  EXPECT_THAT(run(test).out, AllOf(HasSubstr("--fuzz=reads"), HasSubstr("1 tests failed")));
  ASSERT_TRUE(succeeds("mv user/by_name/reads/stale user/by_name"));
  EXPECT_THAT(run(test + " | tr -s ' \\n' ' '").out, HasSubstr("belongs to no fuzzer"));
}

TEST_F(Package, TheEngineMayBeAnArchive) {
  const std::string engine =
      "\"$(" BUILD_CXX " -print-file-name=libclang_rt.fuzzer-$(uname -m).a)\"";
  if (!succeeds("test -f " + engine)) GTEST_SKIP() << "this Clang keeps libFuzzer elsewhere";
  ASSERT_TRUE(install());
  ASSERT_TRUE(build(std::string(this_compiler) +
                        " CFLAGS=-fsanitize=fuzzer-no-link LDFLAGS=-fsanitize=fuzzer-no-link "
                        "OUT=\"$PWD/out\" LIB_FUZZING_ENGINE=" +
                        engine,
                    from_moved, "drop_in"));
  expect_fuzzes("out/drop_in");
}

TEST_F(Package, AWrongCallSaysWhatToChange) {
  ASSERT_TRUE(install());
  EXPECT_THAT(error_of("fgen_add_fuzzer(f f.cpp)"), HasSubstr("'f.cpp' follows no keyword"));
  EXPECT_THAT(error_of("fgen_add_fuzzer(f SOURCES f.cpp START a)"),
              HasSubstr("GRAMMAR is missing"));
  EXPECT_THAT(error_of("fgen_add_fuzzer(f SOURCES f.c)"), HasSubstr("C sources need C among"));
  EXPECT_THAT(error_of("fgen_add_fuzzer(f SOURCES f.cpp OPTIONS -max_len=9)"),
              HasSubstr("no dash"));
  EXPECT_THAT(error_of("fgen_add_fuzzer(f SOURCES f.cpp SANITIZERS memory)"),
              HasSubstr("must also instrument fgen"));
  EXPECT_THAT(error_of("find_package(fgen 1.0 REQUIRED)"), HasSubstr("version: " FGEN_VERSION));
}

TEST_F(Package, TheDebianPackageServesPkgConfigAndEachLinker) {
  if (!has("dpkg-deb") || !has("pkg-config")) GTEST_SKIP() << "needs dpkg and pkg-config";
  ASSERT_TRUE(succeeds(std::string(cpack) + "DEB && dpkg-deb -x packages/fgen_*.deb moved"));
  EXPECT_EQ(run("dpkg-deb -f packages/fgen_*.deb Version").out, FGEN_VERSION "\n");
  const std::string compile =
      std::string(find_pc) + BUILD_CXX " " BUILD_CXXFLAGS " -fsanitize=fuzzer ";
  ASSERT_TRUE(succeeds(compile + "user/typed.cpp $(pkg-config --cflags --libs fgen) -o plain"));
  expect_fuzzes("./plain");
  EXPECT_EQ(run(std::string(find_pc) + BUILD_CXX
                " " BUILD_CXXFLAGS
                " user/library.cpp $(pkg-config --cflags --libs fgen) -o library && ./library")
                .out,
            "7\n");
  ASSERT_TRUE(succeeds(compile +
                       "user/old_harness.cc $(pkg-config --cflags --libs fgen) -std=c++98 -o old"));
  expect_fuzzes("FGEN_GRAMMAR=user/Digits.g4 ./old");
  ASSERT_TRUE(succeeds(std::string(find_pc) + BUILD_CC
                       " " BUILD_CXXFLAGS
                       " -fsanitize=fuzzer user/harness.c $(pkg-config --libs fgen) -o c"));
  expect_fuzzes("FGEN_GRAMMAR=user/Digits.g4 ./c");

  ASSERT_TRUE(succeeds(compile + "-flto=thin -c user/typed.cpp $(pkg-config --cflags fgen)"));
  for (const std::string linker : {"lld", "gold"}) {
    if (!has("ld." + linker)) continue;
    ASSERT_TRUE(succeeds(
        compile + "-flto=thin -O1 -Wl,--gc-sections typed.o $(pkg-config --libs fgen) -fuse-ld=" +
        linker + " -o " + linker));
    expect_fuzzes("./" + linker);
  }
}

TEST_F(Package, AddSubdirectoryUnderGccReplaysAndRunsProperties) {
  if (!has("g++")) GTEST_SKIP() << "needs g++";
  ASSERT_TRUE(copy_sources("fgen"));
  ASSERT_TRUE(
      build("CC=gcc CXX=g++", "-DFGEN_SOURCE=\"$PWD/fgen\"", "typed property drop_in kinds"));
  EXPECT_THAT(run("build/typed").err, HasSubstr("has no libFuzzer"));
  EXPECT_THAT(run("build/typed --fgen show user/corpus/three").out, HasSubstr("{1, 2, 3}"));
  EXPECT_TRUE(succeeds("cd build && " CTEST " --output-on-failure"));
  write("seven", ",1,2,7.");
  const Outcome crash = run("PLANT_BUG=1 build/typed seven");
  EXPECT_NE(crash.status, 0);
  EXPECT_THAT(crash.err, AllOf(HasSubstr("{1, 2, 7}"), HasSubstr("--fgen minimize seven")));
  expect_property_fails();
}

TEST_F(Package, FetchContentNeedsNoGoogleTestAndAddsNoFlags) {
  if (!has("git")) GTEST_SKIP() << "needs git";
  ASSERT_TRUE(copy_sources("fgen"));
  ASSERT_TRUE(
      succeeds("cd fgen && git init -q -b main && git add . && "
               "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false "
               "commit -qm Copy"));
  ASSERT_TRUE(build(has("clang++-22") ? "CC=clang-22 CXX=clang++-22" : this_compiler,
                    "-DFGEN_URL=\"file://$PWD/fgen\" -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON "
                    "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON",
                    "typed optimized drop_in"));
  expect_fuzzes("build/typed");
  expect_fuzzes("build/optimized");
  expect_fuzzes("build/drop_in");
  EXPECT_THAT(run("grep command.*user/typed.cpp build/compile_commands.json").out,
              AllOf(HasSubstr("-fsanitize=fuzzer"), Not(HasSubstr(" -W"))));
  EXPECT_THAT(run("cd build && " CTEST " -N").out, Not(HasSubstr("Package.")));
}

}  // namespace
