// The paper's lemmas and theorems, over generators built at random.
#include <gtest/gtest.h>

#include <cmath>

#include "fgen/core/trace.hpp"
#include "fgen/core/writer.hpp"
#include "tests/support/paper.hpp"
#include "tests/support/random_generators.hpp"

namespace {

using fgen::detail::Kind;
using support::TextGen;
using Strings = std::set<std::string>;

template <class Check>
void for_generators(int count, int depth, const support::Features& features, Check check) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    fgen::Random random(seed);
    const TextGen gen = support::random_generator(random, depth, features);
    check(gen, random);
  }
}

/// Empty if there are too many to list.
std::optional<Strings> listed(const TextGen& gen) {
  Strings all;
  for (const std::string& choices : fgen::language(gen)) {
    EXPECT_TRUE(all.insert(choices).second);
    if (all.size() > 300) return std::nullopt;
  }
  return all;
}

std::optional<std::pair<std::string, std::string>> parsed(const TextGen& gen,
                                                          const std::string& choices) {
  const auto result = fgen::parse(gen, choices);
  if (!result) return std::nullopt;
  return std::pair(result->value, std::string(result->rest));
}

bool holds_void(const fgen::detail::Node& node) {
  return node.kind == Kind::Void ||
         std::any_of(node.children.begin(), node.children.end(),
                     [](const auto& child) { return holds_void(*child); });
}

std::string damaged(std::string choices, fgen::Random& random) {
  const std::size_t at = random.below(choices.size() + 1);
  switch (random.below(3)) {
    case 0: return choices.substr(0, at);
    case 1: return choices.replace(at, 1, 1, static_cast<char>(random.next()));
    default: return choices.insert(at, 1, "az,.01"[random.below(6)]);
  }
}

TEST(Lemma, OnlyVoidContainsVoid) {
  int voids = 0;
  for_generators(500, 3, {}, [&](const TextGen& gen, fgen::Random&) {
    EXPECT_EQ(holds_void(*gen.node()), gen.is_void());
    EXPECT_EQ(!fgen::language(gen).next(), gen.is_void());
    voids += gen.is_void() ? 1 : 0;
  });
  EXPECT_GT(voids, 0);
}

TEST(Lemma, OnlyPureIsNullable) {
  int pures = 0;
  for_generators(500, 2, {.extensions = true}, [&](const TextGen& gen, fgen::Random&) {
    const bool pure = gen.node()->kind == Kind::Pure;
    EXPECT_EQ(fgen::language(gen).next() == "", pure);
    EXPECT_EQ(fgen::parse(gen, "").has_value(), pure);
    EXPECT_EQ(fgen::nullable(gen).has_value(), pure);
    pures += pure ? 1 : 0;
  });
  EXPECT_GT(pures, 0);
}

/// A generator in the paper's constructors alone, beside its distribution worked out by hand.
struct Modelled {
  TextGen gen;
  std::map<std::string, double> chances;
};

Modelled modelled(int depth, fgen::Random& random) {
  if (depth == 0) return {fgen::pure(""), {{"", 1}}};
  const Modelled a = modelled(depth - 1, random);
  const Modelled b = modelled(static_cast<int>(random.below(depth)), random);
  std::map<std::string, double> chances;
  if (random.one_in(3)) {
    for (const auto& [x, p] : a.chances) {
      for (const auto& [y, q] : b.chances) chances[x + y] += p * q;
    }
    return {fgen::map(std::plus<std::string>(), a.gen, b.gen), chances};
  }
  const auto weight = static_cast<double>(1 + random.below(3));
  for (const auto& [x, p] : a.chances) chances[x + "!"] += p * weight / (weight + 1);
  for (const auto& [y, q] : b.chances) chances[y] += q / (weight + 1);
  const TextGen marked = fgen::map([](const std::string& x) { return x + "!"; }, a.gen);
  return {fgen::select<std::string>({{'a', marked, weight}, {'b', b.gen}}), chances};
}

TEST(Theorem, Factoring) {
  constexpr int draws = 3000;
  fgen::Random random(1);
  for (int round = 0; round < 30; ++round) {
    const auto [gen, chances] = modelled(4, random);
    std::map<std::string, int> generated;
    std::map<std::string, int> factored;
    for (int i = 0; i < draws; ++i) {
      ++generated[fgen::sample(gen, random)];
      const auto value = parsed(gen, fgen::sample_choices(gen, random));
      ASSERT_TRUE(value && value->second.empty());
      ++factored[value->first];
    }
    for (auto* counts : {&generated, &factored}) {
      double chi_square = 0;
      for (const auto& [value, chance] : chances) {
        chi_square += std::pow((*counts)[value] - chance * draws, 2) / (chance * draws);
      }
      const auto cells = static_cast<double>(chances.size());
      EXPECT_EQ(counts->size(), chances.size());
      EXPECT_LT(chi_square, cells + 5 * std::sqrt(2 * cells)) << "round " << round;
    }
  }
}

