// The paper's STLC problem: arbitrary lambda terms, valid when closed and well typed.
// The terms are the demo's, so a program that includes this also compiles its lambda.cpp.
#pragma once

#include <optional>

#include <fgen/fgen.hpp>
#include "fuzz_targets/demo/lambda.hpp"

namespace paper {

using lambda::Term;
using lambda::TermPtr;
using lambda::TypePtr;

inline fgen::Gen<TypePtr> types(int depth) {
  auto integer = fgen::pure(TypePtr{});
  if (depth == 0) return integer;
  auto sub = types(depth - 1);
  return fgen::select<TypePtr>({{'i', integer}, {'f', fgen::map(lambda::function_type, sub, sub)}});
}

inline fgen::Gen<TermPtr> terms(int depth, const fgen::Gen<TypePtr>& parameters = types(2)) {
  auto literals = fgen::map(lambda::literal, fgen::in_range(0, 3));
  auto variables = fgen::map(lambda::variable, fgen::in_range(0, 2));
  if (depth == 0) return fgen::select<TermPtr>({{'i', literals}, {'v', variables}});
  auto sub = terms(depth - 1, parameters);
  return fgen::select<TermPtr>({{'i', literals},
                                {'p', fgen::map(lambda::plus, sub, sub)},
                                {'l', fgen::map(lambda::function, parameters, sub)},
                                {'a', fgen::map(lambda::apply, sub, sub)},
                                {'v', variables}});
}

inline bool same_type(const TypePtr& a, const TypePtr& b) {
  return a && b ? same_type(a->from, b->from) && same_type(a->to, b->to) : !a && !b;
}

/// The types of the variables in scope, innermost first.
struct Scope {
  const TypePtr& type;
  const Scope* outer;
};

/// The demo's checker keeps its scope on the heap. This one does not, since the benchmarks of the
/// samplers count the predicate's time as theirs.
inline std::optional<TypePtr> type_of(const Term& term, const Scope* scope = nullptr) {
  if (term.kind == Term::Kind::Literal) return TypePtr{};
  if (term.kind == Term::Kind::Variable) {
    for (int i = 0; i < term.number && scope != nullptr; ++i) scope = scope->outer;
    return scope != nullptr ? std::optional(scope->type) : std::nullopt;
  }
  if (term.kind == Term::Kind::Lambda) {
    const Scope inner{term.type, scope};
    std::optional<TypePtr> body = type_of(*term.left, &inner);
    return body ? std::optional(lambda::function_type(term.type, std::move(*body))) : std::nullopt;
  }
  const std::optional<TypePtr> left = type_of(*term.left, scope);
  if (!left || (*left != nullptr) != (term.kind == Term::Kind::Apply)) return std::nullopt;
  const std::optional<TypePtr> right = type_of(*term.right, scope);
  if (!right || !same_type(*right, *left ? (*left)->from : TypePtr{})) return std::nullopt;
  return *left ? (*left)->to : TypePtr{};
}

inline bool is_well_typed(const TermPtr& term) { return type_of(*term).has_value(); }

inline int term_size(const TermPtr& term) {
  return term ? 1 + term_size(term->left) + term_size(term->right) : 0;
}

}  // namespace paper
