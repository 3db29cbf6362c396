// Recursion and its budgets.
#pragma once

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// The generator under other Limits. Where limits nest, the tightest holds, except that an inner
/// limit left at its default gives way to the outer one. So this can raise a default as well as
/// lower it. A grammar keeps its own limits. Throws Error for a depth outside 0 to 2,048.
///
///     struct List { std::unique_ptr<List> next; };
///     auto long_lists = fgen::limited(fgen::arbitrary<List>(), {.depth = 1000});
template <class T>
Gen<T> limited(const Gen<T>& gen, const Limits& limits) {
  return Gen<T>(detail::new_budget(new detail::PassNode<T>, gen.node(), limits, nullptr));
}

/// Builds generators that refer to each other: declare each, define each, then call `finish`.
///
///     fgen::Rules rules;
///     auto item = rules.declare<std::string>("item");
///     auto list = rules.declare<std::string>("list");
///     rules.define(item, fgen::one_of(fgen::pure("x"), list));
///     rules.define(list, fgen::concat({fgen::pure("["), fgen::join(item, " "), fgen::pure("]")}));
///     auto lists = rules.finish(list);
///     fgen::decode(lists, ",0,1..");  // gives "[x []]"
class Rules {
 public:
  /// A stand-in for a rule, to use in `define` and `finish`. Errors and reports call it by `name`.
  /// Reading it before its definition, or after the rules are gone, throws Error.
  template <class T>
  Gen<T> declare(std::string name = std::string(detail::type_name<T>())) {
    const detail::NodePtr ref = detail::make_node<detail::PassNode<T>>();
    rules_->declare(ref, std::move(name));
    return Gen<T>(ref);
  }

  /// Gives a declared rule its body. Throws Error if these Rules did not declare it, or if it is
  /// already defined.
  template <class T>
  void define(const Gen<T>& rule, const Gen<T>& body) {
    rules_->define(rule.node(), body.node());
  }

  /// The generator to use from here on, which keeps the rules alive. Throws Error for a rule that
  /// is undefined or cannot end, and for a depth outside 0 to 2,048.
  template <class T>
  Gen<T> finish(const Gen<T>& start, const Limits& limits = {}) {
    rules_->close();
    return Gen<T>(detail::new_budget(new detail::PassNode<T>, start.node(), limits, rules_));
  }

 private:
  std::shared_ptr<detail::RuleSet> rules_ = std::make_shared<detail::RuleSet>();
};

/// A generator that refers to itself. `define` is called once, with a stand-in for the result, and
/// returns the body. Errors and reports call the recursion by `name`. Throws Error if every way
/// through the body recurses, or for a depth outside 0 to 2,048. Does not compile unless `define`
/// takes and returns a Gen<T>.
///
///     auto add = [](std::string a, std::string b) { return "(" + a + "+" + b + ")"; };
///     auto body = [&](fgen::Gen<std::string> self) {
///       return fgen::one_of(fgen::pure("x"), fgen::map(add, self, self));
///     };
///     auto sums = fgen::recursive<std::string>("sum", body, {.depth = 8});
///     fgen::decode(sums, "100");  // gives "(x+x)"
template <class T, class F>
Gen<T> recursive(std::string name, F define, const Limits& limits = {}) {
  constexpr bool fits = std::is_invocable_r_v<Gen<T>, F&, Gen<T>>;
  static_assert(fits, "recursive<T>: the function must take fgen::Gen<T> and return fgen::Gen<T>");
  Rules rules;
  const Gen<T> self = rules.declare<T>(std::move(name));
  if constexpr (fits) rules.define<T>(self, define(self));
  return rules.finish(self, limits);
}

/// The same, named after the type T.
///
///     auto counts = fgen::recursive<int>([](fgen::Gen<int> self) {
///       return fgen::one_of(fgen::pure(0), fgen::map([](int n) { return n + 1; }, self));
///     });
///     fgen::decode(counts, "1110");  // gives 3
template <class T, class F>
requires(!std::is_convertible_v<F, std::string>) Gen<T> recursive(F define,
                                                                  const Limits& limits = {}) {
  return recursive<T>(std::string(detail::type_name<T>()), std::move(define), limits);
}

}  // namespace fgen
