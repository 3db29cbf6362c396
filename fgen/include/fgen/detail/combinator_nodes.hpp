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
    this->is_constant = true;
    if constexpr (SmartPointer<T> && std::is_default_constructible_v<T>) {
      this->gives_null = value == nullptr;
    }
  }
  FGEN_NO_COVERAGE Built<T> read(Reader& /*reader*/) const override {
    if constexpr (std::is_copy_constructible_v<T>) {
      return Built<T>(std::in_place, value);
    } else if constexpr (std::is_default_constructible_v<T>) {
      return Built<T>(std::in_place);
    } else {
      return Built<T>(std::in_place, nullptr, value.get_deleter());
    }
  }
  FGEN_COLD bool write_at(const void* other, Inverter& inverter) const override {
    const Likeness likeness = compare<false>(value, *static_cast<const T*>(other));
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

/// A function of fgen's own that can also take its value apart, with a static
/// `bool undo(const T&, Splitter&)`. That compiles much sooner than an Invertible's tuples.
struct Undoable {};

template <class T, class F, class... Args>
struct MapNode final : Typed<T> {
  FGEN_THIN explicit MapNode(F&& f) : function(static_cast<F&&>(f)) {}

  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    return read_from<0>(reader, this->children.data());
  }
  FGEN_COLD bool write_at(const void* address, Inverter& inverter) const override {
    [[maybe_unused]] const T& value = *static_cast<const T*>(address);
    if constexpr (requires(Splitter & splitter) {
                    requires std::is_base_of_v<Undoable, F>;
                    F::undo(value, splitter);
                  }) {
      Splitter splitter(*this, inverter);
      return F::undo(value, splitter);
    } else if constexpr (is_a<F, Invertible>) {
      const auto args = function.backward(value);
      if (!args) return false;
      if constexpr (sizeof...(Args) == 1 &&
                    (std::is_convertible_v<decltype(*args), const Args&> && ...)) {
        return (typed<Args>(this->children[0]).write(*args, inverter) && ...);
      } else {
        return write_each(*args, inverter, std::index_sequence_for<Args...>{});
      }
    } else {
      return inverter.lacks_inverse(*this);
    }
  }

  // Reads argument I, then recurses with it added to `done`. Reading them all in one call would
  // leave their order to the compiler, and could not stop at a rejected one.
  template <std::size_t I, class... Done>
  FGEN_NO_COVERAGE Built<T> read_from([[maybe_unused]] Reader& reader,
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
        return Built<T>(
            std::in_place,
            call_lending<T>(reader, function, std::index_sequence_for<Args...>{}, done...));
      } else {
        return Built<T>(std::in_place, function(std::move(done)...));
      }
    } else {
      auto next = read_as<std::tuple_element_t<I, std::tuple<Args...>>, T>(arguments[I], reader);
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
  FGEN_THIN SelectNode() { this->plain = true; }
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    // A fast path for the shortest alternative: about half the nodes of a tree are leaves. The CPU
    // often mispredicts which alternative comes next. Comparing the byte directly lets it notice
    // that several loads sooner than a lookup in `by_label` and a virtual call would.
    if (reader.pos != reader.end && *reader.pos == this->shortest_label) {
      ++reader.pos;
      return read_as<T>(this->children[this->shortest], reader);
    }
    return read_as<T>(this->children[reader.select(*this)], reader);
  }
};

/// Rejects a value whose recursion through bind has gone on past runaway_depth.
void reject_runaway(Reader& reader);

template <class T, class Head, class F>
struct BindNode final : Typed<T> {
  explicit BindNode(F f) : function(std::move(f)) {}

  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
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
  FGEN_COLD bool write_at([[maybe_unused]] const void* address, Inverter& inverter) const override {
    if constexpr (is_a<F, Invertible>) {
      const T& value = *static_cast<const T*>(address);
      std::optional<Head> head = function.backward(value);
      return head && typed<Head>(this->children[0]).write(*head, inverter) &&
             typed<T>(function(std::move(*head)).node()).write(value, inverter);
    } else {
      return inverter.lacks_inverse(*this);
    }
  }
  FGEN_NO_COVERAGE NodePtr read_tail(Reader& reader) const {
    Built<Head> head = read_as<Head, T>(this->children[0], reader);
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

}  // namespace detail
}  // namespace fgen
