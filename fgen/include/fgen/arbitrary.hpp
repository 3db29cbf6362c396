// A generator from a type alone.
#pragma once

#include <fgen/detail/by_type.hpp>

namespace fgen {

/// Specialise this, with a static `gen()`, to tell `arbitrary` how to generate your own type. It
/// takes precedence over the built-in rules. Declare it before the first use of `arbitrary<T>`.
///
///     struct Port { explicit Port(int n) : number(n) {} int number; };
///     template <>
///     struct fgen::Arbitrary<Port> {
///       static fgen::Gen<Port> gen() { return fgen::construct<Port>(fgen::in_range(1, 65535)); }
///     };
///     const auto port_lists = fgen::arbitrary<std::vector<Port>>();
template <class T>
struct Arbitrary {};

/// Any value of T, which may be:
/// - a type with an `Arbitrary` specialisation;
/// - a number, an enum, std::byte, a std::chrono duration or time point, or a std::bitset;
/// - std::string, std::string_view, const char* or std::filesystem::path;
/// - a message class that protoc generated (see `messages`);
/// - a standard container, optional, variant, pair, tuple or smart pointer (null too) of these;
/// - a plain struct of these, recursive or not: an aggregate of up to 64 members, which may have
///   base classes, C arrays and bit-fields.
///
/// Any other type does not compile, and the error names the member and the rule. Throws Error for a
/// recursive type that cannot end, and for an enum none of whose enumerators is found;
/// docs/types.md lists the values that are tried.
///
///     struct Tree { int key; std::vector<Tree> children; };
///     fgen::Random random(1);
///     const Tree tree = fgen::sample(fgen::arbitrary<Tree>(), random);
template <class T>
Gen<T> arbitrary() {
  return detail::by_type<T>();
}

}  // namespace fgen
