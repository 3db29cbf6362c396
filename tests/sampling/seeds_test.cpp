#include "corpora/seeds.hpp"

#include "corpora/seed_paths.hpp"
#include "fgen/core/writer.hpp"
#include "tests/sampling/support.hpp"
#include "tests/support/bare_subject.hpp"
#include "tests/support/paper.hpp"
#include "tests/support/stlc.hpp"

namespace sampling {
namespace {

using fgen::detail::SeedOptions;
using fgen::detail::Seeds;

Seeds seeds_of(const BareSubject& subject, SeedOptions options) {
  options.seconds = 1e9;
  Seeds seeds = choose_seeds(subject, options);
  EXPECT_EQ(std::set(seeds.files.begin(), seeds.files.end()).size(), seeds.files.size());
  return seeds;
}

TEST(Seeds, AreValidRepeatableAndOfAllSizes) {
  const BareSubject subject(paper::terms(5).where(paper::is_well_typed));
  const Seeds seeds = seeds_of(subject, {.count = 40});
  ASSERT_EQ(seeds.files.size(), 40U);
  EXPECT_GT(seeds.found, 400U);
  std::set<std::size_t> magnitudes;
  for (const std::string& file : seeds.files) {
    EXPECT_TRUE(fgen::detail::is_valid(*subject.root(), file));
    magnitudes.insert(std::bit_width(file.size()));
  }
  EXPECT_THAT(magnitudes, testing::IsSupersetOf({2, 3, 4, 5}));
  EXPECT_EQ(seeds_of(subject, {.count = 40}).files, seeds.files);
  EXPECT_NE(seeds_of(subject, {.count = 40, .seed = 1}).files, seeds.files);
}

TEST(Seeds, CoverMorePathsThanAsManyOfTheValuesFound) {
  const auto gen = paper::terms(5).where(paper::is_well_typed);
  fgen::detail::PathFinder finder;
  const auto count_paths = [&](const std::vector<std::string>& files) {
    std::set<fgen::detail::PathId> paths;
    fgen::detail::Trace trace;
    for (const std::string& file : files) {
      trace.scan(*gen.node(), file);
      for (const auto path : finder.paths_of(trace)) paths.insert(path);
    }
    return paths.size();
  };
  const Seeds seeds = seeds_of(BareSubject(gen), {.count = 32});
  const auto found = all_choices(fgen::valid_values(gen, {.count = seeds.found, .seconds = 1e9}));
  EXPECT_GT(count_paths(seeds.files), count_paths({found.end() - 32, found.end()}) * 5 / 4);
}

TEST(Seeds, TakeEveryAlternativeBeforeAnyTwice) {
  const auto number = fgen::integers<int>();
  const auto gen =
      fgen::select<int>({{'a', number, 100}, {'b', fgen::pure(0)}, {'c', fgen::pure(1)}});
  const Seeds seeds = seeds_of(BareSubject(gen), {.count = 6});
  EXPECT_THAT(seeds.files, testing::IsSupersetOf({"b", "c"}));
}

TEST(Seeds, AreAllThereIsOfASmallSpace) {
  EXPECT_THAT(seeds_of(BareSubject(fgen::in_range(0, 2)), {}).files,
              testing::UnorderedElementsAre("0", "1", "2"));
  EXPECT_THAT(seeds_of(BareSubject(fgen::pure(1)), {}).files, testing::ElementsAre(""));
}

TEST(Seeds, StartWithTheExamples) {
  const auto digits = fgen::with_examples(fgen::vector_of(fgen::in_range(0, 9)), {{7, 7, 7}});
  const Seeds seeds = seeds_of(BareSubject(fgen::tuple_of(digits)), {.count = 3});
  EXPECT_EQ(seeds.examples, 1U);
  EXPECT_THAT(seeds.files, testing::ElementsAre(",7,7,7.", testing::_, testing::_));
}

TEST(Seeds, OfRealBytesAreDistinctAndFitAsFiles) {
  const auto runs =
      fgen::map([](long n) { return std::string(n & 15, 'x'); }, fgen::integers<long>());
  EXPECT_THAT(seeds_of(BareSubject(runs, true), {.max_size = 2}).files,
              testing::UnorderedElementsAre("", "x", "xx"));
}

TEST(Seeds, SayWhichPredicateLeftNone) {
  const auto never = fgen::integers<int>().where([](int /*n*/) { return false; }, "never");
  const Seeds seeds = seeds_of(BareSubject(never), {.max_calls = 500});
  EXPECT_THAT(seeds.files, testing::IsEmpty());
  EXPECT_EQ(seeds.rejections.total(), 500U);
  EXPECT_THAT(seeds.why_none, testing::HasSubstr("'never'"));
}

}  // namespace
}  // namespace sampling
