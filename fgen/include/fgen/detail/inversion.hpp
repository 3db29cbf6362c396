// The machinery of invert, with_examples and learn_distribution.
#pragma once

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/detail/compare.hpp>
#include <fgen/interpret.hpp>
#include <fgen/print.hpp>

namespace fgen {

template <class T>
std::optional<std::string> invert(const Gen<T>& gen, const std::type_identity_t<T>& value);

namespace detail {

[[noreturn]] void throw_missing_inverse(const std::string& value, const std::string& node);
[[noreturn]] void throw_wrong_inverse(const std::string& value, const std::string& decoded);
[[noreturn]] void throw_foreign_example(const char* caller, std::size_t index,
                                        const std::string& value, const Node& gen);

class ChoiceModel;
std::shared_ptr<const ChoiceModel> learn_choices(const Node& gen,
                                                 const std::vector<std::string>& examples);
void weigh_by(const ChoiceModel& model, const Node& at, std::string_view history,
              std::span<WeightedChoice> next);

/// Whether `decoded`, which was parsed from `choices`, equals `value`. If T cannot be compared, it
/// is enough that `decoded` inverts to those same choices.
template <class T>
bool same_value(const Gen<T>& gen, const T& value, const T& decoded, std::string_view choices) {
  const Likeness likeness = compare<true>(value, decoded);
  if (likeness != Likeness::Unknown) return likeness == Likeness::Same;
  Inverter again;
  return typed<T>(gen.node()).write(decoded, again) && again.out == choices;
}

/// The choices of each value. Throws an Error that names `caller` if the generator cannot give one.
template <class T>
std::vector<std::string> invert_all(const char* caller, const Gen<T>& gen,
                                    const std::vector<T>& values) {
  std::vector<std::string> all;
  for (const auto& value : values) {
    std::optional<std::string> choices = fgen::invert(gen, value);
    if (!choices) throw_foreign_example(caller, all.size(), fgen::show<T>(value), *gen.node());
    all.push_back(std::move(*choices));
  }
  return all;
}

}  // namespace detail
}  // namespace fgen
