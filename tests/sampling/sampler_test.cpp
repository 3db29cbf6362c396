#include "fgen/sampling/sampler.hpp"

#include "tests/sampling/support.hpp"
#include "tests/support/levenshtein.hpp"
#include "tests/support/predicates.hpp"
#include "tests/support/stlc.hpp"

namespace sampling {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Every value must parse strictly, which runs the predicate again.
template <class T>
std::vector<std::string> checked_values(const fgen::Gen<T>& gen, std::size_t calls) {
  std::vector<std::string> all = all_choices(fgen::valid_values(gen, by_calls(calls)));
  for (const std::string& choices : all) {
    const auto parsed = fgen::parse(gen, choices);
    if (!parsed || !parsed->rest.empty()) ADD_FAILURE() << fgen::quoted(choices);
  }
  return all;
}

double diversity(const std::vector<std::string>& all) {
  paper::Diversity sample;
  for (const std::string& choices : all) sample.add(choices);
  return sample.mean_distance();
}

template <class T>
void expect_ranking(const fgen::Gen<T>& gen) {
  // With the paper's rates, so few calls would be only a walk or two.
  constexpr std::size_t sample_rate = 50;
  constexpr std::size_t calls = 30'000;
  const auto rejection = all_choices(fgen::rejection_sampling(gen, by_calls(calls)));
  const auto cgs = all_choices(fgen::choice_gradient_sampling(gen, sample_rate, by_calls(calls)));
  const auto best = checked_values(gen, calls);
  EXPECT_GT(cgs.size(), rejection.size() * 3 / 2);
  EXPECT_GT(best.size(), cgs.size() * 5);
  EXPECT_GT(diversity(best), diversity(cgs));
}

TEST(Sampler, BeatsCgsWhichBeatsRejection) {
  expect_ranking(paper::trees(5).where(paper::is_bst));
  expect_ranking(paper::lists(20).where(paper::is_sorted));
  expect_ranking(paper::terms(5).where(paper::is_well_typed));
}

TEST(Sampler, ReachesAvlTreesThatNoSingleEditLeadsTo) {
  // 3,533 trees have height 3 or less.
  EXPECT_GT(checked_values(paper::avl_trees(5).where(paper::is_avl), 200'000).size(), 4000U);
}

TEST(Sampler, KeepsPartsThatAreValidOnlyInContext) {
  const auto under_three_binders = [](bool staging) {
    fgen::detail::Sampler sampler(paper::terms(5).where(paper::is_well_typed).node(),
                                  {.max_calls = 20'000, .ingredients = {false, staging}});
    int count = 0;
    while (const auto choices = sampler.next()) count += choices->find("v2") != choices->npos;
    return count;
  };
  EXPECT_GT(under_three_binders(true), 2 * under_three_binders(false));
}

TEST(Sampler, FindsManyValuesUnderOtherPredicates) {
  EXPECT_GT(checked_values(predicates::fixed_sums(), 20'000).size(), 4000U);
  EXPECT_GT(checked_values(predicates::packets(), 200'000).size(), 4000U);
  EXPECT_GT(checked_values(predicates::long_sorted_lists(), 5000).size(), 1000U);
  EXPECT_GT(checked_values(predicates::filtered_elements(), 5000).size(), 1000U);
  EXPECT_GT(checked_values(predicates::red_black_trees(), 20'000).size(), 4000U);
  EXPECT_GT(checked_values(predicates::weight_balanced_trees(), 20'000).size(), 2000U);
  EXPECT_GT(checked_values(predicates::stack_programs(), 20'000).size(), 2000U);
}

TEST(Sampler, WorksThroughBindsAndDerivatives) {
  const auto sized = fgen::bind(fgen::in_range(5, 12),
                                [](int n) { return fgen::vector_of(fgen::in_range(0, n), n, n); });
  EXPECT_GT(checked_values(sized.where(paper::is_sorted), 10'000).size(), 1000U);

  const auto rooted_at_5 = fgen::derivative(paper::trees(5).where(paper::is_bst), "n5");
  auto trees = fgen::valid_values(rooted_at_5, {.count = 1000, .max_calls = 5000, .seconds = 1e9});
  int count = 0;
  for (const paper::TreePtr& tree : trees) count += tree->key == 5 && paper::is_bst(tree) ? 1 : 0;
  EXPECT_EQ(count, 1000);
}

TEST(Sampler, SamplesWideChoices) {
  const auto gen =
      fgen::pair(fgen::integers<std::uint64_t>(), fgen::strings()).where([](const auto& pair) {
        return pair.first % 7 == 3;
      });
  EXPECT_GT(checked_values(gen, 5000).size(), 1000U);
  EXPECT_GT(all_choices(fgen::choice_gradient_sampling(gen, 10, by_calls(5000))).size(), 200U);
}

TEST(Sampler, CountsEveryCallOfThePredicateAndRepeatsNone) {
  std::multiset<paper::List> judged;
  const auto gen = paper::lists(20).where([&](const paper::List& list) {
    judged.insert(list);
    return paper::is_sorted(list);
  });
  auto samples = fgen::valid_values(gen, by_calls(3000));
  for (const paper::List& list : samples) EXPECT_EQ(judged.count(list), 1U);
  EXPECT_EQ(samples.calls(), 3000U);
  EXPECT_EQ(judged.size(), 3000U);
}

TEST(Sampler, IsRepeatableForASeed) {
  const auto run = [](std::uint64_t seed) {
    return all_choices(fgen::valid_values(predicates::red_black_trees(), by_calls(5000, seed)));
  };
  EXPECT_EQ(run(1), run(1));
  EXPECT_NE(run(1), run(2));
}

TEST(Sampler, ExhaustsASmallLanguageAndStops) {
  const auto gen = paper::trees(2).where(paper::is_bst);
  std::vector<std::string> language;
  for (const std::string& choices : fgen::language(gen)) language.push_back(choices);
  EXPECT_THAT(checked_values(gen, static_cast<std::size_t>(-1)),
              testing::UnorderedElementsAreArray(language));

  const auto needle = fgen::in_range(0, 9999).where([](int n) { return n == 7919; });
  EXPECT_EQ(checked_values(needle, 10'000).size(), 1U);
  EXPECT_EQ(checked_values(fgen::pure(1), 10).size(), 1U);
}

TEST(Sampler, StopsWhenFewValuesOfALargeLanguageAreValid) {
  const auto gen = fgen::integers<long>().where([](long n) { return 0 <= n && n < 10; });
  fgen::detail::Sampler sampler(gen.node(), {.patience = 20'000});
  while (sampler.next()) {
  }
  EXPECT_EQ(sampler.found(), 10U);
}

TEST(Sampler, KeepsToItsBounds) {
  const auto lists = fgen::vector_of(fgen::in_range(0, 9));
  const auto short_ones = all_choices(fgen::valid_values(lists, {.count = 500, .max_size = 7}));
  EXPECT_EQ(short_ones.size(), 500U);
  EXPECT_THAT(short_ones, testing::Each(testing::SizeIs(testing::Le(7U))));
  EXPECT_THAT(all_choices(fgen::valid_values(lists, {.count = 0})), testing::IsEmpty());
  EXPECT_THAT(error_of([&] { fgen::valid_values(lists, {.seconds = 0}).next(); }),
              HasSubstr("Allow more time"));
}

TEST(Sampler, SaysWhyItFoundNothing) {
  const auto never = fgen::integers<int>().where([](int /*n*/) { return false; }, "never");
  EXPECT_THAT(error_of([&] { fgen::valid_values(never, by_calls(300)).next(); }),
              AllOf(HasSubstr("'never'"), HasSubstr("rejected 300")));
  EXPECT_THAT(error_of([] { fgen::valid_values(fgen::none<int>()).next(); }), HasSubstr("void"));
  EXPECT_THAT(error_of([] { fgen::valid_values(fgen::bytes(5000), {.max_size = 4096}).next(); }),
              HasSubstr("no value fits in 4096 bytes"));
  EXPECT_THAT(error_of([&] { fgen::choice_gradient_sampling(never, 0); }), HasSubstr("rate is 0"));
}

TEST(Sampler, TellsTheChoicesBeforeUserCodeRuns) {
  std::string told;
  int calls = 0;
  const auto gen = fgen::vector_of(fgen::in_range(0, 9)).where([&](const paper::List& list) {
    EXPECT_EQ(told.size(), 2 * list.size() + 1);
    return ++calls % 2 == 0;
  });
  fgen::detail::Sampler sampler(
      gen.node(), {.max_calls = 500, .before_call = [&](std::string_view now) { told = now; }});
  while (sampler.next()) {
  }
  EXPECT_EQ(calls, 500);
}

}  // namespace
}  // namespace sampling
