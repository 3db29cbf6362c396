// The paper's STLC problem: arbitrary lambda terms, valid when closed and well typed.
#pragma once

#include <ostream>

#include <fgen/fgen.hpp>

namespace paper {

struct Arrow;
/// Null is int.
using Type = std::shared_ptr<const Arrow>;
struct Arrow {
  Type from;
  Type to;
};

struct Term;
using TermPtr = std::unique_ptr<const Term>;
struct Term {
  enum Form { Literal, Plus, Lambda, Apply, Variable } form;
  /// A literal's value, or a variable's de Bruijn index.
  int number = 0;
  Type parameter = nullptr;
  /// Also a lambda's body.
  TermPtr left = nullptr;
  TermPtr right = nullptr;
};

inline Type arrow(Type from, Type to) {
  return std::make_shared<const Arrow>(Arrow{std::move(from), std::move(to)});
}

inline TermPtr literal(int value) { return TermPtr(new Term{Term::Literal, value}); }
inline TermPtr variable(int index) { return TermPtr(new Term{Term::Variable, index}); }
inline TermPtr plus(TermPtr left, TermPtr right) {
  return TermPtr(new Term{Term::Plus, 0, nullptr, std::move(left), std::move(right)});
}
inline TermPtr lambda(Type parameter, TermPtr body) {
  return TermPtr(new Term{Term::Lambda, 0, std::move(parameter), std::move(body)});
}
inline TermPtr application(TermPtr function, TermPtr argument) {
  return TermPtr(new Term{Term::Apply, 0, nullptr, std::move(function), std::move(argument)});
}

inline fgen::Gen<Type> types(int depth) {
  auto integer = fgen::pure(Type{});
  if (depth == 0) return integer;
  auto sub = types(depth - 1);
  return fgen::select<Type>({{'i', integer}, {'f', fgen::map(arrow, sub, sub)}});
}

inline fgen::Gen<TermPtr> terms(int depth, const fgen::Gen<Type>& parameters = types(2)) {
  auto literals = fgen::map(literal, fgen::in_range(0, 3));
  auto variables = fgen::map(variable, fgen::in_range(0, 2));
  if (depth == 0) return fgen::select<TermPtr>({{'i', literals}, {'v', variables}});
  auto sub = terms(depth - 1, parameters);
  return fgen::select<TermPtr>({{'i', literals},
                                {'p', fgen::map(plus, sub, sub)},
                                {'l', fgen::map(lambda, parameters, sub)},
                                {'a', fgen::map(application, sub, sub)},
                                {'v', variables}});
}

inline bool same_type(const Type& a, const Type& b) {
  return a && b ? same_type(a->from, b->from) && same_type(a->to, b->to) : !a && !b;
}

/// The types of the variables in scope, innermost first.
struct Scope {
  const Type& type;
  const Scope* outer;
};

inline std::optional<Type> type_of(const Term& term, const Scope* scope = nullptr) {
  if (term.form == Term::Literal) return Type{};
  if (term.form == Term::Variable) {
    for (int i = 0; i < term.number && scope != nullptr; ++i) scope = scope->outer;
    return scope != nullptr ? std::optional(scope->type) : std::nullopt;
  }
  if (term.form == Term::Lambda) {
    const Scope inner{term.parameter, scope};
    std::optional<Type> body = type_of(*term.left, &inner);
    return body ? std::optional(arrow(term.parameter, std::move(*body))) : std::nullopt;
  }
  const std::optional<Type> left = type_of(*term.left, scope);
  if (!left || (*left != nullptr) != (term.form == Term::Apply)) return std::nullopt;
  const std::optional<Type> right = type_of(*term.right, scope);
  if (!right || !same_type(*right, *left ? (*left)->from : Type{})) return std::nullopt;
  return *left ? (*left)->to : Type{};
}

inline bool is_well_typed(const TermPtr& term) { return type_of(*term).has_value(); }

inline int term_size(const TermPtr& term) {
  return term ? 1 + term_size(term->left) + term_size(term->right) : 0;
}

inline std::string type_text(const Type& type) {
  return type ? "(" + type_text(type->from) + " -> " + type_text(type->to) + ")" : "int";
}

inline std::ostream& operator<<(std::ostream& out, const Term& term) {
  switch (term.form) {
    case Term::Literal: return out << term.number;
    case Term::Variable: return out << '#' << term.number;
    case Term::Lambda:
      return out << "(\\" << type_text(term.parameter) << ". " << *term.left << ')';
    default:
      return out << '(' << *term.left << (term.form == Term::Plus ? " + " : " ") << *term.right
                 << ')';
  }
}

}  // namespace paper