TEST(Theorem, LanguageConsistency) {
  std::size_t compared = 0;
  const support::Features features{.extensions = true, .predicates = true};
  for_generators(200, 3, features, [&](const TextGen& gen, fgen::Random&) {
    const std::optional<Strings> all = listed(gen);
    if (!all) return;
    for (const std::string& choices : *all) EXPECT_TRUE(fgen::parse(gen, choices)) << choices;
    for (const char label : std::string("abcz,./012?")) {
      Strings expected;
      for (const std::string& choices : *all) {
        if (choices.starts_with(label)) expected.insert(choices.substr(1));
      }
      EXPECT_EQ(listed(fgen::derivative(gen, label)), expected) << label;
      compared += expected.size();
    }
  });
  EXPECT_GT(compared, 1000U);
}

TEST(Theorem, ValueConsistency) {
  int steps = 0;
  for_generators(
      300, 4, {.extensions = true, .large = true}, [&](const TextGen& gen, fgen::Random& random) {
        std::string prefix;
        TextGen rest = gen;
        for (int i = 0; i < 12 && !rest.is_void() && !fgen::nullable(rest); ++i, ++steps) {
          const auto partials = fgen::gradient(rest, random, 3);
          if (partials.empty()) return;
          const auto& [choice, derivative] = partials[random.below(partials.size())];
          prefix += choice;
          rest = derivative;
          const std::optional<std::string> drawn = fgen::detail::draw_choices(*rest.node(), random);
          if (!drawn) continue;
          ASSERT_TRUE(parsed(rest, *drawn));
          for (const std::string& suffix : {*drawn + "more", damaged(*drawn, random)}) {
            EXPECT_EQ(parsed(rest, suffix), parsed(gen, prefix + suffix));
          }
        }
      });
  EXPECT_GT(steps, 500);
}

TEST(Readers, DecodeTheScannerAndRepairAllAgreeWithParse) {
  int repairs = 0;
  for_generators(
      400, 4, {.extensions = true, .large = true}, [&](const TextGen& gen, fgen::Random& random) {
        fgen::detail::Trace trace;
        for (int i = 0; i < 20 && !gen.is_void(); ++i) {
          const std::optional<std::string> drawn = fgen::detail::draw_choices(*gen.node(), random);
          if (!drawn) continue;
          ASSERT_TRUE(parsed(gen, *drawn));
          const std::string bytes = i % 4 == 0 ? *drawn : damaged(*drawn, random);
          const auto strict = parsed(gen, bytes);
          const std::optional<std::string> value = fgen::decode(gen, bytes);
          EXPECT_EQ(trace.scan(*gen.node(), bytes), strict.has_value());
          std::string repaired;
          // Only a bind that leads to Void can leave decode with no value.
          ASSERT_EQ(fgen::detail::normalize(*gen.node(), bytes, repaired), value.has_value());
          if (!value) continue;
          EXPECT_EQ(parsed(gen, repaired), std::pair(*value, std::string()));
          EXPECT_EQ(strict ? strict->first : *value, *value);
          repairs += strict ? 0 : 1;
        }
      });
  EXPECT_GT(repairs, 1000);
}

template <class T, class Predicate>
double valid_share(const fgen::Gen<T>& gen, Predicate valid) {
  constexpr int draws = 100'000;
  fgen::Random random(5);
  int passed = 0;
  for (int i = 0; i < draws; ++i) passed += valid(fgen::sample(gen, random)) ? 1 : 0;
  return static_cast<double>(passed) / draws;
}

TEST(PlainSampling, GivesTheExactValidShares) {
  constexpr double three_sigma = 0.0048;
  EXPECT_NEAR(valid_share(paper::trees(5), paper::is_bst), 0.658507, three_sigma);
  EXPECT_NEAR(valid_share(paper::lists(20), paper::is_sorted), 0.835091, three_sigma);
  EXPECT_NEAR(valid_share(paper::avl_trees(5), paper::is_avl), 0.512782, three_sigma);
}

TEST(Language, ListsEveryValidTreeOfDepthTwo) {
  int count = 0;
  for (const std::string& choices : fgen::language(paper::trees(2).where(paper::is_bst))) {
    count += choices.empty() ? 0 : 1;
  }
  // The empty tree, then one, two and three of ten keys.
  EXPECT_EQ(count, 1 + 10 + 2 * 45 + 120);
}

TEST(Language, IsLazyAndFairOnAnEndlessOne) {
  const auto gen = fgen::vector_of(fgen::arbitrary<bool>());
  fgen::Language language = fgen::language(gen);
  for (const char* expected : {".", ",0.", ",1.", ",0,0."}) EXPECT_EQ(language.next(), expected);
}

}  // namespace
