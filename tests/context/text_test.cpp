#include <gmock/gmock.h>

#include <fgen/fgen.hpp>

namespace {

const fgen::Gen<std::string> letters = fgen::element_of({"a", "b", ""});

TEST(Concat, StoresOnlyTheChoicesOfItsParts) {
  const auto gen = fgen::concat({fgen::pure("("), letters, fgen::pure(" "), letters});
  EXPECT_EQ(fgen::parse(gen, "10")->value, "(b a");
  EXPECT_EQ(fgen::nullable(fgen::concat({})), "");
  EXPECT_TRUE(fgen::concat({letters, fgen::none<std::string>()}).is_void());
}

TEST(Join, SeparatesEmptyPartsTooAndKeepsItsBounds) {
  const auto gen = fgen::join(letters, "+", 2, 3);
  EXPECT_EQ(fgen::parse(gen, ",2,0,1.")->value, "+a+b");
  EXPECT_FALSE(fgen::parse(gen, ",0."));
  EXPECT_FALSE(fgen::parse(gen, ",0,0,0,0."));
}

TEST(Text, ARejectedPartRejectsTheWhole) {
  const auto some = letters.where([](const std::string& text) { return !text.empty(); });
  EXPECT_FALSE(fgen::decode(fgen::concat({some, some}), "02"));
  EXPECT_FALSE(fgen::decode(fgen::join(some, ""), ",0,2."));
}

}  // namespace
