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

Term make(Expression expression) {
  return std::make_shared<const Expression>(std::move(expression));
}

bool same(const Type& a, const Type& b) {
  if (!a || !b) return a == b;
  return same(a->from, b->from) && same(a->to, b->to);
}

/// The parameters in scope, innermost first.
struct Binding {
  const Type& type;
  const Binding* next;
};

std::optional<Type> look_up(const Binding* bindings, int index) {
  if (bindings == nullptr || index < 0) return std::nullopt;
  return index == 0 ? bindings->type : look_up(bindings->next, index - 1);
}

std::optional<Type> infer(const Term& term, const Binding* bindings = nullptr) {
  switch (term->form) {
    case Expression::Boolean: return Type{};
    case Expression::Variable: return look_up(bindings, term->number);
    case Expression::Lambda: {
      const Binding parameter{term->parameter, bindings};
      const std::optional<Type> result = infer(term->left, &parameter);
      if (!result) return std::nullopt;
      return arrow(term->parameter, *result);
    }
    case Expression::Application: break;
  }
  const Type function = infer(term->left, bindings).value_or(nullptr);
  if (!function) return std::nullopt;
  const std::optional<Type> argument = infer(term->right, bindings);
  if (!argument || !same(*argument, function->from)) return std::nullopt;
  return function->to;
}

/// Adds `amount` to each free variable, which is one at or above the cutoff.
Term shift(const Term& term, int amount, int cutoff = 0) {
  switch (term->form) {
    case Expression::Boolean: return term;
    case Expression::Variable: {
      const bool is_free = shift_cutoff_off_by_one ? term->number > cutoff : term->number >= cutoff;
      const bool moves = shift_moves_bound || (is_free && !shift_moves_none);
      return moves ? variable(term->number + amount) : term;
    }
    case Expression::Lambda:
      return lambda(term->parameter,
                    shift(term->left, amount, shift_ignores_binder ? cutoff : cutoff + 1));
    case Expression::Application: break;
  }
  return application(shift(term->left, amount, cutoff), shift(term->right, amount, cutoff));
}

Term substitute(const Term& term, int index, const Term& value) {
  switch (term->form) {
    case Expression::Boolean: return term;
    case Expression::Variable:
      return subst_replaces_all || (term->number == index && !subst_replaces_none) ? value : term;
    case Expression::Lambda:
      return lambda(term->parameter,
                    substitute(term->left, subst_ignores_binder ? index : index + 1,
                               subst_captures ? value : shift(value, 1)));
    case Expression::Application: break;
  }
  return application(substitute(term->left, index, value), substitute(term->right, index, value));
}

Term beta(const Term& body, const Term& argument) {
  if (beta_never_shifts) return substitute(body, 0, argument);
  const Term result = substitute(body, 0, shift(argument, 1));
  return beta_never_shifts_back ? result : shift(result, -1);
}

/// Reduces every redex at once, under lambdas too. A normal form comes back as the same pointer.
Term step(const Term& term) {
  if (!term->left) return term;
  if (term->form == Expression::Lambda) {
    const Term body = step(term->left);
    return body == term->left ? term : lambda(term->parameter, body);
  }
  const Term argument = step(term->right);
  if (term->left->form == Expression::Lambda) return beta(step(term->left->left), argument);
  const Term function = step(term->left);
  return function == term->left && argument == term->right ? term : application(function, argument);
}

}  // namespace
}  // namespace bugs::stlc

namespace bugs {

Type arrow(Type from, Type to) {
  return std::make_shared<const Arrow>(Arrow{std::move(from), std::move(to)});
}
Term boolean(bool value) { return stlc::make({Expression::Boolean, value ? 1 : 0, {}, {}, {}}); }
Term variable(int index) { return stlc::make({Expression::Variable, index, {}, {}, {}}); }
Term lambda(Type parameter, Term body) {
  return stlc::make({Expression::Lambda, 0, std::move(parameter), std::move(body), {}});
}
Term application(Term function, Term argument) {
  return stlc::make({Expression::Application, 0, {}, std::move(function), std::move(argument)});
}

bool is_well_typed(const Term& term) { return stlc::infer(term).has_value(); }

bool holds(const Term& term) {
  constexpr int max_steps = 40;
  const Type type = stlc::infer(term).value();
  Term current = term;
  for (int steps = 0; steps < max_steps; ++steps) {
    Term next = stlc::step(current);
    if (next == current) break;
    const std::optional<Type> kept = stlc::infer(next);
    if (!kept || !stlc::same(*kept, type)) return false;
    current = std::move(next);
  }
  return true;
}

}  // namespace bugs
