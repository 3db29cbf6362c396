// The paper's constructors, and bind.
#pragma once

#include <fgen/detail/combinator_nodes.hpp>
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
    return detail::sequence_of<T>(
        detail::make_node<detail::MapNode<T, F, Args...>>(std::move(function)), {gens.node()...});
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
