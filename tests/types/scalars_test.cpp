#include <bitset>
#include <chrono>
#include <filesystem>

#include "tests/types/support.hpp"

namespace scalars {

using namespace std::literals;

TEST(Scalars, TimesBitsAndPaths) {
  using Ticks = std::chrono::duration<std::uint8_t, std::milli>;
  using Time = std::chrono::time_point<std::chrono::steady_clock, std::chrono::duration<short>>;
  EXPECT_EQ(fgen::decode(fgen::arbitrary<Ticks>(), "7"), 7ms);
  EXPECT_EQ(parsed<Time>("\1\1"), "epoch + 257s");
  EXPECT_EQ(parsed<std::bitset<4>>("5"), "0101");
  EXPECT_EQ(drawn<std::bitset<4>>().size(), 16U);
  EXPECT_EQ(fgen::decode(fgen::arbitrary<std::bitset<70>>(), "9\0\0\0\0\0\0\0\0\x20"sv),
            std::bitset<70>().set(69));
  EXPECT_EQ(parsed<std::filesystem::path>("3a/b"), "\"a/b\"");
  expect_runs_backward<std::tuple<std::chrono::duration<double>, Time, std::bitset<64>,
                                  std::bitset<70>, std::filesystem::path>>();
}

TEST(Scalars, LongDoublesGoBeyondDoubles) {
  const auto gen = fgen::arbitrary<long double>();
  using Limits = std::numeric_limits<long double>;
  for (const long double value : {0.5L, 0.1L, -1e4000L, Limits::max(), Limits::denorm_min()}) {
    if (Limits::digits != 64) GTEST_SKIP() << "this is not the x87 format";
    EXPECT_EQ(fgen::decode(gen, fgen::invert(gen, value).value()), value);
  }
  EXPECT_EQ(fgen::show(0.1L), "0.1");
}

#ifdef __SIZEOF_INT128__
TEST(Scalars, WideIntegers) {
  const auto gen = fgen::arbitrary<__int128_t>();
  EXPECT_EQ(fgen::invert(gen, -1), std::string(8, '\xff') + std::string(8, '\0'));
  const auto least = static_cast<__int128_t>(__uint128_t{1} << 127);
  EXPECT_EQ(parsed<__int128_t>(*fgen::invert(gen, least)),
            "-170141183460469231731687303715884105728");
  EXPECT_EQ(parsed<__uint128_t>(std::string(16, '\xff')),
            "340282366920938463463374607431768211455");
  expect_runs_backward<std::pair<__int128_t, __uint128_t>>();
}
#endif

struct Entry {
  const char* key;
  std::string_view value;
};

TEST(Scalars, CStringsLiveThroughTheCallAndEndAtTheirFirstNull) {
  std::string seen;
  const auto take = [&](const char* text, const Entry& entry) {
    seen = text + ("|" + std::string(entry.key)) + "|" + std::string(entry.value);
  };
  fgen::replay(take, "3a\0b1k2vw");
  EXPECT_EQ(seen, "a|k|vw");
  fgen::replay([&](const char* text) { seen = text; }, "2hi", fgen::printable_strings());
  EXPECT_EQ(seen, "hi");
  EXPECT_EQ(reported(fgen::c_strings(), "0"), "\"\"");
}

TEST(Scalars, EachArgumentIsPassedAsItsParameterWants) {
  std::string seen;
  const auto take = [&](std::unique_ptr<bool> flag, std::string& text,
                        std::span<const bool, 2> two) {
    seen = fgen::show(flag) + text + fgen::show(two);
  };
  fgen::replay(take, "111x,0,1.");
  EXPECT_EQ(seen, "truex{false, true}");
}

TEST(Scalars, AFailedAssertionResultIsAFailure) {
  const auto is_true = [](bool value) { return testing::AssertionResult(value); };
  EXPECT_NO_THROW(fgen::replay(is_true, "1"));
  EXPECT_THROW(fgen::replay(is_true, "0"), fgen::Error);
}

TEST(Scalars, ALoneViewOrCStringImportsAndExports) {
  const auto views = FGEN_DETAIL_SUBJECT([](std::string_view /*text*/) {});
  EXPECT_EQ(views->import_bytes("a\0b"sv).choices, "3a\0b"sv);
  const auto c_strings = FGEN_DETAIL_SUBJECT([](const char* /*text*/) {});
  EXPECT_EQ(c_strings->export_bytes("3a\0b"sv), "a");
  EXPECT_FALSE(c_strings->import_bytes("a\0b"sv).choices);
}

TEST(Scalars, APointerWithADeleterIsAValue) {
  using Block = std::unique_ptr<void, void (*)(void*)>;
  const auto blocks = fgen::map([](int size) { return Block(std::calloc(size, 1), std::free); },
                                fgen::in_range(1, 9));
  const auto gen = fgen::vector_of(fgen::one_of(fgen::pure(Block(nullptr, std::free)), blocks));
  EXPECT_THAT(reported(gen, ",0,15."),
              testing::MatchesRegex(R"(\{nullptr, unique_ptr<.*>\(5\)\})"));
}

}  // namespace scalars
