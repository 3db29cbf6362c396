// Recursion and its budgets.
#pragma once

#include <fgen/detail/basic_nodes.hpp>
#include <fgen/gen.hpp>

namespace fgen {

/// The generator under other budgets. Limits nest and the tightest holds, except that an inner one
/// at its default value yields: `limited(arbitrary<List>(), {.depth = 1000})` allows 1,000 levels.
template <class T>
Gen<T> limited(const Gen<T>& gen, const Limits& limits) {
  return detail::budget(gen, limits, nullptr);
}

/// Generators that refer to each other.
///
///     fgen::Rules rules;
///     auto expr = rules.declare<Expr>("expr");
///     auto stmt = rules.declare<Stmt>("stmt");
///     rules.define(expr, ...);
///     rules.define(stmt, ...);
///     return rules.finish(stmt);
class Rules {
 public:
  /// A generator to use in definitions, and in what is passed to `finish`.
  template <class T>
  Gen<T> declare(std::string name = std::string(detail::type_name<T>())) {
    const detail::NodePtr ref = detail::make_node<detail::RefNode<T>>();
    rules_->declare(ref, std::move(name));
    return Gen<T>(ref);
  }

  template <class T>
  void define(const Gen<T>& rule, const Gen<T>& body) {
    rules_->define(rule.node(), body.node());
  }

  /// The generator for use outside, which keeps the rules alive.
  /// Throws Error, by name, for a rule that is undefined or cannot end.
  template <class T>
  Gen<T> finish(const Gen<T>& start, const Limits& limits = {}) {
    rules_->close();
    return detail::budget(start, limits, rules_);
  }

 private:
  std::shared_ptr<detail::RuleSet> rules_ = std::make_shared<detail::RuleSet>();
};

/// A generator that refers to itself, under a name for errors and reports.
template <class T, class F>
Gen<T> recursive(std::string name, F define, const Limits& limits = {}) {
  constexpr bool fits = std::is_invocable_r_v<Gen<T>, F&, Gen<T>>;
  static_assert(fits, "recursive<T>: the function must take fgen::Gen<T> and return fgen::Gen<T>");
  Rules rules;
  const Gen<T> self = rules.declare<T>(std::move(name));
  if constexpr (fits) rules.define<T>(self, define(self));
  return rules.finish(self, limits);
}

/// A generator that refers to itself.
///
///     fgen::recursive<Expr>([](fgen::Gen<Expr> self) {
///       return fgen::one_of(literals, fgen::map(make_sum, self, self));
///     })
template <class T, class F>
requires(!std::is_convertible_v<F, std::string>) Gen<T> recursive(F define,
                                                                  const Limits& limits = {}) {
  return recursive<T>(std::string(detail::type_name<T>()), std::move(define), limits);
}

}  // namespace fgen
