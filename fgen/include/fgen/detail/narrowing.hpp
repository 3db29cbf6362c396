// Warns when a number changes on its way into a parameter, as 300 does into a uint8_t.
#pragma once

#include <limits>

#include <fgen/detail/typed.hpp>

namespace fgen::detail {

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

/// The same for numbers inside pairs, tuples and optionals, as from pair<int, int> to
/// pair<char, int>.
template <class From, class To>
inline constexpr bool narrows_inside = Narrows<From, To>;
template <template <class...> class Product, class... Froms, class... Tos>
requires(
    sizeof...(Froms) == sizeof...(Tos) &&
    (TupleLike<Product<Tos...>> ||
     is_a<Product<Tos...>, std::optional>)) inline constexpr bool narrows_inside<Product<Froms...>,
                                                                                 Product<Tos...>> =
    (narrows_inside<std::remove_cvref_t<Froms>, std::remove_cvref_t<Tos>> || ...);

template <class Params, class... Args>
inline constexpr bool any_narrows = false;
template <class Param, class... Params, class Arg, class... Args>
inline constexpr bool any_narrows<Types<Param, Params...>, Arg, Args...> =
    narrows_inside<Arg, std::remove_cvref_t<Param>> || any_narrows<Types<Params...>, Args...>;

template <class F>
using Parameters = decltype(detail::signature(std::declval<const F&>()));

/// Whether some parameter of F cannot hold every value of its argument's type.
template <class F, class... Args>
concept MayNarrow = ((std::is_arithmetic_v<Args> || TupleLike<Args> || is_a<Args, std::optional>) ||
                     ...) &&
                    any_narrows<Parameters<F>, Args...>;

/// Bit i is set once a warning about parameter i has been printed, so that it is printed only once.
using Warned = std::size_t;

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

/// Warns once for each `whole`, the type that the number is a part of.
void warn_of_narrowing(std::string_view whole, std::string_view part, long double given,
                       long double arrived);

template <class To, class From>
FGEN_NO_COVERAGE bool changes(From value) {
  const long double given = value;
  return given != converted<To>(value) && !(std::is_floating_point_v<To> && __builtin_isnan(given));
}

/// Warns if a number in the value changes as it becomes a To, which is a part of Whole.
template <class To, class Whole, class From>
FGEN_NO_COVERAGE void check_conversion([[maybe_unused]] const From& value) {
  if constexpr (Narrows<From, To>) {
    if (changes<To>(value))
      warn_of_narrowing(type_name<Whole>(), type_name<To>(), value, converted<To>(value));
  } else if constexpr (narrows_inside<From, To> && TupleLike<To>) {
    [&]<std::size_t... I>(std::index_sequence<I...> /*parts*/) {
      (check_conversion<std::remove_cvref_t<std::tuple_element_t<I, To>>, Whole>(
           std::get<I>(value)),
       ...);
    }
    (std::make_index_sequence<std::tuple_size_v<To>>{});
  } else if constexpr (narrows_inside<From, To>) {
    if (value) check_conversion<typename To::value_type, Whole>(*value);
  }
}

/// Warns of each argument whose value changes when it is converted to its parameter's type.
template <std::size_t I = 0, class Param, class... Params, class Arg, class... Args>
FGEN_NO_COVERAGE void check_narrowing(Types<Param, Params...> /*parameters*/, Warned& warned,
                                      std::string_view function, const Node& sequence,
                                      [[maybe_unused]] const Arg& value,
                                      [[maybe_unused]] const Args&... rest) {
  using To = std::remove_cvref_t<Param>;
  if constexpr (Narrows<Arg, To>) {
    if (changes<To>(value)) {
      warn_of_narrowing(warned, function, sequence, I, type_name<To>(), value,
                        converted<To>(value));
    }
  } else {
    check_conversion<To, To>(value);
  }
  if constexpr (any_narrows<Types<Params...>, Args...>) {
    check_narrowing<I + 1>(Types<Params...>{}, warned, function, sequence, rest...);
  }
}

/// The same for the members of a plain struct. Compilers let braces narrow in a system header.
template <class T, class... Parts>
FGEN_NO_COVERAGE void check_members(const Parts&... parts) {
  [&]<class... Members>(Types<Members...> /*members*/) FGEN_NO_COVERAGE {
    if constexpr (sizeof...(Members) == sizeof...(Parts))
      (check_conversion<Members, T>(parts), ...);
  }(MemberTypes<T>{});
}

}  // namespace fgen::detail
