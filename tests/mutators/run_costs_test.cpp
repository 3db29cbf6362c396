#include "mutators/run_costs.hpp"

#include <gmock/gmock.h>

namespace {

using fgen::detail::RunCosts;

RunCosts after_quick_runs() {
  RunCosts costs;
  costs.add(0, 1e6);
  for (int run = 0; run < 200; ++run) costs.add(0, run % 10 == 9 ? 3000 : 1000);
  return costs;
}

TEST(RunCosts, TellsHowMuchAQuickInputSaves) {
  RunCosts varied;
  for (int run = 0; run < 2000; ++run) varied.add(0, run % 5 == 4 ? 250 : 1000);
  EXPECT_NEAR(varied.avoidable(), 0.75, 0.1);
  RunCosts even;
  for (int run = 0; run < 2000; ++run) even.add(0, 1000 + run % 50);
  EXPECT_LT(even.avoidable(), 0.1);
}

TEST(RunCosts, ASlowFileIsMutatedLessOften) {
  RunCosts costs = after_quick_runs();
  EXPECT_NEAR(costs.typical(), 1000, 100);
  constexpr std::uint64_t slow = 0x1111222233334444;
  constexpr std::uint64_t unknown = 0x5555666677778888;
  costs.add(slow, 50'000);
  EXPECT_TRUE(costs.last_was_slow());
  fgen::Random random(1);
  int afforded = 0;
  for (int i = 0; i < 1000; ++i) {
    afforded += costs.affords(slow, random) ? 1 : 0;
    ASSERT_TRUE(costs.affords(unknown, random));
  }
  EXPECT_NEAR(afforded, 100, 40);
}

TEST(RunCosts, FarGrowthIsPaidOffByMutations) {
  RunCosts costs = after_quick_runs();
  const std::size_t at_first = costs.reach();
  EXPECT_GT(at_first, RunCosts::far);
  costs.add_mutation(0, 100 * RunCosts::any_run);
  int mutations = 0;
  for (; costs.reach() == RunCosts::far && mutations < 1000; ++mutations) costs.add_mutation(0, 0);
  EXPECT_EQ(mutations, 400);
  EXPECT_GT(costs.reach(), at_first);
}

}  // namespace
