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
    return read_from<0>(reader);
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

  // One argument a step: left to right under every compiler, and none after a rejection.
  template <std::size_t I, class... Done>
  FGEN_NO_COVERAGE std::optional<T> read_from([[maybe_unused]] Reader& reader,
                                              Done&... done) const {
    if constexpr (I == sizeof...(Args)) {
      if constexpr (MayNarrow<typename Plain<F>::type, Args...>) {
        // Shared by the nodes of this type, since a bind makes a new one for each value.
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
      auto next = read_as<std::tuple_element_t<I, std::tuple<Args...>>>(this->children[I], reader);
      if (!next) return std::nullopt;
      return read_from<I + 1>(reader, done..., *next);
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

/// Gives up a recursion through bind that its budget did not end.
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

/// A select labelled by position. What does not fit in one goes under its last label.
NodePtr select_by_position(NodePtr (*make)(), std::vector<NodePtr> children,
                           std::vector<double> weights = {});

}  // namespace detail
}  // namespace fgen
