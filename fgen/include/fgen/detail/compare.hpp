// Deep comparison, for running a generator backward.
#pragma once

#include <algorithm>

#include <fgen/detail/records.hpp>

namespace fgen::detail {

/// Unknown is for values that cannot be compared. The order lets std::min combine the results for
/// the parts of a value: one Different part makes the whole Different.
enum class Likeness { Different, Unknown, Same };

/// Compares optionals and containers element by element, since their own == may compare addresses
/// or fail to compile. With `Deep` it also follows smart pointers and looks into plain structs, so
/// every type that T contains must be complete.
template <bool Deep, class T>
Likeness compare(const T& a, const T& b);

template <bool Deep, class Tuple, std::size_t... I>
Likeness compare_each([[maybe_unused]] const Tuple& a, [[maybe_unused]] const Tuple& b,
                      std::index_sequence<I...> /*members*/) {
  return std::min({Likeness::Same, compare<Deep>(std::get<I>(a), std::get<I>(b))...});
}

template <bool Deep, class Variant, std::size_t... I>
Likeness compare_held(const Variant& a, const Variant& b, std::index_sequence<I...> /*cases*/) {
  return std::max(
      {(a.index() == I && b.index() == I ? compare<Deep>(*std::get_if<I>(&a), *std::get_if<I>(&b))
                                         : Likeness::Different)...});
}

template <bool Deep, class T>
Likeness compare(const T& a, const T& b) {
  const auto same_if = [](bool equal) { return equal ? Likeness::Same : Likeness::Different; };
  if constexpr (std::is_floating_point_v<T>) {
    return same_if(a == b || (__builtin_isnan(a) && __builtin_isnan(b)));
  } else if constexpr (std::is_same_v<T, const char*>) {
    return same_if(a == b || (a != nullptr && b != nullptr && std::strcmp(a, b) == 0));
  } else if constexpr (SmartPointer<T> || is_a<T, std::optional>) {
    if (!a || !b) return same_if(!a && !b);
    if constexpr (SmartPointer<T> && !Deep) {
      return a == b ? Likeness::Same : Likeness::Unknown;
    } else {
      return compare<Deep>(*a, *b);
    }
  } else if constexpr (TupleLike<T>) {
    return compare_each<Deep>(a, b, std::make_index_sequence<std::tuple_size_v<T>>{});
  } else if constexpr (is_a<T, std::variant>) {
    return compare_held<Deep>(a, b, std::make_index_sequence<std::variant_size_v<T>>{});
  } else if constexpr (
      Range<T> && !Path<T> && !requires { typename T::hasher; } &&
      !requires { requires std::is_same_v<T, typename T::value_type>; }) {
    Likeness likeness = Likeness::Same;
    auto other = std::begin(b);
    for (const auto& element : a) {
      if (other == std::end(b)) return Likeness::Different;
      likeness = std::min(likeness,
                          compare<Deep, std::remove_cvref_t<decltype(element)>>(element, *other++));
    }
    return other == std::end(b) ? likeness : Likeness::Different;
  } else if constexpr (std::is_empty_v<T>) {
    return Likeness::Same;
  } else if constexpr (Deep && Record<T>) {
    return detail::with_fields(a, [&](const auto&... ours) {
      return detail::with_fields(b, [&](const auto&... theirs) {
        return std::min({Likeness::Same, compare<Deep>(ours, theirs)...});
      });
    });
  } else if constexpr (
      !requires { typename T::hasher; } && requires { a == b; }) {
    return same_if(a == b);
  } else {
    return Likeness::Unknown;
  }
}

}  // namespace fgen::detail
