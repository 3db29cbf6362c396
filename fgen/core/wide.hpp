#pragma once

#include <compare>
#include <concepts>

#include <fgen/random.hpp>

namespace fgen::detail {

/// A signed 128-bit integer for machines that have none. That of Boost.Multiprecision cannot be put
/// under a namespace of fgen's own.
class TwoWords {
 public:
  constexpr TwoWords() = default;
  template <std::integral T>
  constexpr TwoWords(T value)
      : high_(std::signed_integral<T> && static_cast<std::int64_t>(value) < 0 ? -1 : 0),
        low_(static_cast<std::uint64_t>(value)) {}
  template <std::integral T>
  explicit operator T() const {
    return static_cast<T>(low_);
  }

  friend auto operator<=>(const TwoWords&, const TwoWords&) = default;

  friend TwoWords operator+(TwoWords a, TwoWords b) {
    const std::uint64_t low = a.low_ + b.low_;
    return {a.high() + b.high() + (low < a.low_ ? 1 : 0), low};
  }
  TwoWords operator-() const { return TwoWords(~high(), ~low_) + 1; }
  friend TwoWords operator-(TwoWords a, TwoWords b) { return a + -b; }
  friend TwoWords operator*(TwoWords a, TwoWords b) {
    return {high_product(a.low_, b.low_) + a.high() * b.low_ + a.low_ * b.high(), a.low_ * b.low_};
  }
  friend TwoWords operator/(TwoWords a, TwoWords b) {
    if (a < 0) return -(-a / b);
    if (b < 0) return -(a / -b);
    if (a.high_ == 0 && b.high_ == 0) return a.low_ / b.low_;
    TwoWords quotient;
    TwoWords rest;
    for (int bit = 126; bit >= 0; --bit) {
      rest = rest + rest + (((bit >= 64 ? a.high() : a.low_) >> (bit % 64)) & 1);
      quotient = quotient + quotient + (rest >= b ? 1 : 0);
      if (rest >= b) rest = rest - b;
    }
    return quotient;
  }
  friend TwoWords operator&(TwoWords a, TwoWords b) {
    return {a.high() & b.high(), a.low_ & b.low_};
  }
  friend TwoWords operator^(TwoWords a, TwoWords b) {
    return {a.high() ^ b.high(), a.low_ ^ b.low_};
  }
  TwoWords& operator+=(TwoWords other) { return *this = *this + other; }
  TwoWords& operator++() { return *this += 1; }

 private:
  TwoWords(std::uint64_t high, std::uint64_t low)
      : high_(static_cast<std::int64_t>(high)), low_(low) {}
  std::uint64_t high() const { return static_cast<std::uint64_t>(high_); }

  std::int64_t high_ = 0;
  std::uint64_t low_ = 0;
};

/// Holds any integer leaf, and sums of them.
#ifdef __SIZEOF_INT128__
using Wide = __int128_t;
#else
using Wide = TwoWords;
#endif

}  // namespace fgen::detail
