// The shapes of types that printing, comparing and `arbitrary` look into.
#pragma once

#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace fgen::detail {

/// The name of T, cut out of the compiler's name for this function, so that no RTTI is needed.
template <class T>
constexpr std::string_view type_name() {
  constexpr std::string_view signature = __PRETTY_FUNCTION__;
  constexpr std::size_t begin = signature.find("T = ") + 4;
  constexpr std::size_t semicolon = signature.find(';', begin);
  return signature.substr(
      begin, (semicolon == std::string_view::npos ? signature.size() - 1 : semicolon) - begin);
}

/// Identifies the C++ type that a node builds.
struct TypeTag {
  std::string_view name;
};
template <class T>
inline constexpr TypeTag type_tag{type_name<T>()};

/// The compiler's name for this function, which spells out the enumerators or addresses given.
template <auto... Values>
const char* spelling() {
  return __PRETTY_FUNCTION__;
}

template <class... Ts>
struct Types {
  static constexpr std::size_t size = sizeof...(Ts);
};

template <class T, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Args>
inline constexpr bool is_a<Template<Args...>, Template> = true;

template <class T>
inline constexpr bool is_view = is_a<T, std::basic_string_view>;
template <class T, std::size_t N>
inline constexpr bool is_view<std::span<T, N>> = true;

template <class T>
concept SmartPointer = is_a<T, std::unique_ptr> || is_a<T, std::shared_ptr>;
template <class T>
concept Range = requires(const T& range) {
  std::begin(range) != std::end(range);
};
template <class T>
concept TupleLike = is_a<T, std::tuple> || is_a<T, std::pair>;

// These are known by their members, so that their headers need not be included.

template <class T>
concept Duration = requires(T duration) {
  T(duration.count());
  T::period::num;
};
template <class T>
concept TimePoint = requires(T time) {
  T(time.time_since_epoch());
  typename T::clock;
};
template <class T>
concept Bitset = requires(T bits) {
  bits.flip(0).to_ullong();
};
template <class T>
concept Path = requires {
  T::preferred_separator;
};

#ifdef __SIZEOF_INT128__
template <class T>
concept Integer128 = std::is_same_v<T, __int128_t> || std::is_same_v<T, __uint128_t>;
#else
template <class T>
concept Integer128 = false;
#endif

}  // namespace fgen::detail
