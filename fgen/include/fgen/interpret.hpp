// A generator as a source of values, as a parser, and as a distribution of choices.
// A choice sequence is a string of bytes; docs/format.md specifies it.
#pragma once

#include <fgen/detail/interpreters.hpp>

namespace fgen {

template <class T>
struct Parsed {
  T value;
  /// The choices that were not needed: a view into the input.
  std::string_view rest;
};

/// The paper's parser: the value and the unused choices. Empty if a choice does not fit, the
/// choices run out, or a `where` rejects the value.
template <class T>
std::optional<Parsed<T>> parse(const Gen<T>& gen, std::string_view choices) {
  detail::Reader reader(choices);
  std::optional<T> value = detail::read_for_user(gen, reader);
  if (!value || reader.misfit) return std::nullopt;
  return Parsed<T>{std::move(*value), reader.rest()};
}

/// A value from any bytes: a choice that does not fit is repaired, and missing ones are the
/// shortest completion. Empty only if the generator is void or a `where` rejects the value.
template <class T>
std::optional<T> decode(const Gen<T>& gen, std::string_view choices) {
  detail::Reader reader(choices);
  return detail::read_for_user(gen, reader);
}

/// The paper's generator: a random value, drawn again until it passes every `where`.
/// Throws Error if the generator is void or 100,000 draws in a row are rejected.
template <class T>
T sample(const Gen<T>& gen, Random& random) {
  return detail::sample_both(gen, random).first;
}

/// The paper's choice distribution: the choices of a value that `sample` would give.
template <class T>
std::string sample_choices(const Gen<T>& gen, Random& random) {
  return detail::sample_both(gen, random).second;
}

}  // namespace fgen
