// The build contract of OSS-Fuzz and ClusterFuzzLite, by the example's own script.
#include "tests/package/user_project.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Cluster : public UserProject {
 protected:
  /// Leaves nothing but what the script put in $OUT, and that under another name.
  testing::AssertionResult build_example(const std::string& flags, const std::string& cxx_flags,
                                         const std::string& engine) const {
    return succeeds(std::string(cached) +
                    "cp -r '" FGEN_SOURCE_DIR
                    "/examples/cluster/.' src && mkdir scratch out && "
                    "cp src/.clusterfuzzlite/build.sh . && export CC=" BUILD_CC " CXX=" BUILD_CXX
                    " OUT=\"$PWD/out\" WORK=\"$PWD/scratch\" CFLAGS='" +
                    flags + "' CXXFLAGS='" + flags + " " + cxx_flags + "' LIB_FUZZING_ENGINE='" +
                    engine +
                    "' && (cd src && bash -eu ../build.sh) && rm -r src scratch && mv out bot");
  }

  /// As a bot would: unpack the seeds, and fuzz from another directory.
  void expect_runs(const std::string& name, const std::string& flags) const {
    SCOPED_TRACE(name);
    ASSERT_TRUE(succeeds("mkdir " + name + " && cd " + name + " && " CMAKE " -E tar xf ../bot/" +
                         name + "_seed_corpus.zip"));
    EXPECT_GT(files(name).size(), 20U);
    const Outcome outcome =
        run("cd " + name + " && ../bot/" + name + " -seed=1337 -runs=3000 . " + flags);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("is active"), HasSubstr("Done 3000 runs"),
                                   Not(HasSubstr("fgen: chose")), Not(HasSubstr("fgen: warning")),
                                   Not(HasSubstr("runtime error"))));
    // The library and the harness, but not fgen's tens of thousands.
    const std::size_t counters = outcome.err.find(" modules");
    EXPECT_LT(std::stoul(outcome.err.substr(outcome.err.find('(', counters) + 1)), 10'000U);
  }
};

TEST_F(Cluster, TheExampleBuildsWithTheCallersFlagsAndRunsElsewhere) {
  write("probe.cpp", "#include <string>\nint main() {}\n");
  const bool libcxx = succeeds(BUILD_CXX " -stdlib=libc++ probe.cpp");
  if (!libcxx) std::cout << "libc++ is not installed, so this build uses libstdc++\n";
  ASSERT_TRUE(copy_sources("src/third_party/fgen"));
  // Debian's libFuzzer needs libstdc++ whatever the fuzzer uses; a cluster's does not.
  ASSERT_TRUE(
      build_example("-O0 -fno-omit-frame-pointer -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION "
                    "-fsanitize=address -fsanitize=fuzzer-no-link",
                    libcxx ? "-stdlib=libc++" : "", "-fsanitize=fuzzer -l:libstdc++.so.6"));

  EXPECT_EQ(files("bot").size(), 7U);
  EXPECT_EQ(read("bot/count_fuzzer.options"), "[libfuzzer]\nmax_len = 256\n");
  EXPECT_EQ(read("bot/text_fuzzer.options"),
            "[libfuzzer]\nmax_len = 4096\ndict = text_fuzzer.dict\n");
  // A cluster refuses a binary with any sanitizer but its own.
  EXPECT_THAT(run("objdump -d bot/count_fuzzer | grep -A400 '<count_pages>:'").out,
              AllOf(HasSubstr("__asan"), Not(HasSubstr("__ubsan"))));
  expect_runs("count_fuzzer", "-max_len=256");
  expect_runs("text_fuzzer", "-dict=../bot/text_fuzzer.dict");
  EXPECT_TRUE(succeeds("grep -rxF '1-3,7' text_fuzzer"));
}

}  // namespace
