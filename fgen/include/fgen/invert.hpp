// Running a generator backward, and the uses of example values.
#pragma once

#include <fgen/detail/inversion.hpp>

namespace fgen {

/// Choices that the generator parses to this value; empty if it cannot give the value.
/// They are checked by decoding them again. Throws Error if an inverse is wrong, or if the value
/// needs a `map` or `bind` that has none (see `invertible`).
///
///     fgen::invert(fgen::vector_of(fgen::in_range(0, 9)), {4, 2})   // ",4,2."
template <class T>
std::optional<std::string> invert(const Gen<T>& gen, const std::type_identity_t<T>& value) {
  detail::Inverter inverter;
  if (!detail::typed<T>(gen.node()).write(value, inverter)) {
    if (!inverter.missing.empty())
      detail::throw_missing_inverse(fgen::show(value), inverter.missing);
    return std::nullopt;
  }
  // Choices that are deeper or longer than the generator's limits do not parse.
  const std::optional<Parsed<T>> parsed = fgen::parse(gen, inverter.out);
  if (!parsed || !parsed->rest.empty()) return std::nullopt;
  if (!detail::same_value(gen, value, parsed->value, inverter.out)) {
    detail::throw_wrong_inverse(fgen::show(value), fgen::show(parsed->value));
  }
  return std::move(inverter.out);
}

/// The same generator, with values that seeding and `valid_values` give first and then build on.
/// They are found inside any tuple, map, select or container that holds this generator.
/// Throws Error as `invert` does, and for a value that the generator cannot give.
///
///     FGEN_FUZZ(check, fgen::with_examples(numbers.where(luhn), {{4, 2}, {1, 8}}));
template <class T>
Gen<T> with_examples(const Gen<T>& gen, const std::vector<std::type_identity_t<T>>& values) {
  const detail::NodePtr node = std::make_shared<detail::WrapNode<T>>();
  node->examples = detail::invert_all("with_examples", gen, values);
  node->exemplified = !values.empty();
  return detail::sequence_of<T>(node, {gen.node()});
}

/// The generator with a distribution under which values resemble the examples. Each choice is
/// weighed by how often the examples make it after the same choices; none becomes impossible.
/// Throws Error as `with_examples` does.
template <class T>
Gen<T> learn_distribution(const Gen<T>& gen, const std::vector<std::type_identity_t<T>>& examples) {
  const auto model =
      detail::learn_choices(*gen.node(), detail::invert_all("learn_distribution", gen, examples));
  return detail::steer(gen, [model](const auto&... next) { detail::weigh_by(*model, next...); });
}

}  // namespace fgen
