// Format 1. The files in golden/ must mean the same under every compiler and in every release, so
// neither they nor the generator here may change.
#include <gtest/gtest.h>

#include <regex>

#include <fgen/fgen.hpp>
#include "tests/support/process.hpp"

namespace {

struct Everything {
  bool flag;
  int small;
  std::int16_t medium;
  std::uint32_t wide;
  std::int64_t widest;
  float single;
  double ranged;
  std::string any;
  std::string utf8;
  std::optional<std::variant<char, std::vector<std::uint8_t>>> choice;
  std::map<int, std::string> entries;
  std::vector<int> bound;
  std::string tree;
};

fgen::Gen<Everything> everything() {
  const auto digit = fgen::in_range(0, 9);
  const auto tree = [](const fgen::Gen<std::string>& self) {
    const auto node = [](const std::string& a, const std::string& b) { return "(" + a + b + ")"; };
    return fgen::select<std::string>(
        {{'n', fgen::map(node, self, self), 2}, {'l', fgen::pure("x")}});
  };
  return fgen::construct<Everything>(
      fgen::arbitrary<bool>(), fgen::in_range(-5, 100), fgen::integers<std::int16_t>(),
      fgen::in_range<std::uint32_t>(1000, 5'000'000), fgen::integers<std::int64_t>(),
      fgen::floats<float>(), fgen::in_range(-1.0, 10.0), fgen::strings(0, 300),
      fgen::utf8_strings(1, 8), fgen::arbitrary<decltype(Everything::choice)>(),
      fgen::map_of(digit, fgen::printable_strings(0, 3), 0, 3),
      fgen::bind(fgen::in_range(0, 3), [=](int n) { return fgen::vector_of(digit, n, n); }),
      fgen::recursive<std::string>(tree, {.depth = 4}));
}

const support::fs::path golden = FGEN_SOURCE_DIR "/tests/core/golden";

TEST(Format, GoldenFilesDecodeToTheirValues) {
  std::istringstream expected(support::contents(golden / "values.txt"));
  int count = 0;
  for (std::string name, value; expected >> name >> std::ws && std::getline(expected, value);
       ++count) {
    const std::string bytes = support::contents(golden / name);
    // The file lists members by position.
    const std::string shown = fgen::show(*fgen::decode(everything(), bytes));
    EXPECT_EQ(std::regex_replace(shown, std::regex(R"(\.\w+ = )"), ""), value) << name;
    EXPECT_EQ(fgen::parse(everything(), bytes).has_value(), !name.starts_with("repaired")) << name;
  }
  EXPECT_EQ(count, 12);
}

// The sum changes when drawing is tuned, but must be the same under GCC and Clang.
TEST(Format, ASeedGivesTheSameChoicesUnderEveryCompiler) {
  const auto gen = everything();
  fgen::Random random(1);
  std::uint64_t sum = 0;
  for (int i = 0; i < 200; ++i) {
    for (const char byte : fgen::sample_choices(gen, random))
      sum = 31 * sum + static_cast<std::uint8_t>(byte);
  }
  EXPECT_EQ(sum, 105450561752566800U);
}

}  // namespace
