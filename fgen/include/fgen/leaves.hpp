// Numbers and strings.
#pragma once

#include <limits>

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// As a maximum size: no bound.
inline constexpr std::size_t unbounded = detail::no_max;

/// An integer from min to max, both included. Up to 255 values are equally likely; a wider range
/// favours its ends, zero, small numbers and powers of two.
template <std::integral T>
Gen<T> in_range(T min, T max) {
  static_assert(sizeof(T) <= 8, "in_range: integers have at most 64 bits. Map two of them");
  const detail::NodePtr node = detail::make_node<detail::IntegerNode<T>>();
  detail::init_integer(node, static_cast<std::uint64_t>(min), static_cast<std::uint64_t>(max),
                       std::is_signed_v<T>);
  return Gen<T>(node);
}

/// A float or double from min to max, both included; never NaN.
template <detail::Real T>
Gen<T> in_range(T min, T max) {
  return detail::floats(min, max, false);
}

/// Only an error message. The first parameter keeps it from calls that name their type.
template <int&... Deduced, class A, class B>
requires(!std::same_as<A, B>) Gen<A> in_range(A /*min*/, B /*max*/) {
  static_assert(std::same_as<A, B>,
                "in_range: the bounds have different types. Name the one you want, as in "
                "in_range<std::size_t>(0, n)");
  return none<A>();
}

/// Any value of an integer type.
template <std::integral T>
Gen<T> integers() {
  return in_range(std::numeric_limits<T>::min(), std::numeric_limits<T>::max());
}

/// Any float or double, NaN and the infinities too.
template <detail::Real T>
Gen<T> floats() {
  return detail::floats(-std::numeric_limits<T>::infinity(), std::numeric_limits<T>::infinity(),
                        true);
}

/// Any finite float or double.
template <detail::Real T>
Gen<T> finite_floats() {
  return in_range(std::numeric_limits<T>::lowest(), std::numeric_limits<T>::max());
}

// Each is one leaf, whose length is counted in bytes. It often takes one of `words`, if given.

Gen<std::vector<std::uint8_t>> bytes(std::size_t min = 0, std::size_t max = unbounded);
/// Strings of any bytes.
Gen<std::string> strings(std::size_t min = 0, std::size_t max = unbounded,
                         std::vector<std::string> words = {});
/// Strings of bytes 0 to 127.
Gen<std::string> ascii_strings(std::size_t min = 0, std::size_t max = unbounded,
                               std::vector<std::string> words = {});
/// Strings of ' ' to '~'.
Gen<std::string> printable_strings(std::size_t min = 0, std::size_t max = unbounded,
                                   std::vector<std::string> words = {});
/// Well-formed UTF-8.
Gen<std::string> utf8_strings(std::size_t min = 0, std::size_t max = unbounded,
                              std::vector<std::string> words = {});

}  // namespace fgen
