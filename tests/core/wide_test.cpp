#include "fgen/core/wide.hpp"

#include <gtest/gtest.h>

#ifdef __SIZEOF_INT128__
namespace {

using fgen::detail::TwoWords;

TwoWords in_two_words(__int128_t value) {
  const TwoWords word = TwoWords(std::uint64_t{1} << 32) * (std::uint64_t{1} << 32);
  return word * static_cast<std::int64_t>(value >> 64) + static_cast<std::uint64_t>(value);
}

TEST(TwoWords, AgreeWithTheCompilersType) {
  fgen::Random random(1);
  const auto draw = [&](int most_bits) {
    const __uint128_t bits = __uint128_t{random.next()} << 64 | random.next();
    return static_cast<__int128_t>(bits) >> (127 - random.below(most_bits));
  };
  for (int i = 0; i < 10'000; ++i) {
    const __int128_t a = draw(80);
    const __int128_t b = draw(i % 2 == 0 ? 46 : 80);
    const TwoWords x = in_two_words(a);
    const TwoWords y = in_two_words(b);
    ASSERT_TRUE(x - y == in_two_words(a - b) && (x < y) == (a < b));
    ASSERT_TRUE((x & y) == in_two_words(a & b) && (x ^ y) == in_two_words(a ^ b));
    ASSERT_TRUE(i % 2 == 1 || x * y == in_two_words(a * b));
    ASSERT_TRUE(b == 0 || x / y == in_two_words(a / b));
  }
}

}  // namespace
#endif
