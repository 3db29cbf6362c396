// The shapes of types that printing, comparing and `arbitrary` look into.
#pragma once

#include <cstring>
#include <iterator>
#include <memory>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

namespace fgen::detail {

template <class T, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Args>
inline constexpr bool is_a<Template<Args...>, Template> = true;

template <class T>
concept SmartPointer = is_a<T, std::unique_ptr> || is_a<T, std::shared_ptr>;
template <class T>
concept Range = requires(const T& range) {
  std::begin(range) != std::end(range);
};
template <class T>
concept TupleLike = is_a<T, std::tuple> || is_a<T, std::pair>;

inline constexpr std::size_t max_fields = 16;

/// Converts to any type, so `T{AnyField<0>{}, AnyField<1>{}}` compiles if T has two or more
/// members.
template <std::size_t>
struct AnyField {
  template <class T>
  operator T() const;
};
/// Converts only to a base of Derived, so `T{AnyBase<T>{}}` compiles if T has a base class.
template <class Derived>
struct AnyBase {
  template <class T>
  requires std::is_base_of_v<T, Derived>
  operator T() const;
};

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
/// Whether T has a member after the first sizeof...(I), and a Last can initialise it.
template <class T, class Last, std::size_t... I>
constexpr bool takes_field_after(std::index_sequence<I...> /*earlier*/) {
  return requires { T{AnyField<I>{}..., Last{}}; };
}

/// Whether T can be initialised from N pairs of empty braces. This detects C arrays: `field_count`
/// counts `struct { int a[3]; }` as three, since values spread over an array's elements, but `{}`
/// initialises the whole array, so `T{{}, {}, {}}` does not compile. Initialising with parentheses
/// would also tell, but Clang 14 lacks that.
template <class T, std::size_t N>
constexpr bool has_members() {
  // clang-format off
#define FGEN_MEMBERS(n, ...) if constexpr (N == (n)) return requires { T{__VA_ARGS__}; }; else
#define FGEN_4 {}, {}, {}, {}
  FGEN_MEMBERS(1, {}) FGEN_MEMBERS(2, {}, {}) FGEN_MEMBERS(3, {}, {}, {}) FGEN_MEMBERS(4, FGEN_4)
  FGEN_MEMBERS(5, FGEN_4, {}) FGEN_MEMBERS(6, FGEN_4, {}, {}) FGEN_MEMBERS(7, FGEN_4, {}, {}, {})
  FGEN_MEMBERS(8, FGEN_4, FGEN_4) FGEN_MEMBERS(9, FGEN_4, FGEN_4, {})
  FGEN_MEMBERS(10, FGEN_4, FGEN_4, {}, {}) FGEN_MEMBERS(11, FGEN_4, FGEN_4, {}, {}, {})
  FGEN_MEMBERS(12, FGEN_4, FGEN_4, FGEN_4) FGEN_MEMBERS(13, FGEN_4, FGEN_4, FGEN_4, {})
  FGEN_MEMBERS(14, FGEN_4, FGEN_4, FGEN_4, {}, {})
  FGEN_MEMBERS(15, FGEN_4, FGEN_4, FGEN_4, {}, {}, {})
  FGEN_MEMBERS(16, FGEN_4, FGEN_4, FGEN_4, FGEN_4)
  return N == 0 && std::is_empty_v<T>;
#undef FGEN_4
#undef FGEN_MEMBERS
  // clang-format on
}

template <class T>
concept HasBase = requires {
  T{AnyBase<T>{}};
};
#pragma GCC diagnostic pop

template <class T, std::size_t N = 0>
constexpr std::size_t field_count() {
  if constexpr (N <= max_fields &&
                takes_field_after<T, AnyField<N>>(std::make_index_sequence<N>{})) {
    return field_count<T, N + 1>();
  } else {
    return N;
  }
}

/// An aggregate of up to max_fields default-constructible members, with no base and no C array.
template <class T>
concept Record = std::is_class_v<T> && std::is_aggregate_v<T> && !Range<T> && !HasBase<T> &&
                 has_members<T, field_count<T>()>();

/// Whether `fields` copies a member and does not refer to it. A reference cannot bind to a
/// bit-field or to a misaligned member of a packed struct. Bit-fields cannot be detected, so every
/// scalar is copied.
template <class T, class Member>
inline constexpr bool is_copied_field = std::is_scalar_v<Member> ||
                                        (alignof(Member) > alignof(T) &&
                                         std::is_trivially_copyable_v<Member>);

template <class T, class Member>
using Field =
    std::conditional_t<is_copied_field<T, Member>, std::remove_cv_t<Member>, const Member&>;
template <class T, class... Members>
using Fields = std::tuple<Field<T, Members>...>;

template <class T, class Member>
Field<T, Member> field_at(const volatile void* address) {
  if constexpr (is_copied_field<T, Member>) {
    struct {
      char bytes[sizeof(Member)];
    } copy;
    std::memcpy(&copy, const_cast<const void*>(address), sizeof copy);
    return __builtin_bit_cast(std::remove_cv_t<Member>, copy);
  } else {
    return *static_cast<const Member*>(const_cast<const void*>(address));
  }
}

template <class T, class... Members>
__attribute__((no_sanitize("alignment"))) Fields<T, Members...> as_fields(
    const Members&... members) {
  return Fields<T, Members...>(field_at<T, Members>(__builtin_addressof(members))...);
}

/// The members, as a tuple of copies and references.
template <Record T>
__attribute__((no_sanitize("alignment"))) auto fields(const T& record) {
  constexpr std::size_t count = field_count<T>();
  // clang-format off
#define FGEN_FIELDS(n, ...) \
  if constexpr (count == (n)) { const auto& [__VA_ARGS__] = record; return as_fields<T>(__VA_ARGS__); } else
  FGEN_FIELDS(1, a) FGEN_FIELDS(2, a, b) FGEN_FIELDS(3, a, b, c) FGEN_FIELDS(4, a, b, c, d)
  FGEN_FIELDS(5, a, b, c, d, e) FGEN_FIELDS(6, a, b, c, d, e, f) FGEN_FIELDS(7, a, b, c, d, e, f, g)
  FGEN_FIELDS(8, a, b, c, d, e, f, g, h) FGEN_FIELDS(9, a, b, c, d, e, f, g, h, i)
  FGEN_FIELDS(10, a, b, c, d, e, f, g, h, i, j) FGEN_FIELDS(11, a, b, c, d, e, f, g, h, i, j, k)
  FGEN_FIELDS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  FGEN_FIELDS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  FGEN_FIELDS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  FGEN_FIELDS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  FGEN_FIELDS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
  return std::tuple<>();
#undef FGEN_FIELDS
  // clang-format on
}

}  // namespace fgen::detail
