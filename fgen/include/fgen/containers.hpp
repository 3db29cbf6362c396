// Containers, and the standard library's sums and products.
#pragma once

#include <array>
#include <map>
#include <set>

#include <fgen/detail/container_nodes.hpp>
#include <fgen/leaves.hpp>

namespace fgen {

/// A container of min to max elements. One with a `key_type` is filled by `insert`, as in `set_of`,
/// and any other by `push_back`; without that member it does not compile. Throws Error as
/// `vector_of` or `set_of` does.
///
///     auto queues = fgen::container_of<std::deque<int>>(fgen::in_range(0, 9), 1, 8);
///     fgen::decode(queues, ",4,2.");  // gives {4, 2}
template <class Container, class Element>
Gen<Container> container_of(const Gen<Element>& elements, std::size_t min = 0,
                            std::size_t max = unbounded) {
  if constexpr (requires(Container set, Element e) { set.insert(std::move(e)).second; }) {
    detail::require_distinct(*elements.node(), min);
  }
  return detail::repeat<Container>(elements, min, max);
}

/// As `map_of`, for any type of map that can `insert` a pair.
///
///     using Index = std::unordered_map<int, std::string>;
///     auto indexes = fgen::container_of<Index>(fgen::in_range(0, 9), fgen::strings(), 0, 5);
template <class Map, class Key, class Value>
Gen<Map> container_of(const Gen<Key>& keys, const Gen<Value>& values, std::size_t min = 0,
                      std::size_t max = unbounded) {
  if constexpr (requires(Map map, Key key) { map.at(key); }) {
    detail::require_distinct(*keys.node(), min);
  }
  return detail::repeat<Map, true>(fgen::pair(keys, values), min, max);
}

/// A std::vector of min to max elements. If `elements` is void, it gives only the empty vector, or
/// is void when min > 0. Throws Error if min > max.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 9), 1, 8);
///     fgen::decode(lists, ",4,2.");  // gives {4, 2}
template <class T>
Gen<std::vector<T>> vector_of(const Gen<T>& elements, std::size_t min = 0,
                              std::size_t max = unbounded) {
  return container_of<std::vector<T>>(elements, min, max);
}

/// A std::set of min to max elements. An element that is already there is drawn again. Stored
/// choices whose duplicates leave fewer than min elements are rejected, as by a `where`. Throws
/// Error if min > max, or if the elements come from a range of fewer than min integers.
///
///     auto sets = fgen::set_of(fgen::in_range(0, 9), 2, 5);
///     fgen::decode(sets, ",4,2.");  // gives {2, 4}
///     fgen::decode(sets, ",4,4.");  // gives nullopt
template <class T>
Gen<std::set<T>> set_of(const Gen<T>& elements, std::size_t min = 0, std::size_t max = unbounded) {
  return container_of<std::set<T>>(elements, min, max);
}

/// A std::map of min to max entries. Keys are treated as `set_of` treats elements, with the same
/// errors. If stored choices repeat a key, its first value is kept.
///
///     auto tables = fgen::map_of(fgen::element_of({"x", "y"}), fgen::in_range(0, 9));
///     fgen::decode(tables, ",17,03.");  // gives {{"x", 3}, {"y", 7}}
template <class Key, class Value>
Gen<std::map<Key, Value>> map_of(const Gen<Key>& keys, const Gen<Value>& values,
                                 std::size_t min = 0, std::size_t max = unbounded) {
  return container_of<std::map<Key, Value>>(keys, values, min, max);
}

/// A std::array of N elements, stored like a vector of that size. Does not compile unless T can be
/// default-constructed and move-assigned.
///
///     fgen::decode(fgen::array_of<3>(fgen::in_range(0, 9)), ",1,2,3.");  // gives {1, 2, 3}
template <std::size_t N, class T>
Gen<std::array<T, N>> array_of(const Gen<T>& elements) {
  return fgen::map(detail::MakeArray<T, N>{}, vector_of(elements, N, N));
}

/// A std::tuple of one value of each generator, drawn left to right. Void if a generator is.
///
///     auto rows = fgen::tuple_of(fgen::in_range(0, 9), fgen::element_of({"no", "yes"}));
///     fgen::decode(rows, "71");  // gives {7, "yes"}
template <class... Ts>
Gen<std::tuple<Ts...>> tuple_of(const Gen<Ts>&... gens) {
  return fgen::map(detail::MakeTuple<std::tuple<Ts...>, Ts...>{}, gens...);
}

/// `T{values...}` for one value of each generator, drawn left to right. Does not compile unless
/// that expression does. `invert` works on it if T is a plain struct with no base class, and each
/// member has a generator of exactly its type.
///
///     struct Point { int x, y; };
///     auto points = fgen::construct<Point>(fgen::in_range(0, 9), fgen::in_range(0, 9));
///     fgen::decode(points, "34")->y;  // gives 4
template <class T, class... Ts>
Gen<T> construct(const Gen<Ts>&... gens) {
  return fgen::map(detail::MakeRecord<T, Ts...>{}, gens...);
}

/// A std::optional that is empty or holds a value of `gen`, with even odds. Always empty if `gen`
/// is void.
///
///     auto limits = fgen::optional_of(fgen::in_range(0, 9));
///     fgen::decode(limits, "17")->value();     // gives 7
///     fgen::decode(limits, "0")->has_value();  // gives false
template <class T>
FGEN_COLD Gen<std::optional<T>> optional_of(const Gen<T>& gen) {
  return one_of(fgen::map(detail::MakeEmpty<std::optional<T>>{}),
                fgen::map(detail::MakeFull<std::optional<T>, T>{}, gen));
}

/// A std::variant that holds a value of one of the generators, stored by position as in `one_of`.
/// Throws Error if every generator is void.
///
///     auto cells = fgen::variant_of(fgen::strings(), fgen::in_range(0, 9));
///     std::get<int>(*fgen::decode(cells, "17"));  // gives 7
template <class... Ts>
Gen<std::variant<Ts...>> variant_of(const Gen<Ts>&... gens) {
  return [&]<std::size_t... I>(std::index_sequence<I...> /*cases*/) FGEN_COLD {
    return one_of(fgen::map(detail::MakeCase<std::variant<Ts...>, I, Ts>{}, gens)...);
  }
  (std::index_sequence_for<Ts...>{});
}

/// A std::unique_ptr or std::shared_ptr to a new value of `gen`; never null. It may point to a base
/// class of T. Other kinds of pointer do not compile.
///
///     auto boxes = fgen::pointer_to<std::unique_ptr<int>>(fgen::in_range(0, 9));
///     *fgen::decode(boxes, "7").value();  // gives 7
template <detail::SmartPointer Pointer, class T>
Gen<Pointer> pointer_to(const Gen<T>& gen) {
  return fgen::map(detail::MakeFull<Pointer, T>{}, gen);
}

}  // namespace fgen
