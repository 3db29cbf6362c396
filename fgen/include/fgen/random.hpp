#pragma once

#include <cstdint>

namespace fgen {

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
  std::uint64_t below(std::uint64_t bound) {
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(next()) * bound) >> 64);
  }

  /// A number in [0, 1).
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// True with a chance of 1 in n. Always true when n is 0 or 1.
  bool one_in(std::uint64_t n) { return below(n) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace fgen
