// Containers, and the standard library's sums and products.
#pragma once

#include <array>
#include <map>
#include <set>

#include <fgen/detail/container_nodes.hpp>
#include <fgen/leaves.hpp>

namespace fgen {

/// Any standard sequence or set, or a container like them, of min to max elements.
///
///     fgen::container_of<std::deque<int>>(fgen::in_range(0, 9), 1, 8)
template <class Container, class Element>
Gen<Container> container_of(const Gen<Element>& elements, std::size_t min = 0,
                            std::size_t max = unbounded) {
  if constexpr (requires(Container set, Element e) { set.insert(std::move(e)).second; }) {
    detail::require_distinct(*elements.node(), min);
  }
  return detail::repeat<Container>(elements, min, max);
}

/// Any standard map, or a container like them, of min to max entries.
template <class Map, class Key, class Value>
Gen<Map> container_of(const Gen<Key>& keys, const Gen<Value>& values, std::size_t min = 0,
                      std::size_t max = unbounded) {
  if constexpr (requires(Map map, Key key) { map.at(key); }) {
    detail::require_distinct(*keys.node(), min);
  }
  return detail::repeat<Map>(fgen::pair(keys, values), min, max, true);
}

template <class T>
Gen<std::vector<T>> vector_of(const Gen<T>& elements, std::size_t min = 0,
                              std::size_t max = unbounded) {
  return container_of<std::vector<T>>(elements, min, max);
}

template <class T>
Gen<std::set<T>> set_of(const Gen<T>& elements, std::size_t min = 0, std::size_t max = unbounded) {
  return container_of<std::set<T>>(elements, min, max);
}

template <class Key, class Value>
Gen<std::map<Key, Value>> map_of(const Gen<Key>& keys, const Gen<Value>& values,
                                 std::size_t min = 0, std::size_t max = unbounded) {
  return container_of<std::map<Key, Value>>(keys, values, min, max);
}

template <std::size_t N, class T>
Gen<std::array<T, N>> array_of(const Gen<T>& elements) {
  using Array = std::array<T, N>;
  const auto build = [](std::vector<T> values) {
    Array array{};
    std::move(values.begin(), values.end(), array.begin());
    return array;
  };
  if constexpr (std::is_copy_constructible_v<T>) {
    const auto spread = [](const Array& array) {
      return std::optional(std::vector<T>(array.begin(), array.end()));
    };
    return fgen::map(invertible(build, spread), vector_of(elements, N, N));
  } else {
    return fgen::map(build, vector_of(elements, N, N));
  }
}

template <class... Ts>
Gen<std::tuple<Ts...>> tuple_of(const Gen<Ts>&... gens) {
  using Tuple = std::tuple<Ts...>;
  const auto split = [](const Tuple& tuple) {
    return std::apply(
        [](const Ts&... parts) {
          return std::optional<std::tuple<const Ts&...>>(std::in_place, parts...);
        },
        tuple);
  };
  return fgen::map(invertible([](Ts&&... parts) { return Tuple(std::move(parts)...); }, split),
                   gens...);
}

/// T{values...}. For a plain struct with one generator a member, it also runs backward.
///
///     fgen::construct<Point>(coordinates, coordinates)
template <class T, class... Ts>
Gen<T> construct(const Gen<Ts>&... gens) {
  const auto build = [](Ts&&... parts) { return T{std::move(parts)...}; };
  if constexpr (requires(const T& record) {
                  { detail::fields(record) } -> std::same_as<detail::Fields<T, Ts...>>;
                }) {
    const auto split = [](const T& record) { return std::optional(detail::fields(record)); };
    return fgen::map(invertible(build, split), gens...);
  } else {
    return fgen::map(build, gens...);
  }
}

template <class T>
Gen<std::optional<T>> optional_of(const Gen<T>& gen) {
  using Optional = std::optional<T>;
  const auto empty = invertible(
      [] { return Optional(); },
      [](const Optional& o) { return o ? std::nullopt : std::optional(std::tuple<>()); });
  const auto full = invertible([](T v) { return Optional(std::in_place, std::move(v)); },
                               [](const Optional& o) { return detail::part(o ? &*o : nullptr); });
  return one_of(fgen::map(empty), fgen::map(full, gen));
}

template <class... Ts>
Gen<std::variant<Ts...>> variant_of(const Gen<Ts>&... gens) {
  return [&]<std::size_t... I>(std::index_sequence<I...> /*cases*/) {
    return one_of(detail::variant_case<std::variant<Ts...>, I>(gens)...);
  }
  (std::index_sequence_for<Ts...>{});
}

/// A std::unique_ptr or std::shared_ptr to a value; never null.
///
///     fgen::pointer_to<std::unique_ptr<Node>>(nodes)
template <detail::SmartPointer Pointer, class T>
Gen<Pointer> pointer_to(const Gen<T>& gen) {
  const auto build = [](T value) -> Pointer {
    if constexpr (detail::is_a<Pointer, std::shared_ptr>) {
      return std::make_shared<T>(std::move(value));
    } else {
      return std::make_unique<T>(std::move(value));
    }
  };
  if constexpr (std::is_same_v<std::remove_const_t<typename Pointer::element_type>, T>) {
    return fgen::map(invertible(build, [](const Pointer& p) { return detail::part<T>(p.get()); }),
                     gen);
  } else {
    return fgen::map(build, gen);
  }
}

}  // namespace fgen
