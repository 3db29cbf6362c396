#include <gmock/gmock.h>

#include <fgen/commands.hpp>
#include <fgen/fgen.hpp>

namespace {

/// The model is a stack. A step is the key pushed, or the negated key popped.
fgen::Commands<std::vector<int>, int> stack_commands() {
  using Stack = std::vector<int>;
  const auto pop = [](Stack& stack) {
    const int key = stack.back();
    stack.pop_back();
    return -key;
  };
  return fgen::Commands<Stack, int>()
      .add(
          '+', [](Stack& stack, int key) { return stack.emplace_back(key); }, fgen::in_range(1, 9))
      .add_if([](const Stack& stack) { return !stack.empty(); }, '-', pop);
}

fgen::Gen<std::vector<int>> stack_steps(std::vector<int> initial = {}) {
  return stack_commands().sequences(std::move(initial), 20);
}

TEST(Commands, ReachAMinimumLengthByTakingALegalCommandInstead) {
  const auto gen = stack_commands().sequences_of_length(30, 30);
  fgen::Random random(1);
  for (int i = 0; i < 100; ++i) ASSERT_EQ(fgen::sample(gen, random).size(), 30U);
  EXPECT_THAT(*fgen::decode(stack_commands().sequences_of_length(3, 9, {7}), ",-,-,-."),
              testing::ElementsAre(-7, 1, -1));
}

TEST(Commands, RejectASequenceThatIsStuckShortOfItsMinimum) {
  fgen::Commands<int, int> countdown;
  countdown.add_if([](int left) { return left > 0; }, '-', [](int& left) { return --left; });
  EXPECT_TRUE(fgen::decode(countdown.sequences_of_length(2, 9, 2), ",-,-,-."));
  EXPECT_FALSE(fgen::decode(countdown.sequences_of_length(3, 9, 2), ",-,-,-."));
}

TEST(Commands, LeaveOutWhatIsNotOnOffer) {
  EXPECT_THAT(*fgen::decode(stack_steps(), ",-,+3,+4,-,-,-,+5."),
              testing::ElementsAre(3, 4, -4, -3, 5));
}

TEST(Commands, StartFromTheInitialModel) {
  EXPECT_THAT(*fgen::decode(stack_steps({7}), ",-,-."), testing::ElementsAre(-7));
}

TEST(Commands, AnyBytesGiveALegalSequence) {
  const auto gen = stack_steps();
  fgen::Random random(1);
  int pops = 0;
  for (int i = 0; i < 1000; ++i) {
    std::string bytes(80, '\0');
    for (char& byte : bytes) byte = static_cast<char>(random.next());
    const std::vector<int> steps = *fgen::decode(gen, bytes);
    ASSERT_LE(steps.size(), 20U);
    std::vector<int> stack;
    for (const int step : steps) {
      if (step > 0) {
        stack.push_back(step);
        continue;
      }
      ASSERT_FALSE(stack.empty());
      ASSERT_EQ(stack.back(), -step);
      stack.pop_back();
      ++pops;
    }
  }
  EXPECT_GT(pops, 200);
}

}  // namespace
