// A generator from a type alone.
#pragma once

#include <fgen/detail/by_type.hpp>

namespace fgen {

/// Specialise this to give your own type an `arbitrary`.
///
///     template <>
///     struct fgen::Arbitrary<Celsius> {
///       static fgen::Gen<Celsius> gen() { return fgen::construct<Celsius>(fgen::in_range(-273,
///       100)); }
///     };
template <class T>
struct Arbitrary {};

/// Any value of T: numbers, strings, the standard containers, optionals, variants, tuples and smart
/// pointers, plain structs of these (recursive ones too), and types with an `Arbitrary`.
template <class T>
Gen<T> arbitrary() {
  return detail::by_type<T>();
}

}  // namespace fgen
