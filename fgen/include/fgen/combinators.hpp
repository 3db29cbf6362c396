// The paper's constructors, and bind.
#pragma once

#include <tuple>

#include <fgen/detail/compare.hpp>
#include <fgen/detail/narrowing.hpp>
#include <fgen/detail/views.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// A function for `map` or `bind` together with its inverse, which lets the generator run backward.
/// The inverse takes a value and returns a std::optional, empty if the function cannot give that
/// value. It holds the argument, or a tuple of them when there are several.
///
///     auto twice = [](int n) { return 2 * n; };
///     auto half = [](int n) { return n % 2 == 0 ? std::optional(n / 2) : std::nullopt; };
///     fgen::map(fgen::invertible(twice, half), numbers)
template <class Forward, class Backward>
struct Invertible {
  template <class... Args>
  auto operator()(Args&&... args) -> std::invoke_result_t<Forward&, Args...> {
    return forward(std::forward<Args>(args)...);
  }
  Forward forward;
  Backward backward;
};

template <class Forward, class Backward>
Invertible<Forward, Backward> invertible(Forward forward, Backward backward) {
  return {std::move(forward), std::move(backward)};
}

/// One alternative of a select. Weights are relative; one of weight 0 is read but never drawn.
template <class T>
struct Alternative {
  Alternative(char its_label, Gen<T> its_gen, double its_weight = 1)
      : label(its_label), gen(std::move(its_gen)), weight(its_weight) {}
  char label;
  Gen<T> gen;
  double weight;
};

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

/// Always this value, with no choice. For a move-only value other than a null pointer, map a
/// function of no arguments.
template <class T>
Gen<T> pure(T value) {
  if constexpr (!std::is_copy_constructible_v<T>) {
    static_assert(detail::SmartPointer<T> || detail::is_a<T, std::optional>,
                  "pure: a move-only value cannot be handed out twice. Build it each time: "
                  "fgen::map([] { return T(...); })");
    if (value) {
      throw Error(
          "pure: a move-only value cannot be handed out twice. Build it each time: "
          "fgen::map([] { return std::make_unique<T>(...); })");
    }
  }
  const detail::NodePtr node = detail::make_node<detail::PureNode<T>>(std::move(value));
  detail::init_pure(node);
  return Gen<T>(node);
}

inline Gen<std::string> pure(const char* text) { return pure(std::string(text)); }

/// Applies a function to one value of each generator, drawn left to right.
///
///     fgen::map(make_node, fgen::in_range(0, 9), subtrees, subtrees)
template <class F, class... Args>
auto map(F function, const Gen<Args>&... gens) {
  constexpr bool fits = std::is_invocable_v<F&, Args...>;
  static_assert(fits,
                "map: the function must take one value of each generator, in order, by "
                "value or by const reference");
  if constexpr (fits) {
    using T = std::remove_cvref_t<std::invoke_result_t<F&, Args...>>;
    static_assert(!std::is_void_v<T>, "map: the function must return the value that it builds");
    const detail::NodePtr node =
        detail::make_node<detail::MapNode<T, F, Args...>>(std::move(function));
    detail::init_sequence(node, {gens.node()...});
    return detail::finished<T>(node);
  }
}

/// The paper's pair: a value of each, the first one first.
template <class A, class B>
Gen<std::pair<A, B>> pair(const Gen<A>& first, const Gen<B>& second) {
  return fgen::map(invertible([](A a, B b) { return std::pair<A, B>(std::move(a), std::move(b)); },
                              [](const std::pair<A, B>& p) {
                                return std::optional(std::tie(p.first, p.second));
                              }),
                   first, second);
}

/// One of the alternatives, stored by its label, so that others can be added or moved later.
///
///     fgen::select<TreePtr>({{'l', leaf}, {'n', node, 3}})
template <class T>
Gen<T> select(const std::vector<Alternative<T>>& alternatives) {
  std::vector<detail::NodePtr> children;
  std::string labels;
  std::vector<double> weights;
  for (const Alternative<T>& alternative : alternatives) {
    children.push_back(alternative.gen.node());
    labels += alternative.label;
    weights.push_back(alternative.weight);
  }
  const detail::NodePtr node = detail::make_node<detail::SelectNode<T>>();
  detail::init_select(node, std::move(children), std::move(labels), std::move(weights));
  return Gen<T>(node);
}

/// One of the generators, stored by its position: add new ones at the end.
template <class T>
Gen<T> one_of(const std::vector<Gen<T>>& gens, const std::vector<double>& weights = {}) {
  std::vector<detail::NodePtr> children;
  children.reserve(gens.size());
  for (const Gen<T>& gen : gens) children.push_back(gen.node());
  return Gen<T>(detail::select_by_position(detail::make_node<detail::SelectNode<T>>,
                                           std::move(children), weights));
}

template <class T, class... Rest>
Gen<T> one_of(const Gen<T>& first, const Gen<Rest>&... rest) {
  constexpr bool fits = (std::is_same_v<T, Rest> && ...);
  static_assert(fits,
                "one_of: the generators must give one type. Map them to it, or use "
                "fgen::variant_of");
  if constexpr (fits) {
    return one_of(std::vector<Gen<T>>{first, rest...});
  } else {
    return first;
  }
}

/// One of the values, stored by its position.
///
///     fgen::element_of({'+', '-', '*'})
template <class T>
Gen<T> element_of(const std::vector<T>& values) {
  std::vector<Gen<T>> gens;
  gens.reserve(values.size());
  for (const auto& value : values) gens.push_back(pure<T>(value));
  return one_of(gens);
}

template <class T>
Gen<T> element_of(std::initializer_list<T> values) {
  return element_of(std::vector<T>(values));
}

inline Gen<std::string> element_of(std::initializer_list<const char*> texts) {
  return element_of(std::vector<std::string>(texts.begin(), texts.end()));
}

/// Draws a value, then draws from the generator that the function makes of it.
///
///     fgen::bind(fgen::in_range(1, 9), [](int n) { return fgen::vector_of(digits, n, n); })
template <class Head, class F>
auto bind(Gen<Head> head, F function) {
  constexpr bool fits = requires(Head value) {
    { function(std::move(value)) } -> Generator;
  };
  static_assert(fits,
                "bind: the function must take the generator's value and return a fgen::Gen. "
                "To return a plain value, use fgen::map");
  if constexpr (fits) {
    using T = typename std::remove_cvref_t<std::invoke_result_t<F&, Head>>::value_type;
    const detail::NodePtr node =
        detail::make_node<detail::BindNode<T, Head, F>>(std::move(function));
    if (head.node()->kind == detail::Kind::Pure) {
      const detail::NodePtr tail = node->continuation({});
      return tail ? Gen<T>(tail) : none<T>();
    }
    detail::init_bind(node, head.node());
    return detail::finished<T>(node);
  }
}

}  // namespace fgen
