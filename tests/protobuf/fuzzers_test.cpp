// Real fuzzers: a ported harness in each format, and a drop-in with an embedded .proto file.
#include "tests/protobuf/support.hpp"

namespace fgen::grammar_test {
namespace {

using ProtoFuzzers = support::InScratch;

TEST_F(ProtoFuzzers, FindABugAndStorePostProcessedMessages) {
  for (const std::string fuzzer : {TEXT_FUZZER, BINARY_FUZZER}) {
    const support::Outcome found =
        run("rm -rf corpus; " + fuzzer + " -seed=1 -runs=30000 -exact_artifact_path=bug corpus");
    ASSERT_THAT(found.err, HasSubstr("deadly signal"));
    shop::Item item;
    const google::protobuf::LogSilencer of_the_name;
    ASSERT_TRUE(fuzzer == TEXT_FUZZER ? TextFormat::ParseFromString(read("bug"), &item)
                                      : item.ParseFromString(read("bug")));
    EXPECT_THAT(show(item), testing::AllOf(HasSubstr("text: \"signed\""), Not(HasSubstr("sold"))));
    EXPECT_EQ(run(fuzzer + " --fgen check corpus").status, 0);
  }
}

TEST_F(ProtoFuzzers, ReplayAndMinimizeAFileOfLibprotobufMutator) {
  // It lacks required fields, has one that is no longer known, and was not post-processed.
  write("old", R"(name: "a" gone: 3 parts { id: 464384013 name: "\377 magic" Note {} exact: 2 })");
  EXPECT_THAT(run(TEXT_FUZZER " old").err, HasSubstr("deadly signal"));
  ASSERT_EQ(run(TEXT_FUZZER " --fgen minimize old -o least").status, 0);
  EXPECT_THAT(read("least"), testing::AllOf(HasSubstr("464384013"), Not(HasSubstr("exact"))));
}

TEST_F(ProtoFuzzers, AnEmbeddedFileNeedsNoLibprotobuf) {
  const support::Outcome found = run("LD_DEBUG=files " WIRE_FUZZER " -seed=1 -runs=100000");
  EXPECT_THAT(found.err, HasSubstr("email: \"root@example.org\""));
  EXPECT_THAT(found.err, testing::AllOf(HasSubstr("libc.so"), Not(HasSubstr("libprotobuf"))));
}

TEST_F(ProtoFuzzers, TheProgramTakesAProtoFile) {
  const std::string fgen = "FGEN_GRAMMAR=" + shop_file + " " PROGRAM;
  ASSERT_EQ(run(fgen + " seed seeds -n 40 --seed 1 && " + fgen + " import seeds --out choices && " +
                fgen + " export choices --out again && diff -r seeds again && " + fgen +
                " report seeds -o report.html")
                .status,
            0);
  EXPECT_THAT(read("report.html"), HasSubstr("shop.Order.coupon"));
  EXPECT_THAT(run("ldd " PROGRAM).out, Not(HasSubstr("libprotobuf")));
}

}  // namespace
}  // namespace fgen::grammar_test
