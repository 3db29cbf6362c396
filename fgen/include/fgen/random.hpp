#pragma once

#include <cstdint>

namespace fgen {
namespace detail {

/// The upper half of the 128-bit product.
inline std::uint64_t high_product(std::uint64_t a, std::uint64_t b) {
#ifdef __SIZEOF_INT128__
  return static_cast<std::uint64_t>((static_cast<__uint128_t>(a) * b) >> 64);
#else
  constexpr std::uint64_t half = 0xffffffff;
  const std::uint64_t first = (a >> 32) * (b & half) + ((a & half) * (b & half) >> 32);
  const std::uint64_t second = (a & half) * (b >> 32) + (first & half);
  return (a >> 32) * (b >> 32) + (first >> 32) + (second >> 32);
#endif
}

}  // namespace detail

/// A seeded source of randomness that gives the same numbers under every compiler. It never throws,
/// and is not safe to share between threads.
///
///     fgen::Random random(42);
///     const std::uint64_t die = 1 + random.below(6);
///     fgen::Random(7).next() == fgen::Random(7).next();  // gives true
class Random {
 public:
  explicit Random(std::uint64_t seed = 0) : state_(seed) {}

  /// 64 random bits (SplitMix64).
  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// A number in [0, bound), or 0 when bound is 0.
  std::uint64_t below(std::uint64_t bound) { return detail::high_product(next(), bound); }

  /// A number in [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// True with a chance of 1 in n. Always true when n is 0 or 1.
  bool one_in(std::uint64_t n) { return below(n) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace fgen
