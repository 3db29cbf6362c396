// Draws reach the whole declared range, while most stay small.
#include "tests/sampling/support.hpp"

namespace sampling {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::Ge;
using testing::Le;

struct Nested {
  std::vector<Nested> inner;
};
std::size_t depth_of(const Nested& nested) {
  return nested.inner.empty() ? 0 : 1 + depth_of(nested.inner[0]);
}

template <class T>
std::multiset<std::size_t> drawn_sizes(const fgen::Gen<T>& gen, int draws) {
  fgen::Random random(1);
  std::multiset<std::size_t> sizes;
  while (draws-- > 0) sizes.insert(fgen::sample(gen, random).size());
  return sizes;
}

std::size_t median(const std::multiset<std::size_t>& sizes) {
  return *std::next(sizes.begin(), static_cast<std::ptrdiff_t>(sizes.size() / 2));
}

TEST(DeclaredRange, StringsReachTheirBoundAndPowersOfTwo) {
  const auto sizes = drawn_sizes(fgen::strings(0, 10'000), 30'000);
  EXPECT_EQ(*sizes.rbegin(), 10'000U);
  for (const std::size_t size : {255, 256, 257, 1024, 4096}) EXPECT_THAT(sizes, Contains(size));
  EXPECT_LT(median(sizes), 32U);
}

TEST(DeclaredRange, ContainersReachTheirBound) {
  const auto lists = drawn_sizes(fgen::vector_of(fgen::in_range(0, 9), 3, 2000), 2000);
  EXPECT_EQ(*lists.begin(), 3U);
  EXPECT_EQ(*lists.rbegin(), 2000U);
  EXPECT_LT(median(lists), 32U);
  EXPECT_EQ(*drawn_sizes(fgen::set_of(fgen::integers<int>(), 0, 500), 1000).rbegin(), 500U);
  EXPECT_EQ(*drawn_sizes(fgen::set_of(fgen::in_range(0, 99), 0, 500), 1000).rbegin(), 100U);
  EXPECT_EQ(*drawn_sizes(fgen::from_regex("[a-z]{1,300}"), 1000).rbegin(), 300U);
}

TEST(DeclaredRange, SeveralPartsReachTheirBoundsTogether) {
  const auto joined =
      fgen::map(std::plus<std::string>(), fgen::strings(0, 5000), fgen::strings(0, 5000));
  EXPECT_EQ(*drawn_sizes(joined, 2000).rbegin(), 10'000U);
}

TEST(DeclaredRange, RecursionNearsItsDepth) {
  const auto nests = fgen::recursive<Nested>([](const fgen::Gen<Nested>& self) {
    return fgen::map([](std::vector<Nested> inner) { return Nested{std::move(inner)}; },
                     fgen::vector_of(self, 0, 1));
  });
  std::size_t deepest = 0;
  for (const Nested& nested : fgen::valid_values(nests, {.seconds = 1e9})) {
    deepest = std::max(deepest, depth_of(nested));
  }
  EXPECT_THAT(deepest, AllOf(Ge(100U), Le(128U)));
}

TEST(DeclaredRange, AGivenMaximumSizeStillHolds) {
  auto samples = fgen::valid_values(fgen::strings(0, 10'000), {.seconds = 1e9, .max_size = 300});
  std::size_t longest = 0;
  while (samples.next()) longest = std::max(longest, samples.choices().size());
  EXPECT_THAT(longest, AllOf(Ge(256U), Le(300U)));
}

}  // namespace
}  // namespace sampling
