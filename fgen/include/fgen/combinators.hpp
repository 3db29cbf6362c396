// The paper's constructors, and bind.
#pragma once

#include <fgen/detail/makers.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// What `invertible` returns. Calling it calls `forward`.
template <class Forward, class Backward>
struct Invertible {
  template <class... Args>
  auto operator()(Args&&... args) -> std::invoke_result_t<Forward&, Args...> {
    return forward(std::forward<Args>(args)...);
  }
  Forward forward;
  Backward backward;
};

/// Pairs a function for `map` or `bind` with its inverse, so that `invert`, `with_examples` and the
/// `import` verb can find the choices of a value. The inverse takes a value and returns a
/// std::optional of the function's argument, or of a tuple if there are several. It must return
/// nullopt for a value that the function cannot give; `invert` throws Error if it is wrong.
///
///     auto twice = [](int n) { return 2 * n; };
///     auto half = [](int n) { return n % 2 == 0 ? std::optional(n / 2) : std::nullopt; };
///     auto evens = fgen::map(fgen::invertible(twice, half), fgen::in_range(0, 9));
///     fgen::invert(evens, 14);  // gives "7"
template <class Forward, class Backward>
Invertible<Forward, Backward> invertible(Forward forward, Backward backward) {
  return {std::move(forward), std::move(backward)};
}

/// One alternative of a `select`: the byte that stands for it in the choices, its generator, and
/// its odds relative to the others. One of weight 0 is read from stored choices but is not drawn;
/// docs/generators.md lists the exceptions.
///
///     std::vector<fgen::Alternative<int>> sizes = {{'z', fgen::pure(0)}};
///     sizes.emplace_back('s', fgen::in_range(1, 9), 3);
///     fgen::decode(fgen::select(sizes), "s5");  // gives 5
template <class T>
struct Alternative {
  Alternative(char its_label, Gen<T> its_gen, double its_weight = 1)
      : label(its_label), gen(std::move(its_gen)), weight(its_weight) {}
  char label;
  Gen<T> gen;
  double weight;
};

/// Always a copy of this value, with no choice. A move-only value must be a null smart pointer or
/// an empty optional: a full one throws Error, and other types do not compile. For those, `map` a
/// function of no arguments.
///
///     fgen::decode(fgen::pure(42), "");  // gives 42
///     auto boxes = fgen::map([] { return std::make_unique<int>(42); });
template <class T>
Gen<T> pure(T value) {
  if constexpr (!std::is_copy_constructible_v<T>) {
    static_assert(detail::SmartPointer<T> || detail::is_a<T, std::optional>,
                  "pure: a move-only value cannot be handed out twice. Build it each time: "
                  "fgen::map([] { return T(...); })");
    if (value) {
      detail::throw_error(
          "pure: a move-only value cannot be handed out twice. Build it each time: "
          "fgen::map([] { return std::make_unique<T>(...); })");
    }
  }
  return Gen<T>(detail::new_pure(new detail::PureNode<T>(std::move(value))));
}

/// A string literal gives a std::string.
inline Gen<std::string> pure(const char* text) { return pure(std::string(text)); }

/// The function's result for one value of each generator, drawn left to right. Void if a generator
/// is. Does not compile unless the function takes those values, by value or const reference, and
/// returns something. fgen warns once on stderr if a number changes on its way into a parameter.
///
///     auto digits = fgen::in_range(0, 9);
///     auto numbers = fgen::map([](int a, int b) { return 10 * a + b; }, digits, digits);
///     fgen::decode(numbers, "42");  // gives 42
template <class F, class... Args>
FGEN_COLD auto map(F function, const Gen<Args>&... gens) {
  constexpr bool fits = std::is_invocable_v<F&, Args...>;
  static_assert(fits,
                "map: the function must take one value of each generator, in order, by "
                "value or by const reference");
  if constexpr (fits) {
    using T = std::remove_cvref_t<std::invoke_result_t<F&, Args...>>;
    static_assert(!std::is_void_v<T>, "map: the function must return the value that it builds");
    return Gen<T>(detail::new_sequence(
        new detail::MapNode<T, F, Args...>(static_cast<F&&>(function)), {&gens.node()...}));
  }
}

