#include "fgen/edits/operators.hpp"
#include "tests/sampling/support.hpp"
#include "tests/support/paper.hpp"

namespace sampling {
namespace {

using Choices = std::span<fgen::WeightedChoice>;

/// Rules out a digit below the one before it.
void ascending(std::string_view history, Choices next) {
  for (fgen::WeightedChoice& choice : next) {
    if (history.size() > 2 && history.back() == 'c' && choice.label < history.end()[-2]) {
      choice.weight = 0;
    }
  }
}

fgen::Gen<paper::List> ascending_lists() {
  return fgen::with_distribution(paper::lists(20), ascending);
}

template <class T, class Test>
double share_of(const fgen::Gen<T>& gen, Test test) {
  fgen::Random random;
  int passed = 0;
  for (int i = 0; i < 4000; ++i) passed += test(fgen::sample(gen, random)) ? 1 : 0;
  return passed / 4000.0;
}

TEST(Distribution, SetsTheOddsAndLeavesTheLanguage) {
  const auto gen = fgen::with_distribution(
      fgen::in_range(0, 1), [](std::string_view, Choices next) { next[1].weight = 3; });
  EXPECT_NEAR(share_of(gen, [](int n) { return n == 1; }), 0.75, 0.03);
  EXPECT_EQ(share_of(ascending_lists(), paper::is_sorted), 1);
  EXPECT_EQ(fgen::decode(ascending_lists(), "c9c1n"), (paper::List{9, 1}));
}

TEST(Distribution, SeesOnlyItsOwnHistory) {
  const auto gen = fgen::pair(paper::lists(3), ascending_lists());
  EXPECT_EQ(share_of(gen, [](const auto& pair) { return paper::is_sorted(pair.second); }), 1);
  EXPECT_LT(share_of(gen, [](const auto& pair) { return paper::is_sorted(pair.first); }), 0.95);
}

TEST(Distribution, IsCarriedThroughDerivatives) {
  const auto after_7 = fgen::derivative(ascending_lists(), "c7c");
  EXPECT_EQ(share_of(after_7, paper::is_sorted), 1);
  const auto steered_later =
      fgen::with_distribution(fgen::derivative(paper::lists(20), "c0"), ascending);
  EXPECT_EQ(share_of(steered_later, paper::is_sorted), 1);
}

TEST(Distribution, WhatItRulesOutNoSamplerGives) {
  const auto gen = ascending_lists();
  for (const auto& all : {all_choices(fgen::valid_values(gen, by_calls(2000))),
                          all_choices(fgen::choice_gradient_sampling(gen, 20, by_calls(5000)))}) {
    EXPECT_GT(all.size(), 200U);
    for (const std::string& choices : all) {
      ASSERT_TRUE(paper::is_sorted(*fgen::decode(gen, choices))) << choices;
    }
  }
}

TEST(Distribution, AnAlternativeOfWeightZeroIsNeverSampled) {
  const auto bit =
      fgen::select<int>({{'x', fgen::pure(9), 0}, {'0', fgen::pure(0)}, {'1', fgen::pure(1)}});
  const auto gen = fgen::vector_of(bit, 3, 3).where([](const auto& /*bits*/) { return true; });
  EXPECT_EQ(all_choices(fgen::valid_values(gen, by_calls(1000))).size(), 8U);
  EXPECT_EQ(all_choices(fgen::choice_gradient_sampling(gen, 5, by_calls(1000))).size(), 8U);
}

TEST(Distribution, SteersTheMutatorsDraws) {
  const auto gen = ascending_lists();
  fgen::detail::Trace trace;
  ASSERT_TRUE(trace.scan(*gen.node(), "c3c5c6c6n"));
  fgen::Random random;
  fgen::detail::EditBuffers buffers;
  std::set<std::string> results;
  for (int i = 0; i < 500; ++i) {
    fgen::detail::Edit edit{trace, trace, random, buffers};
    ASSERT_TRUE(fgen::detail::redraw_suffix(edit));
    ASSERT_TRUE(paper::is_sorted(*fgen::decode(gen, buffers.out))) << buffers.out;
    results.insert(buffers.out);
  }
  EXPECT_GT(results.size(), 50U);
}

TEST(Distribution, IsLearnedFromExamples) {
  const auto lists = fgen::vector_of(fgen::in_range(0, 9));
  const std::vector<paper::List> examples(10, {1, 2, 3, 1, 2, 3, 1, 2, 3});
  const auto learned = fgen::learn_distribution(lists, examples);
  const auto cycles = [](const paper::List& list) {
    for (std::size_t i = 0; i < list.size(); ++i) {
      if (list[i] != static_cast<int>(i % 3) + 1) return false;
    }
    return !list.empty();
  };
  EXPECT_LT(share_of(lists, cycles), 0.05);
  EXPECT_GT(share_of(learned, cycles), 0.8);

  // One example leaves room for everything else.
  const auto loose = fgen::learn_distribution(lists, {{1}});
  EXPECT_GT(share_of(loose, [](const auto& list) { return !list.empty() && list[0] == 7; }), 0);
}

}  // namespace
}  // namespace sampling
