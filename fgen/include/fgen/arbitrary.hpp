// A generator from a type alone.
#pragma once

#include <fgen/detail/by_type.hpp>

namespace fgen {

/// Specialise this, with a static `gen()`, to tell `arbitrary` how to generate your own type. It
/// takes precedence over the built-in rules. Declare it before the first use of `arbitrary<T>`.
///
///     enum class Colour { red, black };
///     template <>
///     struct fgen::Arbitrary<Colour> {
///       static fgen::Gen<Colour> gen() { return fgen::element_of({Colour::red, Colour::black}); }
///     };
///     const auto palettes = fgen::arbitrary<std::vector<Colour>>();
template <class T>
struct Arbitrary {};

/// Any value of T, which may be:
/// - a type with an `Arbitrary` specialisation;
/// - an integer, bool, float, double, std::byte or std::string;
/// - a standard container, optional, variant, pair, tuple or smart pointer (null too) of these;
/// - a plain struct of these, recursive or not: an aggregate of up to 16 default-constructible
///   members, with no base class and no C array.
///
/// Any other type, such as an enum, does not compile. Throws Error for a recursive type that cannot
/// end.
///
///     struct Tree { int key; std::vector<Tree> children; };
///     fgen::Random random(1);
///     const Tree tree = fgen::sample(fgen::arbitrary<Tree>(), random);
template <class T>
Gen<T> arbitrary() {
  return detail::by_type<T>();
}

}  // namespace fgen
