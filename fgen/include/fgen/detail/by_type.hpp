// How arbitrary<T> chooses a generator from the shape of T.
#pragma once

#include <fgen/containers.hpp>
#include <fgen/recursive.hpp>

namespace fgen {

template <class T>
struct Arbitrary;
template <class T>
Gen<T> arbitrary();

namespace detail {

template <class T>
inline constexpr bool is_std_array = false;
template <class T, std::size_t N>
inline constexpr bool is_std_array<std::array<T, N>> = true;

/// Calls `use` with the arbitrary of each type in a list such as a tuple.
template <template <class...> class List, class... Ts, class Use>
auto with_arbitrary(const List<Ts...>* /*types*/, Use use) {
  return use(arbitrary<std::remove_cvref_t<Ts>>()...);
}

/// Calls `build`, which may itself ask for arbitrary<T>, as it does for a tree that holds a vector
/// of trees. That inner call gets a reference to the generator being built, so that building ends.
template <class T>
Gen<T> knot(Gen<T> (*build)()) {
  struct Building {
    explicit Building(Building*& its_slot) : slot(its_slot) { slot = this; }
    Building(const Building&) = delete;
    Building& operator=(const Building&) = delete;
    ~Building() { slot = nullptr; }
    Building*& slot;
    Rules rules;
    std::optional<Gen<T>> self;
  };
  thread_local Building* current = nullptr;
  if (current != nullptr) {
    if (!current->self) current->self = current->rules.template declare<T>();
    return *current->self;
  }
  Building building(current);
  Gen<T> body = build();
  if (!building.self) return body;
  building.rules.define(*building.self, body);
  return building.rules.finish(*building.self);
}

template <class T>
Gen<T> by_type() {
  [[maybe_unused]] constexpr const T* types = nullptr;
  if constexpr (requires { Arbitrary<T>::gen(); }) {
    return knot<T>([]() -> Gen<T> { return Arbitrary<T>::gen(); });
  } else if constexpr (std::is_integral_v<T>) {
    return integers<T>();
  } else if constexpr (Real<T>) {
    return fgen::floats<T>();
  } else if constexpr (std::is_same_v<T, std::byte>) {
    const NodePtr node = make_node<IntegerNode<T>>();
    init_integer(node, 0, 255, false);
    return Gen<T>(node);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return strings();
  } else if constexpr (std::is_same_v<T, std::vector<std::uint8_t>>) {
    return bytes();
  } else if constexpr (is_a<T, std::optional>) {
    return optional_of(arbitrary<typename T::value_type>());
  } else if constexpr (SmartPointer<T>) {
    using Pointee = std::remove_const_t<typename T::element_type>;
    return one_of(pure(T()), pointer_to<T>(arbitrary<Pointee>()));
  } else if constexpr (is_a<T, std::variant>) {
    return with_arbitrary(types, [](const auto&... gens) { return variant_of(gens...); });
  } else if constexpr (is_a<T, std::tuple>) {
    return with_arbitrary(types, [](const auto&... gens) { return tuple_of(gens...); });
  } else if constexpr (is_a<T, std::pair>) {
    return with_arbitrary(types, [](const auto&... gens) { return fgen::pair(gens...); });
  } else if constexpr (is_std_array<T>) {
    return array_of<std::tuple_size_v<T>>(arbitrary<typename T::value_type>());
  } else if constexpr (requires { typename T::mapped_type; }) {
    return container_of<T>(arbitrary<typename T::key_type>(), arbitrary<typename T::mapped_type>());
  } else if constexpr (Range<T> && requires(T & container) { container.clear(); }) {
    return container_of<T>(arbitrary<typename T::value_type>());
  } else {
    static_assert(Record<T>,
                  "arbitrary<T>: fgen has no generator for this type. Pass one (for an enum, "
                  "fgen::element_of({...})), or specialise fgen::Arbitrary<T> with a static gen()");
    if constexpr (Record<T>) {
      return knot<T>([]() -> Gen<T> {
        using Members = decltype(fields(std::declval<const T&>()));
        return with_arbitrary(static_cast<const Members*>(nullptr),
                              [](const auto&... gens) { return construct<T>(gens...); });
      });
    } else {
      return none<T>();
    }
  }
}

}  // namespace detail
}  // namespace fgen
