// The simply typed lambda calculus with Booleans, on de Bruijn indices.
#pragma once

#include <memory>

namespace bugs {

struct Arrow;
/// Null is bool.
using Type = std::shared_ptr<const Arrow>;
struct Arrow {
  Type from;
  Type to;
};

struct Expression;
using Term = std::shared_ptr<const Expression>;
struct Expression {
  enum Form { Boolean, Variable, Lambda, Application } form;
  /// A Boolean's value or a variable's index.
  int number;
  Type parameter;
  /// Also a lambda's body.
  Term left;
  Term right;
};

Type arrow(Type from, Type to);
Term boolean(bool value);
Term variable(int index);
Term lambda(Type parameter, Term body);
Term application(Term function, Term argument);

/// Whether the term is closed and has a type.
bool is_well_typed(const Term& term);

}  // namespace bugs
