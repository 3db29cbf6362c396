// The arguments of a function under test: what they view, and how they convert.
#pragma once

#include <fgen/containers.hpp>

namespace fgen::detail {

/// Reads the arguments of F. It keeps alive the strings that they view, and warns if a number will
/// change on its way into a parameter.
template <class F, class... Ts>
struct ArgumentsNode final : WrapNode<std::tuple<Ts...>> {
  FGEN_NO_COVERAGE Built<std::tuple<Ts...>> read(Reader& reader) const override {
    Built<std::tuple<Ts...>> arguments = WrapNode<std::tuple<Ts...>>::read(reader);
    if (!reader.owners.kept.empty()) HeldArguments::offer(reader.owners);
    if constexpr (MayNarrow<F, Ts...>) {
      if (arguments) check(*arguments, std::index_sequence_for<Ts...>{});
    }
    return arguments;
  }
  template <std::size_t... I>
  FGEN_NO_COVERAGE void check(const std::tuple<Ts...>& arguments,
                              std::index_sequence<I...> /*positions*/) const {
    check_narrowing(Parameters<F>{}, warned, "the function under test", *this->children[0],
                    std::get<I>(arguments)...);
  }
  mutable Warned warned = 0;
};

/// One value of each generator, for a call of F.
template <class F, class... Ts>
Gen<std::tuple<Ts...>> arguments_of(const Gen<Ts>&... gens) {
  return Gen<std::tuple<Ts...>>(
      new_sequence(new ArgumentsNode<F, Ts...>, {&tuple_of(gens...).node()}));
}

}  // namespace fgen::detail
