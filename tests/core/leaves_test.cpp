#include <gmock/gmock.h>

#include <cmath>

#include <fgen/fgen.hpp>
#include "fgen/core/leaf.hpp"

namespace {

template <class T>
std::vector<T> many(const fgen::Gen<T>& gen) {
  fgen::Random random(1);
  std::vector<T> values;
  while (values.size() < 3000) values.push_back(fgen::sample(gen, random));
  return values;
}

template <class T>
class Integers : public testing::Test {};
using Widths =
    testing::Types<std::int8_t, std::uint16_t, std::int32_t, std::int64_t, std::uint64_t>;
TYPED_TEST_SUITE(Integers, Widths, );

TYPED_TEST(Integers, FavourTheirEdges) {
  using Of = std::numeric_limits<TypeParam>;
  const std::vector<TypeParam> values = many(fgen::integers<TypeParam>());
  for (const TypeParam edge : {Of::min(), Of::max(), TypeParam{0}, TypeParam{1}}) {
    EXPECT_GT(std::count(values.begin(), values.end(), edge), 40) << +edge;
  }
  EXPECT_GT(std::set(values.begin(), values.end()).size(), 200U);
}

TEST(InRange, IncludesBothEndsAndNothingBeyond) {
  for (const auto& [min, max] : {std::pair(-3, 3), {-900, -100}, {7, 7}, {250, 70000}}) {
    const std::vector<int> values = many(fgen::in_range(min, max));
    EXPECT_EQ(*std::min_element(values.begin(), values.end()), min);
    EXPECT_EQ(*std::max_element(values.begin(), values.end()), max);
  }
  EXPECT_THAT(many(fgen::in_range(0.25, 0.5)),
              testing::Each(testing::AllOf(testing::Ge(0.25), testing::Le(0.5))));
}

TEST(InRange, WideningItKeepsSavedValues) {
  EXPECT_EQ(fgen::parse(fgen::in_range(3, 9), "5")->value, 5);
  EXPECT_EQ(fgen::parse(fgen::in_range(-20, 200), "5")->value, 5);
}

TEST(Floats, IncludeNanAndInfinitiesUnlessFinite) {
  const auto count = [](const std::vector<float>& values, int kind) {
    return std::count_if(values.begin(), values.end(),
                         [=](float x) { return std::fpclassify(x) == kind; });
  };
  const std::vector<float> any = many(fgen::floats<float>());
  for (const int kind : {FP_NAN, FP_INFINITE, FP_ZERO, FP_SUBNORMAL, FP_NORMAL})
    EXPECT_GT(count(any, kind), 10);
  const std::vector<float> finite = many(fgen::finite_floats<float>());
  EXPECT_EQ(count(finite, FP_NAN) + count(finite, FP_INFINITE), 0);
}

TEST(Strings, KeepTheirAlphabetAndLength) {
  const auto bytes_of = [](const fgen::Gen<std::string>& gen) {
    std::set<unsigned char> seen;
    for (const std::string& text : many(gen)) {
      EXPECT_THAT(text.size(), testing::AllOf(testing::Ge(2U), testing::Le(12U)));
      seen.insert(text.begin(), text.end());
    }
    return std::pair(+*seen.begin(), +*seen.rbegin());
  };
  EXPECT_EQ(bytes_of(fgen::strings(2, 12)), std::pair(0, 255));
  EXPECT_EQ(bytes_of(fgen::ascii_strings(2, 12)), std::pair(0, 127));
  EXPECT_EQ(bytes_of(fgen::printable_strings(2, 12)), std::pair(32, 126));
  EXPECT_EQ(bytes_of(fgen::utf8_strings(2, 12)), std::pair(0, 0xf4));
}

TEST(Strings, Utf8RefusesEveryMalformedKind) {
  const auto gen = fgen::utf8_strings();
  EXPECT_TRUE(fgen::parse(gen, "9\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80"));
  for (const char* bad : {"1\x80", "1\xc3", "2\xc0\x80", "3\xed\xa0\x80", "4\xf4\x90\x80\x80"}) {
    EXPECT_FALSE(fgen::parse(gen, bad));
    EXPECT_THAT(*fgen::decode(gen, bad), testing::MatchesRegex("[ -~]+"));
  }
}

TEST(Strings, OftenTakeTheirWords) {
  EXPECT_THAT(many(fgen::strings(0, 9, {"keyword"})),
              testing::Contains("keyword").Times(testing::Gt(1000)));
}

}  // namespace
