// Says why `arbitrary` has no generator for a type, and which member has that type.
#pragma once

#include <fgen/detail/c_arrays.hpp>
#include <fgen/detail/printer.hpp>

namespace fgen {

template <class T>
struct Arbitrary;

namespace detail {

template <class T>
concept HasArbitrary = requires {
  Arbitrary<T>::gen();
};
template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t N>
inline constexpr bool is_std_array<std::array<T, N>> = true;

template <class T>
concept Scalar = std::is_arithmetic_v<T> || Integer128<T> || Enum<T> || Duration<T> ||
    TimePoint<T> || Bitset<T> || Path<T> || std::is_same_v<T, const char*> ||
    std::is_same_v<T, std::string_view> || std::is_same_v<T, std::string>;
template <class T>
concept Container = Range<T> && requires(T& container) {
  container.clear();
};
template <class T>
concept PlainPointer = std::is_same_v<T, std::shared_ptr<typename T::element_type>> ||
    std::is_same_v<T, std::unique_ptr<typename T::element_type>>;
/// It has a generator if its parts have.
template <class T>
concept Wrapper = std::is_bounded_array_v<T> || is_a<T, std::optional> || PlainPointer<T> ||
    is_a<T, std::variant> || TupleLike<T> || is_std_array<T> || Container<T> || requires {
  typename T::mapped_type;
};

template <class... Members>
constexpr bool has_few_slots(Types<Members...> /*members*/) {
  return (!std::is_unbounded_array_v<Members> && ...) &&
         (slots_in<std::conditional_t<std::is_unbounded_array_v<Members>, char, Members>> + ... +
          0) <= max_slots;
}

/// Always false. Compilers print its arguments in the line of the error.
template <class Type, class... Where>
inline constexpr bool has_generator = false;
template <std::size_t>
struct MemberNumber {};

/// Where is empty, or a struct and one of its members.
template <class T, class... Where>
constexpr bool refuse() {
  // NOLINTBEGIN(bugprone-branch-clone): it takes discarded branches for copies.
  if constexpr (std::is_pointer_v<T> || std::is_member_pointer_v<T> || is_view<T>) {
    static_assert(
        has_generator<T, Where...>,
        "fgen: a raw pointer or a span does not own what it points to. Take a "
        "std::vector or a smart pointer, pass a generator, or specialise fgen::Arbitrary");
  } else if constexpr (std::is_union_v<T>) {
    static_assert(has_generator<T, Where...>,
                  "fgen: a union does not say which member is set. Use a std::variant, pass a "
                  "generator, or specialise fgen::Arbitrary");
  } else if constexpr (SmartPointer<T>) {
    static_assert(has_generator<T, Where...>,
                  "fgen: only your own code can allocate for this deleter. Pass a generator, or "
                  "specialise fgen::Arbitrary");
  } else if constexpr (!requires { sizeof(T); }) {
    static_assert(has_generator<T, Where...>,
                  "fgen: this type is incomplete. Include its definition, pass a generator, or "
                  "specialise fgen::Arbitrary");
  } else if constexpr (Aggregate<T>) {
    static_assert(has_generator<T, Where...>,
                  "fgen: a plain struct has at most 64 members and 20,000 array elements, and no "
                  "anonymous union or reference. Pass a generator, or specialise fgen::Arbitrary");
  } else {
    static_assert(has_generator<T, Where...>,
                  "fgen: a class with a constructor, a private member or a virtual function is not "
                  "a plain struct. Pass fgen::construct<T>(generators), or specialise "
                  "fgen::Arbitrary");
  }
  // NOLINTEND(bugprone-branch-clone)
  return false;
}

/// Fails to compile unless T has a generator. The members of a struct are checked as it is built.
template <class T, class... Where>
constexpr bool require_generator();

template <class... Where, class... Parts>
constexpr bool require_generators(Types<Parts...> /*parts*/) {
  return (require_generator<Parts, Where...>() && ...);
}

template <class T, class... Where>
constexpr bool require_generator() {
  // NOLINTBEGIN(bugprone-branch-clone)
  if constexpr (HasArbitrary<T>) {
    return true;
  } else if constexpr (!requires { sizeof(T); }) {
    return refuse<T, Where...>();
  } else if constexpr (Scalar<T> || ProtoMessage<T>) {
    return true;
  } else if constexpr (Wrapper<T>) {
    return require_generators<Where...>(PartTypes<T>{});
  } else if constexpr (requires {
                         requires Buildable<T>;
                         requires has_few_slots(MemberTypes<T>{});
                       }) {
    return true;
  } else {
    return refuse<T, Where...>();
  }
  // NOLINTEND(bugprone-branch-clone)
}

template <class T, std::size_t I, class Type>
constexpr bool require_member() {
  if constexpr (HasNames<T>) {
    return require_generator<Type, T, Member<member_address<T, I>()>>();
  } else {
    return require_generator<Type, T, MemberNumber<I + 1>>();
  }
}

}  // namespace detail
}  // namespace fgen
