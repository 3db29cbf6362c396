// Warns when a number changes on its way into a parameter, as 300 does into a uint8_t.
#pragma once

#include <limits>

#include <fgen/detail/typed.hpp>

namespace fgen::detail {

template <class... Ts>
struct Types {};

// The parameters of a function, where it has only one list of them.
template <class R, class... Params>
Types<Params...> signature(R (*)(Params...));
template <class R, class C, class... Params>
Types<Params...> signature(R (C::*)(Params...));
template <class R, class C, class... Params>
Types<Params...> signature(R (C::*)(Params...) const);
template <class F>
auto signature(const F&) -> decltype(detail::signature(&F::operator()));

template <class From, class To>
concept Narrows = std::is_arithmetic_v<From> && std::is_arithmetic_v<To> && !requires(From from) {
  To{from};
};

template <class Params, class... Args>
inline constexpr bool any_narrows = false;
template <class Param, class... Params, class Arg, class... Args>
inline constexpr bool any_narrows<Types<Param, Params...>, Arg, Args...> =
    Narrows<Arg, std::remove_cvref_t<Param>> || any_narrows<Types<Params...>, Args...>;

template <class F>
using Parameters = decltype(detail::signature(std::declval<const F&>()));

/// Whether some parameter of F cannot hold every value of its argument's type.
template <class F, class... Args>
concept MayNarrow = (std::is_arithmetic_v<Args> || ...) && any_narrows<Parameters<F>, Args...>;

/// Bit i is set once a warning about parameter i has been printed, so that it is printed only once.
using Warned = std::uint64_t;

/// Warns that the number `given` reaches the parameter at `position` as `arrived`, which is NaN if
/// the conversion is undefined. `sequence` has one child for each argument, to name its generator.
void warn_of_narrowing(Warned& warned, std::string_view function, const Node& sequence,
                       std::size_t position, std::string_view parameter, long double given,
                       long double arrived);

/// The value after conversion to To, or NaN where that is undefined, as for 1e30 to int.
template <class To, class From>
FGEN_NO_COVERAGE long double converted(From value) {
  if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To> &&
                !std::is_same_v<To, bool>) {
    using Of = std::numeric_limits<To>;
    if (!(value > Of::min() - 1.0L && value < Of::max() + 1.0L)) return __builtin_nanl("");
  }
  return static_cast<To>(value);
}

/// Warns of each argument whose value changes when it is converted to its parameter's type.
template <std::size_t I = 0, class Param, class... Params, class Arg, class... Args>
FGEN_NO_COVERAGE void check_narrowing(Types<Param, Params...> /*parameters*/, Warned& warned,
                                      std::string_view function, const Node& sequence,
                                      [[maybe_unused]] const Arg& value,
                                      [[maybe_unused]] const Args&... rest) {
  using To = std::remove_cvref_t<Param>;
  if constexpr (Narrows<Arg, To>) {
    const long double given = value;
    const long double arrived = converted<To>(value);
    if (given != arrived && !(std::is_floating_point_v<To> && __builtin_isnan(given))) {
      warn_of_narrowing(warned, function, sequence, I, type_name<To>(), given, arrived);
    }
  }
  if constexpr (any_narrows<Types<Params...>, Args...>) {
    check_narrowing<I + 1>(Types<Params...>{}, warned, function, sequence, rest...);
  }
}

}  // namespace fgen::detail
