// Seeds under predicates that almost no large draw passes.
#include "tests/support/puzzles.hpp"

#include "corpora/seeds.hpp"
#include "tests/sampling/support.hpp"
#include "tests/support/bare_subject.hpp"

namespace sampling {
namespace {

using Values = std::vector<std::vector<int>>;
constexpr std::size_t seed_count = 40;

/// Parsing them strictly also shows that they are valid.
Values seeds_of(std::string_view puzzle, bool comparisons_heard, std::size_t calls = 200'000) {
  puzzles::comparisons_heard = comparisons_heard;
  const auto& items = puzzles::named(puzzle);
  const fgen::detail::SeedOptions options{
      .count = seed_count, .seconds = 1e9, .max_calls = calls, .breadth = 200};
  Values values;
  for (const std::string& file : choose_seeds(BareSubject(items), options).files) {
    values.push_back(fgen::parse(items, file).value().value);
  }
  return values;
}

TEST(Puzzles, GetLargeVariedSeedsWithNoInstrumentation) {
  const auto is_large_and_varied = [](const std::vector<int>& items) {
    return items.size() >= 30 && 2 * std::set(items.begin(), items.end()).size() > items.size();
  };
  for (const char* name :
       {"rising integers", "rising floats", "rising strings", "permutation", "bookings",
        "simple DAG", "red-black tree", "large AVL tree", "B-tree"}) {
    const Values seeds = seeds_of(name, false);
    EXPECT_EQ(seeds.size(), seed_count) << name;
    EXPECT_GE(4U * std::count_if(seeds.begin(), seeds.end(), is_large_and_varied), seed_count)
        << name;
  }
}

TEST(Puzzles, AreClimbedByTheirComparisons) {
  if (!puzzles::instrumented) GTEST_SKIP() << "this compiler does not report comparisons";
  for (const char* name : {"Latin square", "graph colouring", "exact sum", "UUID", "URL"}) {
    EXPECT_EQ(seeds_of(name, true).size(), seed_count) << name;
    EXPECT_THAT(seeds_of(name, false, 20'000), testing::IsEmpty()) << name;
  }
}

}  // namespace
}  // namespace sampling
