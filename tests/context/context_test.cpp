#include <gmock/gmock.h>

#include <fgen/context.hpp>
#include <fgen/fgen.hpp>

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

struct ContextTest : testing::Test {
  fgen::Context<int> clock;
  fgen::Gen<int> time =
      clock.map([](int& now, int step) { return now += step; }, fgen::in_range(1, 9));
};

TEST_F(ContextTest, PassesStateLeftToRightAndStartsEachValueAfresh) {
  const auto times = clock.open(fgen::vector_of(time), 100);
  EXPECT_THAT(*fgen::decode(times, ",1,2,3."), ElementsAre(101, 103, 106));
  EXPECT_THAT(*fgen::decode(times, ",5."), ElementsAre(105));
}

TEST_F(ContextTest, AnInnerOpenHasItsOwnState) {
  const auto gen = clock.open(fgen::tuple_of(time, clock.open(time, 50), time));
  EXPECT_EQ(fgen::decode(gen, "123"), std::tuple(1, 52, 4));
}

TEST_F(ContextTest, TwoContextsOfOneTypeAreApart) {
  const fgen::Context<int> other;
  const auto count = other.map([](int& n) { return ++n; });
  const auto gen = clock.open(other.open(fgen::tuple_of(count, time, count)));
  EXPECT_EQ(fgen::decode(gen, "7"), std::tuple(1, 7, 2));
}

TEST_F(ContextTest, HoldsInADerivativeAndInTheTailOfABind) {
  const auto times = clock.open(fgen::bind(
      fgen::in_range(1, 3), [this](int count) { return fgen::vector_of(time, count, count); }));
  EXPECT_THAT(*fgen::decode(fgen::derivative(times, "2,4"), ",1."), ElementsAre(4, 5));
}

TEST_F(ContextTest, ExplainsAMissingOpen) {
  EXPECT_THAT([&] { fgen::decode(time, "1"); },
              ThrowsMessage<fgen::Error>(HasSubstr("Context<int>::open")));
}

TEST_F(ContextTest, ExplainsStateInTheHeadOfABind) {
  const auto gen = clock.open(fgen::bind(time, [](int most) { return fgen::in_range(0, most); }));
  fgen::Random random;
  EXPECT_THAT([&] { fgen::sample(gen, random); },
              ThrowsMessage<fgen::Error>(HasSubstr("head of a bind")));
}

}  // namespace
