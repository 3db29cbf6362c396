#include <gmock/gmock.h>

#include <deque>
#include <list>
#include <unordered_map>

#include "tests/support/paper.hpp"

namespace {

using fgen::Gen;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Select, ParsesThePapersExample) {
  const auto parsed = fgen::parse(paper::trees(5), "n5ln6llrest");
  ASSERT_TRUE(parsed);
  EXPECT_EQ(fgen::show(parsed->value),
            "Tree{.height = 0, .key = 5, .left = nullptr, .right = "
            "Tree{.height = 0, .key = 6, .left = nullptr, .right = nullptr}}");
  EXPECT_EQ(parsed->rest, "rest");
  EXPECT_FALSE(fgen::parse(paper::trees(5), "n5lx"));
  EXPECT_FALSE(fgen::parse(paper::trees(5), "n5l"));
}

TEST(Select, FollowsItsWeights) {
  const auto gen = fgen::select<int>(
      {{'a', fgen::pure(0), 1}, {'b', fgen::pure(1), 3}, {'c', fgen::pure(2), 0}});
  fgen::Random random(1);
  int counts[3] = {};
  for (int i = 0; i < 8000; ++i) ++counts[fgen::sample(gen, random)];
  EXPECT_NEAR(counts[1], 6000, 150);
  EXPECT_EQ(counts[2], 0);
  EXPECT_EQ(fgen::parse(gen, "c")->value, 2);
}

TEST(Select, HoldsMoreAlternativesThanLabels) {
  std::vector<int> values(700);
  for (int i = 0; i < 700; ++i) values[i] = i;
  const auto gen = fgen::element_of(values);
  std::set<int> seen;
  for (const std::string& choices : fgen::language(gen)) seen.insert(*fgen::decode(gen, choices));
  EXPECT_EQ(seen.size(), 700U);
}

TEST(Select, DropsVoidAlternativesPastTheLastLabel) {
  std::vector<Gen<int>> gens(600, fgen::none<int>());
  gens[3] = fgen::pure(3);
  fgen::Random random(1);
  EXPECT_EQ(fgen::sample_choices(fgen::one_of(gens), random), "3");
}

TEST(Map, DrawsLeftToRight) {
  const auto digit = fgen::in_range(0, 9);
  const auto gen =
      fgen::map([](int a, int b, int c) { return 100 * a + 10 * b + c; }, digit, digit, digit);
  EXPECT_EQ(fgen::decode(gen, "123"), 123);
}

TEST(Where, KeepsRejectedValuesFromEnclosingMaps) {
  const auto divisor = fgen::in_range(0, 3).where([](int n) { return n != 0; });
  const auto gen = fgen::map([](int n) { return 12 / n; }, divisor);
  EXPECT_EQ(fgen::decode(gen, "0"), std::nullopt);
  EXPECT_EQ(fgen::decode(gen, "3"), 4);
}

TEST(Where, SaysWhichPredicateCannotBeMet) {
  const auto gen = fgen::in_range(0, 3).where([](int n) { return n > 5; }, "large");
  fgen::Random random;
  EXPECT_THAT([&] { fgen::sample(gen, random); },
              ThrowsMessage<fgen::Error>(testing::ContainsRegex("'large' at .* rejected 100000")));
}

TEST(Bind, ReadsATailThatDependsOnItsHead) {
  const auto gen = fgen::bind(fgen::in_range(1, 9),
                              [](int n) { return fgen::vector_of(fgen::in_range(0, 9), n, n); });
  EXPECT_THAT(fgen::parse(gen, "2,7,8.")->value, testing::ElementsAre(7, 8));
  EXPECT_FALSE(fgen::parse(gen, "3,7,8."));
  EXPECT_THAT(*fgen::decode(gen, "3,7"), testing::ElementsAre(7, 0, 0));
}

struct Ast {
  int value;
  std::unique_ptr<Ast> left;
  std::vector<Ast> more;
};

