// A type checker, and an evaluator with ten planted bugs in shifting and substitution.
#include <optional>

#include "bugs.hpp"
#include "workloads.hpp"

namespace bugs::stlc {
namespace {

Bug shift_moves_none("stlc/shift_moves_none");
Bug shift_moves_bound("stlc/shift_moves_bound");
Bug shift_cutoff_off_by_one("stlc/shift_cutoff_off_by_one");
Bug shift_ignores_binder("stlc/shift_ignores_binder");
Bug subst_replaces_all("stlc/subst_replaces_all");
Bug subst_replaces_none("stlc/subst_replaces_none");
Bug subst_captures("stlc/subst_captures");
Bug subst_ignores_binder("stlc/subst_ignores_binder");
Bug beta_never_shifts("stlc/beta_never_shifts");
Bug beta_never_shifts_back("stlc/beta_never_shifts_back");

using Kind = lambda::Term::Kind;

bool same(const TypePtr& a, const TypePtr& b) {
  if (!a || !b) return a == b;
  return same(a->from, b->from) && same(a->to, b->to);
}

/// The parameters in scope, innermost first.
struct Binding {
  const TypePtr& type;
  const Binding* next;
};

std::optional<TypePtr> look_up(const Binding* bindings, int index) {
  if (bindings == nullptr || index < 0) return std::nullopt;
  return index == 0 ? bindings->type : look_up(bindings->next, index - 1);
}

std::optional<TypePtr> infer(const TermPtr& term, const Binding* bindings = nullptr) {
  switch (term->kind) {
    case Kind::Literal: return TypePtr{};
    case Kind::Variable: return look_up(bindings, term->number);
    case Kind::Lambda: {
      const Binding parameter{term->type, bindings};
      const std::optional<TypePtr> result = infer(term->left, &parameter);
      if (!result) return std::nullopt;
      return lambda::function_type(term->type, *result);
    }
    default: break;  // An application.
  }
  const TypePtr function = infer(term->left, bindings).value_or(nullptr);
  if (!function) return std::nullopt;
  const std::optional<TypePtr> argument = infer(term->right, bindings);
  if (!argument || !same(*argument, function->from)) return std::nullopt;
  return function->to;
}

/// Adds `amount` to each free variable, which is one at or above the cutoff.
TermPtr shift(const TermPtr& term, int amount, int cutoff = 0) {
  switch (term->kind) {
    case Kind::Literal: return term;
    case Kind::Variable: {
      const bool is_free = shift_cutoff_off_by_one ? term->number > cutoff : term->number >= cutoff;
      const bool moves = shift_moves_bound || (is_free && !shift_moves_none);
      return moves ? lambda::variable(term->number + amount) : term;
    }
    case Kind::Lambda:
      return lambda::function(
          term->type, shift(term->left, amount, shift_ignores_binder ? cutoff : cutoff + 1));
    default: break;  // An application.
  }
  return lambda::apply(shift(term->left, amount, cutoff), shift(term->right, amount, cutoff));
}

TermPtr substitute(const TermPtr& term, int index, const TermPtr& value) {
  switch (term->kind) {
    case Kind::Literal: return term;
    case Kind::Variable:
      return subst_replaces_all || (term->number == index && !subst_replaces_none) ? value : term;
    case Kind::Lambda:
      return lambda::function(term->type,
                              substitute(term->left, subst_ignores_binder ? index : index + 1,
                                         subst_captures ? value : shift(value, 1)));
    default: break;  // An application.
  }
  return lambda::apply(substitute(term->left, index, value), substitute(term->right, index, value));
}

TermPtr beta(const TermPtr& body, const TermPtr& argument) {
  if (beta_never_shifts) return substitute(body, 0, argument);
  const TermPtr result = substitute(body, 0, shift(argument, 1));
  return beta_never_shifts_back ? result : shift(result, -1);
}

/// Reduces every redex at once, under lambdas too. A normal form comes back as the same pointer.
TermPtr parallel_step(const TermPtr& term) {
  if (!term->left) return term;
  if (term->kind == Kind::Lambda) {
    const TermPtr body = parallel_step(term->left);
    return body == term->left ? term : lambda::function(term->type, body);
  }
  const TermPtr argument = parallel_step(term->right);
  if (term->left->kind == Kind::Lambda) return beta(parallel_step(term->left->left), argument);
  const TermPtr function = parallel_step(term->left);
  return function == term->left && argument == term->right ? term
                                                           : lambda::apply(function, argument);
}

}  // namespace
}  // namespace bugs::stlc

namespace bugs {

bool is_well_typed(const TermPtr& term) { return stlc::infer(term).has_value(); }

bool holds(const TermPtr& term) {
  constexpr int max_steps = 40;
  const TypePtr type = stlc::infer(term).value();
  TermPtr current = term;
  for (int steps = 0; steps < max_steps; ++steps) {
    TermPtr next = stlc::parallel_step(current);
    if (next == current) break;
    const std::optional<TypePtr> kept = stlc::infer(next);
    if (!kept || !stlc::same(*kept, type)) return false;
    current = std::move(next);
  }
  return true;
}

}  // namespace bugs
