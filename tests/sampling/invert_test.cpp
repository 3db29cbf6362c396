#include <unordered_map>
#include <unordered_set>

#include "tests/sampling/support.hpp"
#include "tests/support/paper.hpp"

namespace sampling {
namespace {

using testing::AllOf;
using testing::HasSubstr;

struct Document {
  std::string title;
  std::optional<double> score;
  std::variant<std::int16_t, std::vector<std::uint8_t>> body;
  std::map<char, std::array<bool, 2>> flags;
  std::tuple<std::uint64_t, float> stamp;
  std::unique_ptr<Document> next;
};

template <class T>
void expect_round_trips(const fgen::Gen<T>& gen) {
  fgen::Random random;
  for (int i = 0; i < 200; ++i) {
    const T value = fgen::sample(gen, random);
    const std::optional<std::string> choices = fgen::invert(gen, value);
    ASSERT_TRUE(choices) << fgen::show(value);
    ASSERT_EQ(fgen::show(fgen::parse(gen, *choices)->value), fgen::show(value));
  }
}

fgen::Gen<int> doubled(const fgen::Gen<int>& halves) {
  const auto half = [](int n) { return n % 2 == 0 ? std::optional(n / 2) : std::nullopt; };
  return fgen::map(fgen::invertible([](int n) { return 2 * n; }, half), halves);
}

fgen::Gen<paper::TreePtr> invertible_trees(const fgen::Limits& limits) {
  using paper::TreePtr;
  const auto split = [](const TreePtr& tree) {
    return tree ? std::optional(std::tuple(tree->key, tree->left, tree->right)) : std::nullopt;
  };
  const auto define = [&](const fgen::Gen<TreePtr>& sub) {
    const auto node =
        fgen::map(fgen::invertible(paper::make_node, split), fgen::in_range(0, 9), sub, sub);
    return fgen::select<TreePtr>({{'l', fgen::pure(TreePtr{})}, {'n', node}});
  };
  return fgen::recursive<TreePtr>(define, limits);
}

TEST(Invert, BuiltInGeneratorsAndAggregatesRunBackward) {
  expect_round_trips(fgen::arbitrary<Document>());
  expect_round_trips(fgen::set_of(fgen::utf8_strings(0, 5), 2, 4));
  expect_round_trips(fgen::element_of({"if", "else"}));
  EXPECT_EQ(fgen::invert(fgen::vector_of(fgen::in_range(0, 9)), {4, 2}), ",4,2.");
}

TEST(Invert, HashTablesRunBackwardInAnyOrder) {
  const auto digits = fgen::in_range(0, 9);
  EXPECT_EQ(fgen::invert(fgen::container_of<std::unordered_set<int>>(digits), {2, 3, 1}),
            ",1,2,3.");
  const auto tables = fgen::container_of<std::unordered_map<int, int>>(digits, digits);
  EXPECT_EQ(fgen::invert(tables, {{4, 5}, {1, 2}}), ",12,45.");
}

// Such a vector claims that it can be copied, but a copy does not compile.
TEST(Invert, MapsAndArraysHoldVectorsOfMoveOnlyValues) {
  using Boxes = std::vector<std::unique_ptr<bool>>;
  expect_round_trips(fgen::arbitrary<std::pair<std::map<bool, Boxes>, std::array<Boxes, 2>>>());
}

TEST(Invert, ShowsAPredicateOnlyValuesOfItsOwnGenerator) {
  const auto starts_high = [](const paper::List& list) { return list.at(0) > 4; };
  const auto high = fgen::vector_of(fgen::in_range(0, 9), 1, 3).where(starts_high);
  EXPECT_EQ(fgen::invert(fgen::one_of(high, fgen::pure(paper::List{})), {}), "1");
}

TEST(Invert, MapAndBindRunBackwardByTheirInverses) {
  const auto tree = paper::make_node(5, nullptr, paper::make_node(6, nullptr, nullptr));
  EXPECT_EQ(fgen::invert(invertible_trees({}), tree), "n5ln6ll");
  EXPECT_EQ(fgen::invert(fgen::derivative(invertible_trees({}), "n5"), tree), "ln6ll");
  EXPECT_EQ(fgen::invert(fgen::one_of(doubled(fgen::in_range(0, 9)), fgen::in_range(0, 9)), 3),
            "13");

  const auto of_length = [](int n) { return fgen::vector_of(fgen::in_range(0, 9), n, n); };
  const auto length = [](const paper::List& list) {
    return std::optional(static_cast<int>(list.size()));
  };
  expect_round_trips(fgen::bind(fgen::in_range(0, 5), fgen::invertible(of_length, length)));
}

TEST(Invert, IsEmptyForAValueThatTheGeneratorCannotGive) {
  const auto digits = fgen::in_range(0, 9);
  EXPECT_FALSE(fgen::invert(digits, 10));
  EXPECT_FALSE(fgen::invert(doubled(digits), 3));
  EXPECT_FALSE(fgen::invert(digits.where([](int n) { return n > 5; }), 2));
  EXPECT_FALSE(fgen::invert(fgen::vector_of(digits, 0, 1), {1, 2}));
  EXPECT_FALSE(fgen::invert(fgen::ascii_strings(), "\xff"));
  const auto deep = *fgen::decode(paper::trees(5), "n1n2n3n4");
  EXPECT_FALSE(fgen::invert(invertible_trees({.depth = 3}), deep));
}

TEST(Invert, NamesTheNodeThatHasNoInverse) {
  const auto squares = fgen::map([](int n) { return n * n; }, fgen::in_range(0, 9)).named("square");
  EXPECT_THAT(error_of([&] { fgen::invert(fgen::vector_of(squares), {4}); }),
              AllOf(HasSubstr("the map of int in 'square'"), HasSubstr("fgen::invertible")));
  const auto converted = fgen::container_of<std::vector<std::optional<int>>>(fgen::in_range(0, 9));
  EXPECT_THAT(error_of([&] { fgen::invert(converted, {4}); }), HasSubstr("the container of"));
}

TEST(Invert, CatchesAWrongInverse) {
  const auto careless =
      fgen::invertible([](int n) { return 2 * n; }, [](int n) { return std::optional(n / 2); });
  EXPECT_THAT(error_of([&] { fgen::invert(fgen::map(careless, fgen::in_range(0, 9)), 7); }),
              HasSubstr("the choices found for 7 decode to 6"));
}

fgen::Gen<std::string> passwords() {
  const auto opens = [](const std::string& text) { return text.starts_with("open sesame"); };
  return fgen::with_examples(fgen::strings().where(opens), {"open sesame", "open sesame!"});
}

TEST(Examples, ComeFirstAndAreBuiltOn) {
  const auto all = all_choices(fgen::valid_values(passwords(), by_calls(5000)));
  ASSERT_GT(all.size(), 100U);
  EXPECT_EQ(fgen::decode(passwords(), all[0]), "open sesame");
  EXPECT_EQ(fgen::decode(passwords(), all[1]), "open sesame!");
}

TEST(Examples, AreFoundInsideOtherGenerators) {
  const auto odd = fgen::in_range(0, 99).where([](int n) { return n % 2 == 1; });
  const auto gen =
      fgen::tuple_of(odd, passwords(), fgen::vector_of(fgen::optional_of(passwords())));
  auto samples = fgen::valid_values(gen, {.count = 4, .max_calls = 200});
  std::set<std::string> direct;
  std::set<std::string> nested;
  for (const auto& [number, password, more] : samples) {
    direct.insert(password);
    if (!more.empty() && more[0]) nested.insert(*more[0]);
  }
  EXPECT_THAT(direct, testing::ElementsAre("open sesame", "open sesame!"));
  EXPECT_THAT(nested, testing::IsSupersetOf(direct));
}

TEST(Examples, MustBeValuesOfTheGenerator) {
  EXPECT_THAT(error_of([] {
                fgen::with_examples(fgen::in_range(0, 9), {1, 12});
              }),
              HasSubstr("example 2, 12, is not a value"));
}

}  // namespace
}  // namespace sampling
