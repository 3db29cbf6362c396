// The members of plain structs: their types, values and names.
#pragma once

#include <cstring>

#include <fgen/detail/node.hpp>
#include <fgen/detail/slots.hpp>

namespace fgen::detail {

/// The type of an anonymous union or struct, which a structured binding cannot take. GCC names it
/// like any unnamed type, but gives it no copy constructor.
template <class T>
constexpr bool is_anonymous() {
  if constexpr (std::is_class_v<T> || std::is_union_v<T>) {
    constexpr std::string_view name = type_name<T>();
    if constexpr (name.ends_with("<unnamed union>") || name.ends_with("<unnamed struct>")) {
      return !std::is_move_constructible_v<T>;
    } else {
      const std::string_view last = name.substr(name.ends_with(')') ? name.rfind("::(") + 1 : 0);
      return name.ends_with(')') && last.starts_with(":(anonymous");
    }
  } else {
    return false;
  }
}

/// Converts to any type but an anonymous union or struct. That conversion is private: were it
/// absent or deleted, the compiler would go on to try the union's first member.
class NamedField {
 public:
  template <class T>
  operator T() const;

 private:
  template <class T>
  requires(is_anonymous<T>()) operator T() const;
};

template <class T, std::size_t N = 0>
constexpr std::size_t braced_count() {
  if constexpr (Arity<N + 1>::template fits<T>) {
    return braced_count<T, N + 1>();
  } else {
    return N;
  }
}

template <class T, std::size_t... I>
constexpr bool has_only_named_fields(std::index_sequence<I...> /*fields*/) {
  return ((Arity<I>::template fits<T, NamedField> || !Arity<I>::template fits<T, AnyField>)&&...);
}

/// Converts only to a base of Derived.
template <class Derived>
struct AnyBase {
  template <class T>
  requires std::is_base_of_v<T, Derived>
  operator T() const;
};

template <class T>
concept Collection = requires {
  typename T::value_type;
  typename T::iterator;
};
template <class T>
concept Aggregate = std::is_class_v<T> && std::is_aggregate_v<T> && !Collection<T>;

/// The usual struct, whose members are quick to count: it has no base, and `{}` initialises each.
template <class T>
concept Braced =
    Aggregate<T> && Arity<0>::fits<T> && !Arity<braced_count<T>()>::template fits<T, AnyField> &&
    !Arity<0>::fits<T, AnyBase<T>> && (braced_count<T>() > 0 || std::is_empty_v<T>);

template <class... Members>
constexpr bool are_all_named(Types<Members...> /*members*/) {
  return sizeof...(Members) <= max_fields && (!is_anonymous<Members>() && ...);
}
template <class T, class... Members>
constexpr bool can_bind(Types<Members...> /*members*/) {
  return ((!std::is_base_of_v<Members, T> && std::extent_v<Members> != 1) && ...);
}

/// An aggregate whose bases and members are known, so that one can be built.
template <class T>
concept Buildable = (Braced<T> &&
                     has_only_named_fields<T>(std::make_index_sequence<braced_count<T>()>{})) ||
                    (Aggregate<T> && !Braced<T> && slot_count<T> != 0 &&
                     slot_count<T> <= max_slots &&
                     are_all_named(decltype(members_by_slots<T>()){}));

template <class T>
constexpr std::size_t field_count() {
  if constexpr (Braced<T>) {
    return braced_count<T>();
  } else {
    return decltype(members_by_slots<T>())::size;
  }
}

/// A Buildable type whose members can also be read, by a structured binding. That rules out a
/// struct with a base class.
template <class T>
concept Record = Buildable<T> &&(Braced<T> || can_bind<T>(decltype(members_by_slots<T>()){})) &&
                 !requires {
  requires std::tuple_size<T>::value != field_count<T>();
};

struct TypesOf {
  template <class... Members>
  Types<std::remove_cv_t<Members>...> operator()(const Members&... /*members*/) const {
    return {};
  }
};

template <class T>
auto member_types() {
  if constexpr (Record<T>) {
    using List = decltype(Arity<field_count<T>()>::bind(std::declval<const T&>(), TypesOf{}));
    return List{};
  } else if constexpr (Braced<T>) {
    return Types<>{};
  } else {
    return members_by_slots<T>();
  }
}
/// Of a Buildable type, bases first.
template <class T>
using MemberTypes = decltype(member_types<T>());

/// A member of a T, or a copy of it if it may be misaligned in a packed struct.
template <class T, class Member>
class Aligned {
 public:
  FGEN_THIN explicit Aligned(const volatile void* address)
      : address_(const_cast<const void*>(address)) {
    if constexpr (is_copied) address_ = std::memcpy(copy_, address_, sizeof copy_);
  }
  Aligned(const Aligned&) = delete;
  Aligned& operator=(const Aligned&) = delete;
  ~Aligned() = default;

