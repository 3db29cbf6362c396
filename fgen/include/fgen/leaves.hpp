// Numbers and strings.
#pragma once

#include <limits>

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// The maximum size that means "no bound".
///
///     auto nonempty = fgen::strings(1, fgen::unbounded, {"GET", "PUT"});
inline constexpr std::size_t unbounded = detail::no_max;

/// An integer from min to max, both included. In a range of up to 255 values all are equally
/// likely; a wider range favours its ends, zero, small numbers and powers of two. Throws Error if
/// min > max. Does not compile for over 64 bits, or for bounds of two types unless T is named.
///
///     fgen::decode(fgen::in_range(0, 9), "7");  // gives 7
///     auto offsets = fgen::in_range<std::size_t>(0, sizeof(long));
template <std::integral T>
Gen<T> in_range(T min, T max) {
  static_assert(sizeof(T) <= 8, "in_range: integers have at most 64 bits. Map two of them");
  return Gen<T>(detail::new_integer(new detail::IntegerNode<T>, static_cast<std::uint64_t>(min),
                                    static_cast<std::uint64_t>(max), std::is_signed_v<T>));
}

/// A float or double from min to max, both included; never NaN. Throws Error if min > max or a
/// bound is NaN.
///
///     auto chances = fgen::in_range(0.0, 1.0);
template <detail::Real T>
Gen<T> in_range(T min, T max) {
  return detail::floats(min, max, false);
}

/// Turns bounds of two types into a readable compile error. `Deduced` can match no type, which
/// keeps this overload out of calls such as in_range<long>(0, 1L).
template <int&... Deduced, class A, class B>
requires(!std::same_as<A, B>) Gen<A> in_range(A /*min*/, B /*max*/) {
  static_assert(std::same_as<A, B>,
                "in_range: the bounds have different types. Name the one you want, as in "
                "in_range<std::size_t>(0, n)");
  return none<A>();
}

/// Any value of an integer type or bool: `in_range` from its least value to its greatest.
///
///     fgen::Gen<std::uint16_t> ports = fgen::integers<std::uint16_t>();
template <std::integral T>
Gen<T> integers() {
  if constexpr (std::is_same_v<T, long> || std::is_same_v<T, unsigned long>) {
    // Stored in 64 bits even where it has 32, so that the values after it keep their places.
    using Of =
        std::numeric_limits<std::conditional_t<std::is_signed_v<T>, std::int64_t, std::uint64_t>>;
    return Gen<T>(
        detail::new_integer(new detail::IntegerNode<T>, Of::min(), Of::max(), Of::is_signed));
  } else {
    return in_range(std::numeric_limits<T>::min(), std::numeric_limits<T>::max());
  }
}

/// Any float or double, NaN and the infinities too. Other types do not compile.
///
///     fgen::Gen<double> readings = fgen::floats<double>();
template <detail::Real T>
Gen<T> floats() {
  return detail::floats(-std::numeric_limits<T>::infinity(), std::numeric_limits<T>::infinity(),
                        true);
}

/// Any float or double except NaN and the infinities. Other types do not compile.
///
///     fgen::Gen<float> coordinates = fgen::finite_floats<float>();
template <detail::Real T>
Gen<T> finite_floats() {
  return in_range(std::numeric_limits<T>::lowest(), std::numeric_limits<T>::max());
}

/// From min to max bytes of any value. Throws Error if min > max.
///
///     auto keys = fgen::bytes(16, 32);
Gen<std::vector<std::uint8_t>> bytes(std::size_t min = 0, std::size_t max = unbounded);

/// Strings of min to max bytes of any value, null included. The string is often one of `words`, if
/// given. Throws Error if min > max, or for a word that the generator could not otherwise give.
///
///     auto methods = fgen::strings(0, 16, {"GET", "POST"});
Gen<std::string> strings(std::size_t min = 0, std::size_t max = unbounded,
                         std::vector<std::string> words = {});

/// As `strings`, with bytes 0 to 127 only.
///
///     auto lines = fgen::ascii_strings(0, 80);
Gen<std::string> ascii_strings(std::size_t min = 0, std::size_t max = unbounded,
                               std::vector<std::string> words = {});

/// As `strings`, with ' ' to '~' only.
///
///     auto passwords = fgen::printable_strings(8, 64);
Gen<std::string> printable_strings(std::size_t min = 0, std::size_t max = unbounded,
                                   std::vector<std::string> words = {});

/// As `strings`, with well-formed UTF-8 only. The length is counted in bytes, not characters.
///
///     auto cities = fgen::utf8_strings(1, 40, {"Zürich"});
Gen<std::string> utf8_strings(std::size_t min = 0, std::size_t max = unbounded,
                              std::vector<std::string> words = {});

/// The strings as C strings, each cut at its first null byte and in an allocation of exactly its
/// size. The text lives as long as one that a value views does; see docs/generators.md.
///
///     auto names = fgen::c_strings(fgen::from_regex("[a-z]+"));
Gen<const char*> c_strings(const Gen<std::string>& texts = strings());

}  // namespace fgen
