// The code under test: the simply typed lambda calculus with integers and de Bruijn variables.
#pragma once

#include <memory>
#include <ostream>

namespace lambda {

struct Type;
/// Null is `int`.
using TypePtr = std::shared_ptr<const Type>;
struct Type {
  TypePtr from;
  TypePtr to;
};

struct Term;
using TermPtr = std::shared_ptr<const Term>;
struct Term {
  enum class Kind { Literal, Variable, Plus, Lambda, Apply } kind;
  /// A literal's value, or how many lambdas out a variable is bound.
  int number;
  /// A lambda's parameter.
  TypePtr type;
  /// A lambda's body is `left`.
  TermPtr left;
  TermPtr right;
};

TypePtr function_type(TypePtr from, TypePtr to);
TermPtr literal(int value);
TermPtr variable(int index);
TermPtr plus(TermPtr left, TermPtr right);
TermPtr function(TypePtr parameter, TermPtr body);
TermPtr apply(TermPtr callee, TermPtr argument);

/// Whether the term is closed and has a type.
bool well_typed(const TermPtr& term);
/// Whether both are well typed, with one type.
bool same_type(const TermPtr& a, const TermPtr& b);

/// The term after one reduction, leftmost and outermost first, or null if it is in normal form.
TermPtr step(const TermPtr& term);

std::ostream& operator<<(std::ostream& out, const Term& term);

}  // namespace lambda
