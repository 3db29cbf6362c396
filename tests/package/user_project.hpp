// A copy of project/ outside the checkout, and what every fuzzer that it builds must do.
#pragma once

#include <gmock/gmock.h>

#include "tests/support/process.hpp"

class UserProject : public support::InScratch {
 protected:
  UserProject() {
    std::filesystem::copy(FGEN_SOURCE_DIR "/tests/package/project", dir / "user",
                          std::filesystem::copy_options::recursive);
  }

  testing::AssertionResult succeeds(const std::string& command) const {
    const support::Outcome outcome = run(command);
    if (outcome.status == 0) return testing::AssertionSuccess();
    return testing::AssertionFailure() << command << "\n" << outcome.out << outcome.err;
  }
  bool has(const std::string& program) const { return run("command -v " + program).status == 0; }

  /// Installs this build, and then moves it to "moved".
  testing::AssertionResult install() const {
    return succeeds(CMAKE " --install '" BUILD_DIR "' --prefix \"$PWD/first\" && mv first moved");
  }

  /// A copy of fgen's sources, as a user would have them.
  testing::AssertionResult copy_sources(const std::string& to) const {
    return succeeds("mkdir -p " + to +
                    " && tar -C '" FGEN_SOURCE_DIR
                    "' --exclude=./build --exclude=./.git -cf - . | tar -C " +
                    to + " -xf -");
  }

  /// Unoptimized, since compiling takes nearly all the time of these tests.
  testing::AssertionResult build(const std::string& compilers, const std::string& definitions,
                                 const std::string& targets) const {
    return succeeds(std::string(cached) + "CXXFLAGS=-O0 " + compilers +
                    " " CMAKE " -S user -B build " + definitions +
                    " && " CMAKE " --build build --target " + targets);
  }

  void expect_fuzzes(const std::string& fuzzer) const {
    using testing::ContainsRegex;
    using testing::HasSubstr;
    SCOPED_TRACE(fuzzer);
    const support::Outcome quiet = run("FGEN_PROFILE=1 " + fuzzer + " -seed=1 -runs=2000");
    EXPECT_EQ(quiet.status, 0) << quiet.err;
    EXPECT_THAT(quiet.err, HasSubstr("is active"));
    // One operator behind each of the two hooks.
    EXPECT_THAT(quiet.err, ContainsRegex("redraw_span +[1-9]"));
    EXPECT_THAT(quiet.err, ContainsRegex("cross_splice +[1-9]"));
    const support::Outcome crash =
        run("PLANT_BUG=1 ASAN_OPTIONS=symbolize=0 " + fuzzer + " -seed=1 -runs=200000");
    EXPECT_NE(crash.status, 0);
    EXPECT_THAT(crash.err, HasSubstr("--fgen minimize "));
  }

  /// Lets pkg-config find the fgen in "moved".
  static constexpr char find_pc[] =
      "export PKG_CONFIG_PATH=$(dirname $(find \"$PWD/moved\" -name fgen.pc)); ";
  /// With the build's ccache, if it has one, paths in the scratch directory count as relative.
  static constexpr char cached[] = "export CMAKE_CXX_COMPILER_LAUNCHER='" BUILD_LAUNCHER
                                   "' CCACHE_BASEDIR=\"$PWD\" CCACHE_NOHASHDIR=1; ";
};
