#include <gmock/gmock.h>

#include <fgen/fgen.hpp>

namespace {

std::string corrupted_by(std::string_view kind, std::int32_t place, std::string_view rest) {
  std::string choices = "1," + std::string(kind);
  choices.append(reinterpret_cast<const char*>(&place), sizeof place).append(rest).append(".");
  return fgen::parse(fgen::corrupt(fgen::pure("abcdef")), choices).value().value;
}

TEST(Corrupt, TheShortestCompletionIsNoEdit) {
  EXPECT_EQ(fgen::decode(fgen::corrupt(fgen::pure("abc")), ""), "abc");
}

TEST(Corrupt, EachEditIsAChoice) {
  EXPECT_EQ(corrupted_by("t", 2, ""), "ab");
  EXPECT_EQ(corrupted_by("e", 2, "13"), "abf");
  EXPECT_EQ(corrupted_by("i", 2, "12XY"), "abXYcdef");
  EXPECT_EQ(corrupted_by("o", 2, "12XY"), "abXYef");
  EXPECT_EQ(corrupted_by("f", 2, "5"), "abCdef");
  EXPECT_EQ(corrupted_by("c", 2, std::string_view("2\4\0\0\0", 5)), "abefcdef");
}

TEST(Corrupt, APlaceWrapsAndMayCountFromTheEnd) {
  EXPECT_EQ(corrupted_by("i", -1, "01X"), "abcdefX");
  EXPECT_EQ(corrupted_by("i", 8, "01X"), "aXbcdef");
  EXPECT_EQ(corrupted_by("f", -1, "0"), "abcdef");
}

TEST(Corrupt, LeavesAboutHalfIntactAndInsertsItsWords) {
  const auto gen = fgen::corrupt(fgen::pure("abcdef"), {"WORD"});
  fgen::Random random(1);
  int intact = 0;
  int with_word = 0;
  for (int i = 0; i < 2000; ++i) {
    const std::string text = fgen::sample(gen, random);
    intact += text == "abcdef" ? 1 : 0;
    with_word += text.find("WORD") != std::string::npos ? 1 : 0;
  }
  EXPECT_NEAR(intact, 1100, 200);
  EXPECT_GT(with_word, 100);
}

TEST(Corrupt, TakesBytesEvenWhenThereAreNone) {
  const auto gen = fgen::corrupt(fgen::bytes(0, 0));
  fgen::Random random(1);
  int grown = 0;
  for (int i = 0; i < 500; ++i) grown += fgen::sample(gen, random).empty() ? 0 : 1;
  EXPECT_GT(grown, 50);
}

}  // namespace