  FGEN_THIN const Member& get() const { return *static_cast<const Member*>(address_); }

 private:
  static constexpr bool is_copied =
      alignof(Member) > alignof(T) &&
      !std::is_unbounded_array_v<Member> && std::is_trivially_copyable_v<Member>;
  using Copy = std::conditional_t<is_copied, Member, char>;
  const void* address_;
  alignas(Copy) char copy_[sizeof(Copy)];
};

/// Calls the function with the members. A bit-field arrives as a copy.
template <Record T, class F>
FGEN_COLD auto with_fields(const T& record, const F& function) {
  return Arity<field_count<T>()>::bind(
      record, [&]<class... Members>(const Members&... members)
                  __attribute__((no_sanitize("undefined"))) FGEN_COLD {
                    return function(Aligned<T, Members>(__builtin_addressof(members)).get()...);
                  });
}

// A compiler spells the address of a member as `&the<T>.member.name`.

template <class T>
union Unbuilt {
  constexpr Unbuilt() : nothing() {}
  constexpr ~Unbuilt() {}
  char nothing;
  T member;
};
template <class T>
inline const Unbuilt<T> the;

struct MemberAt {
  const volatile void* pointer;
};
template <std::size_t I>
struct AddressOf {
  template <class... Members>
  constexpr MemberAt operator()(const Members&... members) const {
    const MemberAt all[] = {{__builtin_addressof(members)}...};
    return all[I];
  }
};
template <class T, std::size_t I>
constexpr MemberAt member_address() {
  return Arity<field_count<T>()>::bind(the<T>.member, AddressOf<I>{});
}

template <MemberAt>
struct Member {};

/// A struct with a bit-field has no names, since a bit-field has no address.
template <class T>
concept HasNames = Record<T> && field_count<T>()
!= 0 && requires { typename Member<member_address<T, 0>()>; };

/// A text that ends in the member's name and some punctuation, or null.
template <class T, std::size_t I>
const char* member_spelling() {
  if constexpr (HasNames<T>) {
    return spelling<member_address<T, I>()>();
  } else {
    return nullptr;
  }
}

template <template <class...> class List, class... Ts>
Types<std::remove_cvref_t<Ts>...> arguments_of_template(const List<Ts...>*);

template <class T>
auto part_types() {
  // NOLINTBEGIN(bugprone-branch-clone): it takes discarded branches for copies.
  if constexpr (std::is_array_v<T>) {
    return Types<std::remove_cv_t<std::remove_extent_t<T>>>{};
  } else if constexpr (!std::is_class_v<T> || !requires { sizeof(T); }) {
    return Types<>{};
  } else if constexpr (SmartPointer<T>) {
    return Types<std::remove_cv_t<typename T::element_type>>{};
  } else if constexpr (TupleLike<T> || is_a<T, std::variant> || is_a<T, std::optional>) {
    return decltype(arguments_of_template(static_cast<const T*>(nullptr))){};
  } else if constexpr (Collection<T>) {
    return Types<std::remove_cv_t<typename T::value_type>>{};
  } else if constexpr (Buildable<T>) {
    return MemberTypes<T>{};
  } else {
    return Types<>{};
  }
  // NOLINTEND(bugprone-branch-clone)
}
/// What a container, a pointer, a standard sum or product, or a plain struct holds.
template <class T>
using PartTypes = decltype(part_types<T>());

}  // namespace fgen::detail