TEST(MoveOnly, ValuesPassThroughEveryCombinator) {
  using Ptr = std::unique_ptr<int>;
  const auto pointers =
      fgen::one_of(fgen::pure(Ptr()), fgen::pointer_to<Ptr>(fgen::in_range(0, 9)));
  const auto gen = fgen::tuple_of(
      fgen::vector_of(pointers), fgen::optional_of(pointers), fgen::variant_of(pointers),
      fgen::map_of(fgen::in_range(0, 9), pointers), fgen::array_of<1>(pointers),
      fgen::bind(pointers,
                 [=](Ptr) { return pointers.where([](const Ptr& p) { return p != nullptr; }); }));
  EXPECT_EQ(fgen::show(*fgen::decode(gen, ",11,0.112013,415.,16.017")),
            "{{1, nullptr}, 2, 3, {{4, 5}}, {6}, 7}");
  EXPECT_THROW(fgen::pure(std::make_unique<int>(1)), fgen::Error);
}

TEST(Arbitrary, TiesTheKnotOfARecursiveStruct) {
  const auto gen = fgen::arbitrary<Ast>();
  fgen::Random random(2);
  int nested = 0;
  for (int i = 0; i < 200; ++i) {
    const Ast ast = fgen::sample(gen, random);
    nested += ast.left && !ast.left->more.empty() ? 1 : 0;
  }
  EXPECT_GT(nested, 10);
}

class Even {
 public:
  explicit Even(int half) : value_(2 * half) {}
  friend std::ostream& operator<<(std::ostream& out, const Even& even) {
    return out << "even " << even.value_;
  }

 private:
  int value_;
};

}  // namespace

template <>
struct fgen::Arbitrary<Even> {
  static Gen<Even> gen() { return fgen::construct<Even>(fgen::in_range(0, 9)); }
};

namespace {

TEST(Arbitrary, CoversTheStandardTypesAndAUsersOwn) {
  using Value = std::tuple<bool, std::deque<Even>, std::list<std::optional<char>>, std::set<bool>,
                           std::unordered_map<bool, std::string>, std::variant<float, bool>,
                           std::array<bool, 2>, std::pair<std::byte, std::vector<bool>>>;
  EXPECT_EQ(
      fgen::show(
          fgen::parse(fgen::arbitrary<Value>(), "1,4.,1\x91,0.,1,0.,12hi.10,1,0.7,1.")->value),
      R"({true, {even 8}, {'a', nullopt}, {false, true}, {{true, "hi"}}, false, )"
      R"({true, false}, {7, {true}}})");
}

TEST(Containers, KeepTheirBounds) {
  const auto gen = fgen::set_of(fgen::in_range(0, 9), 3, 5);
  fgen::Random random(3);
  std::set<std::size_t> sizes;
  for (int i = 0; i < 500; ++i) sizes.insert(fgen::sample(gen, random).size());
  EXPECT_THAT(sizes, testing::ElementsAre(3, 4, 5));
}

TEST(Refusal, NamesTheCause) {
  const auto one = fgen::pure(1);
  const std::pair<std::function<void()>, const char*> cases[] = {
      {[&] {
         fgen::select<int>({{'a', one}, {'a', one}});
       },
       "select of int: the label 'a' is used twice"},
      {[&] {
         fgen::select<int>({{'a', fgen::none<int>()}});
       },
       "no alternative"},
      {[&] {
         fgen::select<int>({{'a', one, -1}});
       },
       "weight"},
      {[] { fgen::in_range(5, -5); }, "in_range of int: the range from 5 to -5 is empty"},
      {[] { fgen::in_range(1.5, 0.5); }, "from 1.5 to 0.5"},
      {[&] { fgen::vector_of(one, 3, 2); }, "from 3 to 2"},
      {[] { fgen::set_of(fgen::in_range(0, 1), 3, 4); }, "needs that many keys"},
      {[] { fgen::printable_strings(0, 2, {"long"}); }, "\"long\""},
      {[&] { fgen::limited(one, {.depth = 9999}); }, "depth limit 9999"},
      {[] { fgen::recursive<int>("loop", [](Gen<int> self) { return fgen::one_of(self, self); }); },
       "'loop' cannot end"},
      {[] {
         fgen::recursive<int>("hidden", [](Gen<int> self) {
           return fgen::bind(fgen::in_range(0, 1), [self](int) { return self; });
         });
       },
       "'hidden' cannot end"},
      {[] {
         fgen::Rules rules;
         rules.finish(rules.declare<int>("forgotten"));
       },
       "'forgotten' is declared but never defined"},
  };
  for (const auto& [build, message] : cases) {
    EXPECT_THAT(build, ThrowsMessage<fgen::Error>(HasSubstr(message)));
  }
}

}  // namespace
