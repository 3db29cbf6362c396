// The whole shrinker on known problems. bench/shrinking prints the same scores as a table.
#include <gtest/gtest.h>

#include "tests/shrink/score.hpp"

namespace {

TEST(ShrinkingChallenge, ReachesEveryMinimumWithinTheKnownFigures) {
  for (const shrinking::Problem& problem : shrinking::challenge_problems()) {
    const shrinking::Score score = problem.score(100);
    EXPECT_EQ(score.minimal, 100) << problem.name << " ended at " << score.miss;
    for (const int figure : {problem.record, problem.hypothesis}) {
      if (figure > 0) {
        EXPECT_LE(score.mean_evaluations, figure) << problem.name;
      }
    }
  }
}

TEST(ShrinkingUnderWhere, ReachesTheMinimumThatEnumerationFinds) {
  for (const shrinking::Problem& problem : shrinking::filtered_problems()) {
    const int runs = problem.name.starts_with("AVL") ? 2 : 20;
    const shrinking::Score score = problem.score(runs);
    EXPECT_EQ(score.minimal, runs) << problem.name << " ended at " << score.miss;
  }
}

TEST(ShrinkingRelatedParts, ReachesEveryMinimum) {
  for (const shrinking::Problem& problem : shrinking::related_problems()) {
    const shrinking::Score score = problem.score(30);
    EXPECT_EQ(score.minimal, 30) << problem.name << " ended at " << score.miss;
    EXPECT_LE(score.mean_evaluations, 500) << problem.name;
  }
}

}  // namespace
