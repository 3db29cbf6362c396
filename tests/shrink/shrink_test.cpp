// What fgen::shrink promises, whatever the generator.
#include <gtest/gtest.h>

#include <fgen/fgen.hpp>
#include "fgen/shrink/order.hpp"
#include "tests/support/paper.hpp"

namespace {

using Numbers = std::vector<int>;

/// Shrinks under a test that passes at random, which leads every pass into odd corners.
template <class T>
void check_laws(const fgen::Gen<T>& gen) {
  fgen::Random random(7);
  for (std::size_t run = 0; run < 60; ++run) {
    std::string best = fgen::sample_choices(gen, random);
    std::set<std::string> seen = {best};
    const auto complexity = [&](const std::string& choices) {
      fgen::detail::Trace trace;
      trace.scan(*gen.node(), choices);
      return fgen::detail::complexity(trace);
    };
    const auto fails = [&](std::string_view view) {
      const std::string choices(view);
      const auto parsed = fgen::parse(gen, choices);
      EXPECT_TRUE(parsed && parsed->rest.empty()) << "not valid: " << fgen::quoted(choices);
      EXPECT_TRUE(seen.insert(choices).second) << "run twice: " << fgen::quoted(choices);
      EXPECT_TRUE(complexity(choices) < complexity(best));
      const bool failing = choices.size() + 8 > best.size() && random.one_in(1 + run);
      if (failing) best = choices;
      return failing;
    };
    const std::string start = best;
    const auto result =
        fgen::detail::shrink_choices(gen.node(), start, {fails, {.evaluations = 400}});
    EXPECT_EQ(result.choices, best);
    EXPECT_EQ(result.evaluations + 1, seen.size());
  }
}

TEST(Shrink, OffersEachCandidateOnceValidAndSimpler) {
  const auto sized = fgen::bind(fgen::in_range<std::size_t>(0, 6), [](std::size_t n) {
    return fgen::pair(fgen::vector_of(fgen::in_range<std::size_t>(0, 90 * n), n, n),
                      fgen::utf8_strings(n, 2 * n));
  });
  check_laws(fgen::vector_of(sized, 1, 4));
  check_laws(fgen::tuple_of(fgen::floats<float>(), fgen::in_range(-1.5, 1e9), fgen::bytes(2),
                            fgen::set_of(fgen::integers<std::int8_t>(), 2),
                            fgen::vector_of(fgen::optional_of(fgen::printable_strings()))));
  check_laws(fgen::recursive<int>(
      [](const fgen::Gen<int>& self) {
        const auto count = [](const Numbers& parts) { return static_cast<int>(parts.size()); };
        return fgen::one_of(
            fgen::map(count, fgen::vector_of(self, 1)), fgen::in_range(0, 300),
            fgen::bind(self, [=](int n) { return n % 2 == 0 ? self : fgen::pure(n); }));
      },
      {.depth = 4, .typical_size = 40}));
}

TEST(Shrink, RefusesAStartThatDoesNotFailOrIsNotValid) {
  const auto trees = paper::trees(3).where(paper::is_bst);
  EXPECT_THROW(fgen::shrink(trees, "n5ll", [](const auto&) { return false; }), fgen::Error);
  EXPECT_THROW(fgen::shrink(trees, "n5n7lll", [](const auto&) { return true; }), fgen::Error);
}

TEST(Shrink, StopsAtALimitWithTheBestSoFar) {
  const auto lists = fgen::vector_of(fgen::in_range(0, 9));
  const auto fails = [](const Numbers& list) { return list.size() >= 3; };
  const std::string start = ",1,2,3,4,5,6,7,8.";
  const auto counted = fgen::shrink(lists, start, fails, {.evaluations = 3});
  EXPECT_EQ(counted.value, (Numbers{1, 2, 3, 4}));
  EXPECT_EQ(counted.evaluations, 3U);
  EXPECT_FALSE(counted.finished);
  EXPECT_EQ(fgen::shrink(lists, start, fails, {.seconds = 0}).choices, start);
  EXPECT_TRUE(fgen::shrink(lists, start, fails).finished);
}

TEST(Shrink, StartsFromBytesThatNeedRepair) {
  const auto result = fgen::shrink(fgen::vector_of(fgen::in_range(0, 9)), "any old bytes",
                                   [](const Numbers& list) { return !list.empty(); });
  EXPECT_EQ(result.choices, ",0.");
}

TEST(Shrink, TakesAGeneratorThatThrowsAsRejecting) {
  const auto below =
      fgen::bind(fgen::in_range(0, 9), [](int n) { return fgen::in_range(0, n - 1); });
  EXPECT_EQ(fgen::shrink(below, "85", [](int) { return true; }).choices, "10");
}

TEST(Shrink, LeavesAGeneratorWithNoChoicesAlone) {
  EXPECT_EQ(fgen::shrink(fgen::pure(4), "", [](int) { return true; }).value, 4);
}

TEST(Shrink, PutsAWeightBeforeTheNumberOfChoices) {
  const auto gen =
      fgen::one_of(fgen::pure("a long word"),
                   fgen::map([](int n) { return std::to_string(n); }, fgen::in_range(0, 9)));
  fgen::detail::ShrinkTask task{[](std::string_view) { return true; }};
  task.weight = [&](std::string_view choices) { return fgen::decode(gen, choices).value().size(); };
  EXPECT_EQ(fgen::detail::shrink_choices(gen.node(), "0", task).choices, "10");
}

}  // namespace
