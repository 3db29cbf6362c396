// The typed nodes of pure, map, select and bind.
#pragma once

#include <tuple>

#include <fgen/detail/compare.hpp>
#include <fgen/detail/narrowing.hpp>
#include <fgen/detail/views.hpp>

namespace fgen {

template <class Forward, class Backward>
struct Invertible;

namespace detail {

template <class T>
struct PureNode final : Typed<T> {
  explicit PureNode(T constant) : value(std::move(constant)) {
    if constexpr (SmartPointer<T>) this->gives_null = value == nullptr;
  }
  FGEN_NO_COVERAGE std::optional<T> read(Reader& /*reader*/) const override {
    if constexpr (std::is_copy_constructible_v<T>) {
      return std::optional<T>(std::in_place, value);
    } else {
      return std::optional<T>(std::in_place);
    }
  }
  bool write(const T& other, Inverter& inverter) const override {
    const Likeness likeness = compare<false>(value, other);
    return likeness == Likeness::Unknown ? inverter.lacks_inverse(*this)
                                         : likeness == Likeness::Same;
  }
  T value;
};

/// The user's own function inside any Invertible, whose parameter types the narrowing check needs.
template <class F>
struct Plain {
  using type = F;
};
template <class Forward, class Backward>
struct Plain<Invertible<Forward, Backward>> : Plain<Forward> {};

template <class T, class F, class... Args>
struct MapNode final : Typed<T> {
  explicit MapNode(F f) : function(std::move(f)) {}

  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    return read_from<0>(reader, this->children.data());
  }
  bool write(const T& value, Inverter& inverter) const override {
    if constexpr (is_a<F, Invertible>) {
      const auto args = function.backward(value);
      if (!args) return false;
      if constexpr (sizeof...(Args) == 1 &&
                    (std::is_convertible_v<decltype(*args), const Args&> && ...)) {
        return (typed<Args>(this->children[0]).write(*args, inverter) && ...);
      } else {
        return write_each(*args, inverter, std::index_sequence_for<Args...>{});
      }
    } else {
      return Typed<T>::write(value, inverter);
    }
  }

  // Reads argument I, then recurses with it added to `done`. Reading them all in one call would
  // leave their order to the compiler, and could not stop at a rejected one.
  template <std::size_t I, class... Done>
  FGEN_NO_COVERAGE std::optional<T> read_from([[maybe_unused]] Reader& reader,
                                              [[maybe_unused]] const NodePtr* arguments,
                                              Done&... done) const {
    if constexpr (I == sizeof...(Args)) {
      if constexpr (MayNarrow<typename Plain<F>::type, Args...>) {
        // Static, since a bind makes this node anew for each value, and each would warn again.
        static Warned warned = 0;
        check_narrowing(Parameters<typename Plain<F>::type>{}, warned, "a map's function", *this,
                        done...);
      }
      if constexpr (MayView<T, Args...>) {
        return std::optional<T>(
            std::in_place,
            call_lending<T>(reader, function, std::index_sequence_for<Args...>{}, done...));
      } else {
        return std::optional<T>(std::in_place, function(std::move(done)...));
      }
    } else {
      auto next = read_as<std::tuple_element_t<I, std::tuple<Args...>>>(arguments[I], reader);
      if (!next) return std::nullopt;
      return read_from<I + 1>(reader, arguments, done..., *next);
    }
  }
  template <class Tuple, std::size_t... I>
  bool write_each([[maybe_unused]] const Tuple& args, [[maybe_unused]] Inverter& inverter,
                  std::index_sequence<I...> /*positions*/) const {
    return (typed<Args>(this->children[I]).write(std::get<I>(args), inverter) && ...);
  }

  mutable F function;
};

template <class T>
struct SelectNode final : Typed<T> {
  SelectNode() { this->plain = true; }
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    return read_select<T>(*this, reader);
  }
  bool write(const T& value, Inverter& inverter) const override {
    const std::size_t size = inverter.out.size();
    for (std::size_t i = 0; i < this->children.size(); ++i) {
      inverter.out.resize(size);
      inverter.out += this->labels[i];
      if (typed<T>(this->children[i]).write(value, inverter)) return true;
    }
    return false;
  }
};

/// Rejects a value whose recursion through bind has gone on past runaway_depth.
void reject_runaway(Reader& reader);

template <class T, class Head, class F>
struct BindNode final : Typed<T> {
  explicit BindNode(F f) : function(std::move(f)) {}

  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    const NodePtr tail = read_tail(reader);
    if (!tail) return std::nullopt;
    // The value may view a string that a function in the tail has captured.
    if constexpr (holds_view<T>()) reader.owners.kept.push_back(tail);
    const Level level(reader);
    if (!level.ran_away()) return read_as<T>(tail, reader);
    reject_runaway(reader);
    return std::nullopt;
  }
  FGEN_NO_COVERAGE NodePtr continuation(std::string_view head) const override {
    Reader reader(head);
    return with_owners(read_tail(reader), reader.owners);
  }
  bool write(const T& value, Inverter& inverter) const override {
    if constexpr (is_a<F, Invertible>) {
      std::optional<Head> head = function.backward(value);
      return head && typed<Head>(this->children[0]).write(*head, inverter) &&
             typed<T>(function(std::move(*head)).node()).write(value, inverter);
    } else {
      return Typed<T>::write(value, inverter);
    }
  }
  FGEN_NO_COVERAGE NodePtr read_tail(Reader& reader) const {
    std::optional<Head> head = read_as<Head>(this->children[0], reader);
    if (!head) return nullptr;
    if constexpr (MayNarrow<typename Plain<F>::type, Head>) {
      static Warned warned = 0;
      check_narrowing(Parameters<typename Plain<F>::type>{}, warned, "a bind's function", *this,
                      *head);
    }
    if constexpr (MayView<T, Head>) {
      return call_lending<T>(reader, function, std::index_sequence<0>{}, *head).node();
    } else {
      return function(std::move(*head)).node();
    }
  }

  mutable F function;
};

/// A select whose labels are positions. A select holds only 255 alternatives, so with more than 254
/// children, the last label leads to another select of the rest. `make` creates each empty node.
NodePtr select_by_position(NodePtr (*make)(), std::vector<NodePtr> children,
                           std::vector<double> weights = {});

}  // namespace detail
}  // namespace fgen
