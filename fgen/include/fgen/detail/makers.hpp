// The functions that fgen's own combinators map, each with its inverse.
#pragma once

#include <array>

#include <fgen/detail/combinator_nodes.hpp>

namespace fgen::detail {

/// A std::tuple or std::pair.
template <class Tuple, class... Ts>
struct MakeTuple : Undoable {
  FGEN_THIN Tuple operator()(Ts&&... parts) const { return Tuple(std::move(parts)...); }
  FGEN_COLD static bool undo(const Tuple& tuple, Splitter& splitter) {
    return undo_each(tuple, splitter, std::index_sequence_for<Ts...>{});
  }
  template <std::size_t... I>
  FGEN_COLD static bool undo_each([[maybe_unused]] const Tuple& tuple, Splitter& splitter,
                                  std::index_sequence<I...> /*parts*/) {
    return splitter.write(std::get<I>(tuple)...);
  }
};

template <class T>
FGEN_COLD bool split_record(const T& record, Splitter& splitter) {
  return detail::with_fields(
      record, [&](const auto&... members) FGEN_COLD { return splitter.write(members...); });
}

template <class T, class... Ts>
struct MakeRecord : Undoable {
  FGEN_THIN T operator()(Ts&&... parts) const {
    if constexpr (Buildable<T>) {
      if constexpr (any_narrows<MemberTypes<T>, Ts...>) {
        detail::check_members<T>(parts...);
      }
    }
    return T{std::move(parts)...};
  }
  template <Record Same>
  requires std::is_same_v<MemberTypes<Same>, Types<Ts...>> FGEN_COLD static bool undo(
      const Same& record, Splitter& splitter) {
    return detail::split_record(record, splitter);
  }
};

/// An empty optional, or a null pointer.
template <class T>
struct MakeEmpty : Undoable {
  FGEN_THIN T operator()() const { return T(); }
  FGEN_COLD static bool undo(const T& value, Splitter& /*splitter*/) { return !value; }
};

/// An optional or a smart pointer that holds a T.
template <class Holder, class T>
struct MakeFull : Undoable {
  FGEN_THIN Holder operator()(T&& value) const {
    if constexpr (is_a<Holder, std::optional>) {
      return Holder(std::in_place, std::move(value));
    } else if constexpr (is_a<Holder, std::shared_ptr>) {
      return std::make_shared<T>(std::move(value));
    } else {
      return std::make_unique<T>(std::move(value));
    }
  }
  /// A pointer to a base class has no inverse.
  template <class Same>
  requires std::is_same_v<PartTypes<Same>, Types<T>> FGEN_COLD static bool undo(
      const Same& holder, Splitter& splitter) {
    return holder && splitter.write(*holder);
  }
};

template <class Variant, std::size_t I, class T>
struct MakeCase : Undoable {
  FGEN_THIN Variant operator()(T&& value) const {
    return Variant(std::in_place_index<I>, std::move(value));
  }
  FGEN_COLD static bool undo(const Variant& variant, Splitter& splitter) {
    return variant.index() == I && splitter.write(*std::get_if<I>(&variant));
  }
};

/// From a vector or string of up to N elements.
template <class T, std::size_t N, class Source = std::vector<T>>
struct MakeArray : Undoable {
  FGEN_NO_COVERAGE std::array<T, N> operator()(Source&& values) const {
    std::array<T, N> array{};
    std::move(values.begin(), values.end(), array.begin());
    return array;
  }
  FGEN_COLD static bool undo(const std::array<T, N>& array, Splitter& splitter) {
    if constexpr (std::is_scalar_v<T>) {
      // Chars and bytes may come from one leaf, which takes the whole Source.
      Source values(array.begin(), array.end());
      if constexpr (std::is_same_v<Source, std::string>)
        values.erase(values.find_last_not_of('\0') + 1);
      return splitter.write(values);
    } else {
      return splitter.write_elements(array);
    }
  }
};

}  // namespace fgen::detail
