// Getting values from a generator: at random, or from choices. Choices are a string of bytes, which
// docs/format.md specifies. An exception from a user's function or predicate passes through.
#pragma once

#include <fgen/detail/interpreters.hpp>

namespace fgen {

/// What `parse` returns.
template <class T>
struct Parsed {
  T value;
  /// The choices left over after the value. It points into the argument of `parse`.
  std::string_view rest;
};

/// Reads a value strictly from the start of `choices`: the paper's parser. Empty if a choice does
/// not fit, the choices run out, or a `where` rejects the value.
///
///     auto digits = fgen::in_range(0, 9);
///     fgen::parse(digits, "42")->value;  // gives 4
///     fgen::parse(digits, "42")->rest;   // gives "2"
///     fgen::parse(digits, "x");          // gives nullopt
template <class T>
std::optional<Parsed<T>> parse(const Gen<T>& gen, std::string_view choices) {
  detail::Reader reader(choices);
  std::optional<T> value = detail::read_for_user(gen, reader);
  if (!value || reader.misfit) return std::nullopt;
  return Parsed<T>{std::move(*value), reader.rest()};
}

/// Reads a value from any bytes, as a fuzzer does. A choice that does not fit is repaired, and if
/// the bytes run out, the value is finished with as few choices as possible. Empty only if the
/// generator is void or rejects the value, as a `where` does.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9), 2, 8);
///     fgen::decode(lists, ",4,2.");  // gives {4, 2}
///     fgen::decode(lists, ",4");     // gives {4, 0}
template <class T>
std::optional<T> decode(const Gen<T>& gen, std::string_view choices) {
  detail::Reader reader(choices);
  return detail::read_for_user(gen, reader);
}

/// A random value, drawn again until it passes every `where`: the paper's generator. Throws Error
/// if the generator is void or 100,000 draws in a row are rejected. If few draws are valid, use
/// `valid_values`.
///
///     fgen::Random random(1);
///     const int die = fgen::sample(fgen::in_range(1, 6), random);
template <class T>
T sample(const Gen<T>& gen, Random& random) {
  return detail::sample_both(gen, random).first;
}

/// The choices of the value that `sample` would give, with the same errors: the paper's choice
/// distribution.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9));
///     fgen::Random random(1);
///     const std::string choices = fgen::sample_choices(lists, random);
///     fgen::parse(lists, choices).has_value();  // gives true
template <class T>
std::string sample_choices(const Gen<T>& gen, Random& random) {
  return detail::sample_both(gen, random).second;
}

}  // namespace fgen
