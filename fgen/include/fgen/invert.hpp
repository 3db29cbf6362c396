// Running a generator backward, and the uses of example values.
#pragma once

#include <fgen/detail/inversion.hpp>

namespace fgen {

/// Runs the generator backward: the choices that `parse` turns into this value, or empty if the
/// generator cannot give it within its Limits. Throws Error if the value needs a `map` or `bind`
/// with no inverse (see `invertible`), or if a wrong inverse leads to the choices of another value.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9));
///     fgen::invert(lists, {4, 2});  // gives ",4,2."
///     fgen::invert(lists, {42});    // gives nullopt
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
/// This also works when the generator is part of a tuple, map, select or container, but not when a
/// bind's function returns it. Throws Error as `invert` does, and for a value that the generator
/// cannot give.
///
///     auto codes = fgen::integers<int>().where([](int n) { return n % 100003 == 77; });
///     fgen::valid_values(fgen::with_examples(codes, {100080})).next();  // gives 100080
template <class T>
Gen<T> with_examples(const Gen<T>& gen, const std::vector<std::type_identity_t<T>>& values) {
  std::vector<std::string> examples = detail::invert_all("with_examples", gen, values);
  auto* node = new detail::WrapNode<T>;
  node->make_extras().examples = std::move(examples);
  node->exemplified = !values.empty();
  return Gen<T>(detail::new_sequence(node, {&gen.node()}));
}

/// The generator with odds under which its values resemble the examples. A choice is weighted by
/// how often the examples make it after the same two bytes of choices; none becomes impossible.
/// Throws Error as `with_examples` does.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9));
///     auto mostly_sevens = fgen::learn_distribution(lists, {{7, 7, 7}, {7, 1, 7, 7}});
template <class T>
Gen<T> learn_distribution(const Gen<T>& gen, const std::vector<std::type_identity_t<T>>& examples) {
  const auto model =
      detail::learn_choices(*gen.node(), detail::invert_all("learn_distribution", gen, examples));
  return detail::steer(gen, [model](const auto&... next) { detail::weigh_by(*model, next...); });
}

}  // namespace fgen
