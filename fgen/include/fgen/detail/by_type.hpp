// How arbitrary<T> chooses a generator from the shape of T.
#pragma once

#include <fgen/detail/messages.hpp>
#include <fgen/detail/refusal.hpp>
#include <fgen/detail/scalars.hpp>
#include <fgen/recursive.hpp>

namespace fgen::detail {

template <class T>
Gen<T> by_type();

/// A char array holds a string and its terminator.
template <class Member>
FGEN_COLD Gen<Held<Member>> by_member() {
  using Element = std::remove_extent_t<Member>;
  constexpr std::size_t size = std::extent_v<Member>;
  if constexpr (size == 0) {
    return by_type<Member>();
  } else if constexpr (size == 1 && std::is_same_v<Element, char>) {
    return pure('\0');
  } else if constexpr (size == 1) {
    return by_member<Element>();
  } else if constexpr (std::is_same_v<Element, char>) {
    return fgen::map(MakeArray<char, size, std::string>{}, strings(0, size - 1));
  } else if constexpr (std::is_same_v<Element, std::uint8_t>) {
    return fgen::map(MakeArray<std::uint8_t, size>{}, bytes(size, size));
  } else {
    return array_of<size>(by_member<Element>());
  }
}

template <class T, class... Members, std::size_t... I>
FGEN_COLD Gen<T> by_members(Types<Members...> /*types*/, std::index_sequence<I...> /*positions*/) {
  if constexpr (!(require_member<T, I, Members>() && ...)) {
    return none<T>();
  } else if constexpr ((std::is_array_v<Members> || ...)) {
    return fgen::map(MakeWithArrays<T, Members...>{}, by_member<Members>()...);
  } else {
    return fgen::map(MakeRecord<T, Members...>{}, by_type<Members>()...);
  }
}

/// For a type that may hold itself.
template <class T>
FGEN_COLD Handle build_knotted() {
  if constexpr (HasArbitrary<T>) {
    return Gen<T>(Arbitrary<T>::gen()).handle();
  } else if constexpr (ProtoMessage<T>) {
    return messages_with<T>({}).handle();
  } else {
    using Members = MemberTypes<T>;
    return by_members<T>(Members{}, std::make_index_sequence<Members::size>{}).handle();
  }
}

template <class T>
FGEN_COLD Gen<T> by_scalar() {
  if constexpr (Integer128<T>) {
    return Make128<T>::gen();
  } else if constexpr (std::is_integral_v<T>) {
    return integers<T>();
  } else if constexpr (Real<T>) {
    return fgen::floats<T>();
  } else if constexpr (std::is_floating_point_v<T>) {
    return long_doubles();
  } else if constexpr (std::is_same_v<T, std::byte>) {
    return Gen<T>(new_integer(new IntegerNode<T>, 0, 255, false));
  } else if constexpr (Enum<T>) {
    return enums<T>();
  } else if constexpr (Duration<T>) {
    return converted_to<T, count_of<T>>(by_type<typename T::rep>());
  } else if constexpr (TimePoint<T>) {
    return converted_to<T, since_epoch<T>>(by_type<typename T::duration>());
  } else if constexpr (Bitset<T>) {
    return bitsets<T>();
  } else if constexpr (Path<T>) {
    return converted_to<T, text_of_path<T>>(path_texts());
  } else if constexpr (std::is_same_v<T, const char*>) {
    return c_strings();
  } else if constexpr (std::is_same_v<T, std::string_view>) {
    return string_views(by_type<std::basic_string<typename T::value_type>>());
  } else {
    return strings();
  }
}

template <class T, class... Parts>
FGEN_COLD Gen<T> by_parts(Types<Parts...> /*parts*/) {
  if constexpr (std::is_same_v<T, std::vector<std::uint8_t>>) {
    return bytes();
  } else if constexpr (is_a<T, std::optional>) {
    return optional_of(by_type<Parts>()...);
  } else if constexpr (SmartPointer<T>) {
    return one_of(pure(T()), pointer_to<T>(by_type<Parts>()...));
  } else if constexpr (is_a<T, std::variant>) {
    return variant_of(by_type<Parts>()...);
  } else if constexpr (TupleLike<T>) {
    return fgen::map(MakeTuple<T, Parts...>{}, by_type<Parts>()...);
  } else if constexpr (is_std_array<T>) {
    return array_of<std::tuple_size_v<T>>(by_type<Parts>()...);
  } else if constexpr (requires { typename T::mapped_type; }) {
    return container_of<T>(by_type<typename T::key_type>(), by_type<typename T::mapped_type>());
  } else {
    return container_of<T>(by_type<typename T::value_type>());
  }
}

template <class T>
FGEN_COLD Gen<T> by_type() {
  if constexpr (!require_generator<T>()) {
    return none<T>();
  } else if constexpr (!HasArbitrary<T> && Scalar<T>) {
    return by_scalar<T>();
  } else if constexpr (!HasArbitrary<T> && Wrapper<T>) {
    return by_parts<T>(PartTypes<T>{});
  } else {
    return Gen<T>(knot(type_tag<T>, make_new<PassNode<T>>, build_knotted<T>));
  }
}

}  // namespace fgen::detail