/// A std::pair of one value of each, drawn left to right. Void if either generator is.
///
///     auto squares = fgen::pair(fgen::element_of({'a', 'b'}), fgen::in_range(1, 8));
///     fgen::decode(squares, "18");  // gives {'b', 8}
template <class A, class B>
Gen<std::pair<A, B>> pair(const Gen<A>& first, const Gen<B>& second) {
  return fgen::map(detail::MakeTuple<std::pair<A, B>, A, B>{}, first, second);
}

/// A value of one of the alternatives. The choice is stored as the alternative's label, so adding
/// or reordering alternatives leaves saved inputs meaning what they meant. Void alternatives are
/// dropped. Throws Error if none remains, if there are over 255, if a label is used twice, or if a
/// weight is negative or not finite.
///
///     auto sizes = fgen::select<int>({{'z', fgen::pure(0)}, {'s', fgen::in_range(1, 9), 3}});
///     fgen::decode(sizes, "s5");  // gives 5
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

/// A value of one of the generators, which are equally likely unless `weights` are given. The
/// choice is stored as a position ('0', '1', ...), so add new generators at the end to keep saved
/// inputs. Throws Error if every generator is void, or unless there is one finite weight, 0 or
/// more, for each.
///
///     std::vector<fgen::Gen<int>> sizes = {fgen::pure(0), fgen::in_range(1, 9)};
///     fgen::decode(fgen::one_of(sizes, {1, 3}), "15");  // gives 5
template <class T>
Gen<T> one_of(const std::vector<Gen<T>>& gens, const std::vector<double>& weights = {}) {
  std::vector<detail::NodePtr> children;
  children.reserve(gens.size());
  for (const Gen<T>& gen : gens) children.push_back(gen.node());
  return Gen<T>(detail::select_by_position(detail::make_new<detail::SelectNode<T>>,
                                           std::move(children), weights));
}

/// The same for generators given as arguments. Does not compile unless they all give one type.
///
///     auto lengths = fgen::one_of(fgen::in_range(0, 9), fgen::in_range(250, 260));
template <class T, class... Rest>
FGEN_COLD Gen<T> one_of(const Gen<T>& first, const Gen<Rest>&... rest) {
  constexpr bool fits = (std::is_same_v<T, Rest> && ...);
  static_assert(fits,
                "one_of: the generators must give one type. Map them to it, or use "
                "fgen::variant_of");
  if constexpr (fits) {
    return Gen<T>(detail::new_select(detail::make_new<detail::SelectNode<T>>,
                                     {&first.node(), &rest.node()...}));
  } else {
    return first;
  }
}

/// One of the values, all equally likely, stored by position as in `one_of`. Throws Error if there
/// are none.
///
///     fgen::decode(fgen::element_of({'+', '-', '*'}), "2");  // gives '*'
template <class T>
Gen<T> element_of(const std::vector<T>& values) {
  std::vector<Gen<T>> gens;
  gens.reserve(values.size());
  for (const auto& value : values) gens.push_back(pure<T>(value));
  return one_of(gens);
}

/// The same for a list in braces.
template <class T>
Gen<T> element_of(std::initializer_list<T> values) {
  return element_of(std::vector<T>(values));
}

/// String literals give a std::string.
inline Gen<std::string> element_of(std::initializer_list<const char*> texts) {
  return element_of(std::vector<std::string>(texts.begin(), texts.end()));
}

/// Draws a value of `head`, then a value of the generator that the function makes from it. The
/// function is called each time a value is read, so prefer `map` where either will do; an Error
/// from building its generator is thrown then too. Does not compile unless the function takes the
/// head's value and returns a Gen.
///
///     auto rows = fgen::bind(fgen::in_range(1, 9), [](int width) {
///       return fgen::vector_of(fgen::in_range(0, 1), width, width);
///     });
///     fgen::decode(rows, "2,1,0.");  // gives {1, 0}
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
    return head.is_void() ? none<T>() : Gen<T>(node);
  }
}

}  // namespace fgen
