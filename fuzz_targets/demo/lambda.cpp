#include "lambda.hpp"

#include <optional>
#include <vector>

namespace lambda {
namespace {

using Kind = Term::Kind;

TermPtr make(Term term) { return std::make_shared<const Term>(std::move(term)); }

bool equal(const TypePtr& a, const TypePtr& b) {
  return a && b ? equal(a->from, b->from) && equal(a->to, b->to) : a == b;
}

/// `scope` holds the types of the variables, innermost last.
std::optional<TypePtr> type_of(const Term& term, std::vector<TypePtr>& scope) {
  if (term.kind == Kind::Literal) return TypePtr();
  if (term.kind == Kind::Variable) {
    const auto index = static_cast<std::size_t>(term.number);
    if (index >= scope.size()) return std::nullopt;
    return scope[scope.size() - 1 - index];
  }
  if (term.kind == Kind::Lambda) {
    scope.push_back(term.type);
    const auto body = type_of(*term.left, scope);
    scope.pop_back();
    if (!body) return std::nullopt;
    return function_type(term.type, *body);
  }
  const auto left = type_of(*term.left, scope);
  const auto right = left ? type_of(*term.right, scope) : std::nullopt;
  if (!right) return std::nullopt;
  if (term.kind == Kind::Plus && !*left && !*right) return TypePtr();
  if (term.kind == Kind::Apply && *left && equal((*left)->from, *right)) return (*left)->to;
  return std::nullopt;
}

std::optional<TypePtr> type_of(const TermPtr& term) {
  std::vector<TypePtr> scope;
  return type_of(*term, scope);
}

/// Replaces each variable with `change(index, lambdas around it)`.
template <class Change>
TermPtr map_variables(const TermPtr& term, int depth, const Change& change) {
  switch (term->kind) {
    case Kind::Literal: return term;
    case Kind::Variable: return change(term->number, depth);
    case Kind::Lambda: return function(term->type, map_variables(term->left, depth + 1, change));
    default:
      return make({term->kind, 0, nullptr, map_variables(term->left, depth, change),
                   map_variables(term->right, depth, change)});
  }
}

/// The term as seen from under `levels` more lambdas.
TermPtr shift(const TermPtr& term, int levels) {
  return map_variables(term, 0, [&](int index, int depth) {
    // THE PLANTED BUG: a free variable should move by `levels`. Under a lambda of the term's own it
    // moves by one at most, so another lambda may capture it.
    const int moved = depth > 0 && levels > 1 ? 1 : levels;
    return variable(index >= depth ? index + moved : index);
  });
}

TermPtr substitute(const TermPtr& body, const TermPtr& argument) {
  return map_variables(body, 0, [&](int index, int depth) {
    if (index == depth) return shift(argument, depth);
    return variable(index > depth ? index - 1 : index);
  });
}

void print(std::ostream& out, const TypePtr& type) {
  if (!type) {
    out << "int";
    return;
  }
  print(out << '(', type->from);
  print(out << " -> ", type->to);
  out << ')';
}

/// Variables are named a, b, c... from the outermost lambda in.
void print(std::ostream& out, const Term& term, int depth) {
  const auto name = [](int level) { return level < 0 ? '?' : static_cast<char>('a' + level % 26); };
  if (term.kind == Kind::Literal) {
    out << term.number;
  } else if (term.kind == Kind::Variable) {
    out << name(depth - 1 - term.number);
  } else if (term.kind == Kind::Lambda) {
    print(out << "(\\" << name(depth) << ": ", term.type);
    print(out << ". ", *term.left, depth + 1);
    out << ')';
  } else {
    print(out << '(', *term.left, depth);
    print(out << (term.kind == Kind::Plus ? " + " : " "), *term.right, depth);
    out << ')';
  }
}

}  // namespace

TypePtr function_type(TypePtr from, TypePtr to) {
  return std::make_shared<const Type>(Type{std::move(from), std::move(to)});
}
TermPtr literal(int value) { return make({Kind::Literal, value, nullptr, nullptr, nullptr}); }
TermPtr variable(int index) { return make({Kind::Variable, index, nullptr, nullptr, nullptr}); }
TermPtr plus(TermPtr left, TermPtr right) {
  return make({Kind::Plus, 0, nullptr, std::move(left), std::move(right)});
}
TermPtr function(TypePtr parameter, TermPtr body) {
  return make({Kind::Lambda, 0, std::move(parameter), std::move(body), nullptr});
}
TermPtr apply(TermPtr callee, TermPtr argument) {
  return make({Kind::Apply, 0, nullptr, std::move(callee), std::move(argument)});
}

bool well_typed(const TermPtr& term) { return type_of(term).has_value(); }

bool same_type(const TermPtr& a, const TermPtr& b) {
  const auto first = type_of(a);
  const auto second = type_of(b);
  return first && second && equal(*first, *second);
}

TermPtr step(const TermPtr& term) {
  const TermPtr& left = term->left;
  const TermPtr& right = term->right;
  if (term->kind == Kind::Apply && left->kind == Kind::Lambda) return substitute(left->left, right);
  if (term->kind == Kind::Plus && left->kind == Kind::Literal && right->kind == Kind::Literal) {
    return literal(left->number + right->number);
  }
  if (TermPtr next = left ? step(left) : nullptr)
    return make({term->kind, 0, term->type, next, right});
  if (TermPtr next = right ? step(right) : nullptr)
    return make({term->kind, 0, nullptr, left, next});
  return nullptr;
}

std::ostream& operator<<(std::ostream& out, const Term& term) {
  print(out, term, 0);
  return out;
}

}  // namespace lambda
