// Inputs and recursions at their extremes.
#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>

#include <fgen/fgen.hpp>
#include "fgen/core/trace.hpp"

namespace {

using fgen::Gen;

/// Each value is the height of its tree, and building one counts as a step.
std::size_t steps = 0;
int above(int a, int b) {
  ++steps;
  return 1 + std::max(a, b);
}

std::vector<Gen<int>> awkward_generators(const fgen::Limits& limits) {
  const auto zero = fgen::map([] { return above(-1, -1); });
  // The recursive alternative comes first, where a naive completion would take it for ever.
  const auto binary = [&](const Gen<int>& self) {
    return fgen::select<int>({{'n', fgen::map(above, self, self)}, {'l', zero}});
  };
  const auto rose = [](const Gen<int>& self) {
    const auto tallest = [](const std::vector<int>& heights) {
      return above(heights.empty() ? -1 : *std::max_element(heights.begin(), heights.end()), -1);
    };
    return fgen::map(tallest, fgen::vector_of(self));
  };
  const auto bound = [&](const Gen<int>& self) {
    const auto two = fgen::map(above, self, self);
    return fgen::one_of(fgen::bind(fgen::strings(0, 2), [two](const std::string&) { return two; }),
                        zero);
  };
  return {fgen::recursive<int>(binary, limits), fgen::recursive<int>(rose, limits),
          fgen::recursive<int>(bound, limits)};
}

void on_8_mib_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{8} << 20);
  pthread_t thread;
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  ASSERT_EQ(pthread_create(&thread, &attributes, start, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

/// A `map` hides the leaf, so that the second container is read one element at a time.
template <class T, class Container = std::vector<T>>
void expect_bulk_reading_agrees(const fgen::Gen<T>& leaf) {
  fgen::Random random(1);
  for (int run = 0; run < 400; ++run) {
    const std::size_t size = random.below(run % 2 == 0 ? 6 : 300);
    std::string bytes = fgen::sample_choices(fgen::vector_of(leaf, size, size), random);
    for (auto damage = random.below(3); damage > 0; --damage) {
      const std::size_t at = random.below(bytes.size());
      bytes[at] = static_cast<char>(random.next());
    }
    if (random.below(4) == 0) bytes.resize(random.below(bytes.size()));
    const std::size_t min = random.below(size + 3);
    const std::size_t max = min + random.below(size + 3);
    // Of the exact size, so that ASan sees a read past the end.
    const std::vector<char> exact(bytes.begin(), bytes.end());
    const auto read = [&](const fgen::Gen<T>& elements) {
      fgen::detail::Reader reader({exact.data(), exact.size()});
      const auto gen = fgen::container_of<Container>(elements, min, max);
      const auto value = fgen::detail::read_as<Container>(gen.node(), reader).take();
      return std::tuple(value, reader.offset(), reader.misfit);
    };
    ASSERT_EQ(read(leaf), read(fgen::map([](T n) { return n; }, leaf))) << fgen::quoted(bytes);
  }
}

TEST(AnyBytes, GiveTheSameIntegersInBulkAsOneByOne) {
  expect_bulk_reading_agrees(fgen::integers<std::uint8_t>());
  expect_bulk_reading_agrees(fgen::in_range<std::int16_t>(-300, 300));
  for (const std::int64_t max : {-5LL, 9LL, 60'000LL, 1LL << 30, 1LL << 60}) {
    expect_bulk_reading_agrees(fgen::in_range<std::int64_t>(-5, max));
  }
  expect_bulk_reading_agrees(fgen::integers<int>());
  expect_bulk_reading_agrees(fgen::arbitrary<std::byte>());
  expect_bulk_reading_agrees<char, std::string>(fgen::in_range('a', 'z'));
}

TEST(AnyBytes, DecodeWithinTheLimitsInLinearSteps) {
  std::vector<std::string> inputs = {"", "n", ",,,", "0"};
  for (const char byte : {'\0', '\xff', 'n', ',', '0'}) inputs.emplace_back(1 << 20, byte);
  fgen::Random random(1);
  while (inputs.size() < 100) {
    std::string& bytes = inputs.emplace_back(random.below(3000), '\0');
    for (char& byte : bytes)
      byte = random.one_in(2) ? "n,0"[random.below(3)] : static_cast<char>(random.next());
  }
  on_8_mib_stack([&] {
    for (const int depth : {fgen::Limits().depth, fgen::Limits::max_depth}) {
      for (const Gen<int>& gen : awkward_generators({.depth = depth})) {
        for (const std::string& bytes : inputs) {
          if (bytes.size() == 1 << 20 && depth != fgen::Limits::max_depth) continue;
          steps = 0;
          const std::optional<int> height = fgen::decode(gen, bytes);
          ASSERT_TRUE(height);
          EXPECT_LT(*height, depth);
          EXPECT_LE(steps, 2 * bytes.size() + 1);
          EXPECT_TRUE(fgen::detail::Trace().scan_repaired(*gen.node(), bytes));
        }
      }
    }
  });
}

TEST(Limits, CanBeSet) {
  const std::string deep(1000, 'n');
  EXPECT_EQ(fgen::decode(awkward_generators({.depth = 5})[0], deep), 4);
  EXPECT_EQ(fgen::decode(awkward_generators({.size = 10})[0], deep), 10);
  EXPECT_EQ(fgen::decode(fgen::limited(awkward_generators({})[0], {.depth = 3}), deep), 2);
}

TEST(Limits, AtTheirDefaultsYieldToOuterOnes) {
  const std::string deep(1500, 'n');
  const Gen<int> plain = awkward_generators({})[0];
  EXPECT_EQ(fgen::decode(plain, deep), 127);
  const Gen<int> raised = fgen::limited(plain, {.depth = 1000});
  EXPECT_EQ(fgen::decode(raised, deep), 999);
  EXPECT_EQ(
      fgen::decode(fgen::limited(awkward_generators({.depth = 200})[0], {.depth = 1000}), deep),
      199);
  EXPECT_EQ(fgen::decode(fgen::limited(raised, {}), deep), 127);

  const std::string spine = std::string(999, 'n') + std::string(1000, 'l');
  EXPECT_TRUE(fgen::detail::Trace().scan(*raised.node(), spine));
  EXPECT_EQ(fgen::nullable(fgen::derivative(raised, spine)), 999);
  EXPECT_TRUE(fgen::derivative(raised, std::string(1000, 'n')).is_void());

  const Gen<int> roomy = fgen::limited(awkward_generators({})[1], {.typical_size = 2000});
  fgen::Random random(1);
  std::size_t largest = 0;
  for (int i = 0; i < 50; ++i)
    largest = std::max(largest, fgen::sample_choices(roomy, random).size());
  EXPECT_GT(largest, 600U);
}

TEST(Limits, KeepAnExplosiveRecursionNearItsTypicalSize) {
  fgen::Random random(2);
  const Gen<int> gen = awkward_generators({.typical_size = 200})[1];
  std::vector<std::size_t> sizes(500);
  for (std::size_t& size : sizes) size = fgen::sample_choices(gen, random).size();
  std::sort(sizes.begin(), sizes.end());
  // The largest few are stretched on purpose.
  EXPECT_GT(sizes[450], 100U);
  EXPECT_LE(sizes[450], 202U);
  EXPECT_LT(sizes.back(), 10'000U);
}

TEST(Recursion, ThatEscapesItsDefinitionIsAnErrorAndNoDanglingPointer) {
  std::optional<Gen<int>> escaped;
  fgen::recursive<int>([&](const Gen<int>& self) {
    escaped = self;
    return fgen::pure(1);
  });
  EXPECT_THROW(fgen::decode(*escaped, ""), fgen::Error);
}

TEST(Derivative, OfALongPrefixNeedsNoDeepStack) {
  Gen<std::vector<bool>> rest = fgen::vector_of(fgen::arbitrary<bool>());
  for (int i = 0; i < 30'000; ++i) rest = fgen::derivative(rest, ",1");
  EXPECT_EQ(fgen::nullable(fgen::derivative(rest, '.'))->size(), 30'000U);
}

}  // namespace
