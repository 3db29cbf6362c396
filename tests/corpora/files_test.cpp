#include "corpora/files.hpp"

#include <gmock/gmock.h>

#include <fgen/error.hpp>
#include "tests/support/process.hpp"

namespace {

using namespace fgen::detail;
using Files = support::InScratch;

TEST_F(Files, AreNamedAsLibFuzzerNamesThem) {
  EXPECT_EQ(content_name("abc"), "a9993e364706816aba3e25717850c26c9cd0d89d");
  EXPECT_EQ(write_by_content(dir / "new", "abc"), write_by_content(dir / "new", "abc"));
  EXPECT_EQ(files("new").size(), 1U);
}

TEST_F(Files, AreNeverOverwritten) {
  write("mine", "precious");
  EXPECT_FALSE(write_new_file(dir / "mine", "other"));
  EXPECT_EQ(write_beside(dir / "mine", "other"), dir / "mine-1");
  EXPECT_EQ(read("mine"), "precious");
  EXPECT_EQ(read("mine-1"), "other");
}

TEST_F(Files, AreWrittenBesideALinkThatLoops) {
  fs::create_symlink("loop", dir / "loop");
  EXPECT_EQ(write_beside(dir / "loop", "bytes"), dir / "loop-1");
}

TEST_F(Files, AreListedInOrderAndAtAnyDepth) {
  for (const char* name : {"b", "a/deep", ".git/config"}) write(name, "");
  EXPECT_THAT(list_files({dir}), testing::ElementsAre(dir / "a/deep", dir / "b"));
}

TEST_F(Files, ErrorsNameThePathAndTheCause) {
  EXPECT_THAT([&] { write_new_file(dir / "absent/file", "x"); },
              testing::ThrowsMessage<fgen::Error>(testing::HasSubstr("absent/file: No such file")));
  EXPECT_THAT([&] { read_file(dir); },
              testing::ThrowsMessage<fgen::Error>(testing::HasSubstr("Is a directory")));
}

}  // namespace
