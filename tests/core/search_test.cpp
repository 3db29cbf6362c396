// What draws, sampling, mutation and shrinking may give, over random and awkward generators.
#include <gtest/gtest.h>

#include <fgen/fuzz.hpp>
#include "mutators/mutator.hpp"
#include "tests/support/random_generators.hpp"

namespace {

using fgen::detail::Mutator;
using support::TextGen;

template <class T>
auto subject_for(const fgen::Gen<T>& gen) {
  return FGEN_DETAIL_SUBJECT(
      +[](const T&) {}, gen);
}

int marks_in(const TextGen& gen, std::string_view choices) {
  const std::string text = fgen::parse(gen, choices).value().value;
  int marks = 0;
  for (std::size_t at = 0; (at = text.find(support::weightless_mark, at)) != text.npos; ++at)
    ++marks;
  return marks;
}

/// Returns how many values it checked.
int expect_no_weightless(const TextGen& gen, fgen::Random& random, int rounds) {
  std::vector<std::string> corpus;
  for (int i = 0; i < rounds; ++i) {
    const std::optional<std::string> drawn = fgen::detail::draw_choices(*gen.node(), random);
    if (!drawn || drawn->empty() || !fgen::parse(gen, *drawn)) continue;
    EXPECT_EQ(marks_in(gen, *drawn), 0) << "drawn: " << *drawn;
    corpus.push_back(*drawn);
  }
  if (corpus.empty()) return 0;
  const std::size_t drawn = corpus.size();
  const auto count = static_cast<std::size_t>(rounds);
  for (const std::string& text :
       fgen::valid_values(gen, {.count = count, .max_calls = 4 * count})) {
    EXPECT_EQ(text.find(support::weightless_mark), text.npos) << "sampled: " << text;
  }
  const auto keeps_half = [&,
                           whole = fgen::decode(gen, corpus[0])->size()](const std::string& text) {
    EXPECT_EQ(text.find(support::weightless_mark), text.npos) << "shrunk: " << text;
    return text.size() >= whole / 2;
  };
  fgen::shrink(gen, corpus[0], keeps_half, {.evaluations = 40});

  const auto subject = subject_for(gen);
  Mutator mutator(*subject);
  corpus.insert(corpus.end(), {"", "\n", "\xfe\x01\x02\x03\x05\x06\x07", corpus[0].substr(0, 2)});
  for (int i = 0; i < 4 * rounds; ++i) {
    const std::string& input =
        corpus[i % 4 == 0 ? drawn + random.below(4) : random.below(corpus.size())];
    const std::string output(
        mutator.mutate(input, 400, random, corpus[random.below(corpus.size())]));
    // A mutator that finds no valid value gives an invalid one.
    if (!fgen::parse(gen, output)) continue;
    EXPECT_EQ(marks_in(gen, output), 0) << mutator.last_operator() << ": " << output;
    corpus.push_back(output);
  }
  return static_cast<int>(corpus.size());
}

const TextGen weightless = fgen::pure(std::string(support::weightless_mark));

TextGen both_of(const TextGen& a, const TextGen& b) {
  return fgen::map(std::plus<std::string>(), a, b);
}

TEST(WeightZero, NeverAppearsInRandomGenerators) {
  int checked = 0;
  for (int seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    fgen::Random random(seed);
    const TextGen gen = support::random_generator(
        random, 3,
        {.extensions = true, .large = true, .predicates = seed % 2 == 0, .weightless = true});
    if (!gen.is_void()) checked += expect_no_weightless(gen, random, 16);
  }
  EXPECT_GT(checked, 5000);
}

TEST(WeightZero, IsAvoidedWhereALimitWouldLeaveNothingElse) {
  const TextGen word = fgen::element_of({"p", "q"});
  // It counts as recursive, so at a limit only the shortest alternative is left.
  const TextGen bound = fgen::bind(word, [=](const std::string&) { return word; });
  const TextGen behind = fgen::one_of<std::string>({weightless, both_of(word, word)}, {0, 1});
  fgen::Random random(1);
  for (const TextGen& end : {word, bound, behind}) {
    for (const fgen::Limits limits :
         {fgen::Limits{.depth = 4}, {.size = 20}, {.typical_size = 12}}) {
      const auto define = [&](const TextGen& self) {
        return fgen::select<std::string>(
            {{'w', weightless, 0}, {'n', both_of(self, self), 2}, {'e', end}});
      };
      EXPECT_GT(expect_no_weightless(fgen::recursive<std::string>(define, limits), random, 30),
                100);
    }
  }
}

TEST(WeightZero, EndsARecursionThatHasNoOtherEnd) {
  const auto define = [](const TextGen& self) {
    return fgen::select<std::string>({{'w', weightless, 0}, {'n', both_of(self, self)}});
  };
  fgen::Random random(1);
  const TextGen full = fgen::recursive<std::string>(define, {.depth = 3, .typical_size = 9999});
  EXPECT_EQ(fgen::sample_choices(full, random), "nnwwnww");
  const auto through_bind = [&](const TextGen& self) {
    return define(fgen::bind(fgen::in_range(0, 1), [self](int) { return self; }));
  };
  const TextGen bound = fgen::recursive<std::string>(through_bind);
  EXPECT_LT(fgen::sample_choices(bound, random).size(), 1000U);
}

TEST(WeightZero, IsKeptFromAnInputButNotCopied) {
  const TextGen step =
      fgen::select<std::string>({{'w', weightless, 0}, {'k', fgen::element_of({"p", "q"})}});
  const TextGen gen = fgen::map([](const std::vector<std::string>& all) { return fgen::show(all); },
                                fgen::vector_of(step));
  EXPECT_EQ(fgen::decode(gen, ","), fgen::decode(gen, ",w."));
  const auto subject = subject_for(gen);
  Mutator mutator(*subject);
  fgen::Random random(1);
  std::set<int> counts;
  for (int i = 0; i < 500; ++i)
    counts.insert(marks_in(gen, mutator.mutate(",k0,w,k1.", 99, random, ",w,w.")));
  EXPECT_EQ(counts, (std::set{0, 1}));
  const auto is_marked = [](const std::string& text) { return text.find('<') != text.npos; };
  EXPECT_EQ(fgen::shrink(gen, ",k0,w,k1,w.", is_marked).choices, ",w.");
}

TEST(Bind, KeepsARecursionOfItsTailAliveForTheTailsInsideIt) {
  const auto counting = [](int start) {
    return fgen::recursive<int>([=](const fgen::Gen<int>& self) {
      const auto next = [self](int step) {
        return fgen::map([=](int n) { return n + step; }, self);
      };
      return fgen::one_of(fgen::pure(start), fgen::bind(fgen::in_range(1, 3), next));
    });
  };
  const auto gen = fgen::bind(fgen::in_range(5, 6), counting);
  EXPECT_EQ(fgen::nullable(fgen::derivative(gen, "613120")), 11);
}

template <class T>
void expect_easy(const fgen::Gen<T>& gen) {
  fgen::Random random(1);
  for (int i = 0; i < 3; ++i) {
    EXPECT_TRUE(fgen::parse(gen, fgen::detail::draw_choices(*gen.node(), random).value()));
  }
  const auto subject = subject_for(gen);
  Mutator mutator(*subject);
  std::string file;
  for (int i = 0; i < 5; ++i) {
    const std::string before = file;
    file = mutator.mutate(before, 4096, random);
    EXPECT_TRUE(file != before && fgen::parse(gen, file)) << file;
  }
}

TEST(DistinctKeys, AreEasyToDrawAndMutate) {
  const auto digit = fgen::in_range(0, 9);
  expect_easy(fgen::set_of(fgen::in_range(0, 99'999), 100, 100));
  expect_easy(fgen::set_of(fgen::in_range(0, 99), 100, 100));
  expect_easy(fgen::set_of(fgen::map([](int n) { return n / 2; }, fgen::in_range(0, 99)), 50, 50));
  expect_easy(fgen::limited(fgen::map_of(fgen::strings(), digit, 60, 70), {.typical_size = 8}));
  expect_easy(fgen::set_of(fgen::set_of(digit, 2, 2), 45, 45));
}

TEST(Nest, ReachesARaisedDepthInOneStep) {
  const auto define = [](const fgen::Gen<int>& self) {
    return fgen::one_of(fgen::pure(0),
                        fgen::map([](int n, int) { return n + 1; }, self, fgen::in_range(0, 9)));
  };
  const auto gen = fgen::limited(fgen::recursive<int>(define), {.depth = 300});
  const auto subject = subject_for(gen);
  Mutator mutator(*subject, {.operators = "nest"});
  fgen::Random random(1);
  int deepest = 0;
  for (int i = 0; i < 1000; ++i) {
    deepest =
        std::max(deepest, fgen::parse(gen, mutator.mutate("11045", 4096, random)).value().value);
  }
  EXPECT_GT(deepest, 200);
}

}  // namespace
