#include <tuple>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

void flatten_into(std::vector<Expr>& elements, Expr expr) {
  if (expr.is(Kind::sequence) || (expr.is(Kind::choice) && expr.parts.size() == 1)) {
    for (Expr& part : expr.parts) flatten_into(elements, std::move(part));
  } else {
    elements.push_back(std::move(expr));
  }
}

Expr any_number_of(Place place, std::vector<Expr> alternatives) {
  return make_repeat(make_group(Kind::choice, place, std::move(alternatives)), 0, unbounded);
}

}  // namespace

// A = A x A | A suffix | prefix A | atom   becomes
// A = operand (x operand | suffix)*,  operand = prefix* atom.
void unroll_recursion(Syntax& syntax, std::uint32_t rule) {
  Expr& body = syntax.rules[rule].body;
  const Place place = body.place;
  const auto is_self = [&](const Expr& expr) { return expr.is(Kind::rule) && expr.index == rule; };
  if (body.parts.empty() || has_weights(syntax.rules[rule])) return;

  Expr operand(Kind::rule, place);
  operand.index = syntax.rules.size();
  std::vector<Expr> atoms;
  std::vector<Expr> prefixes;
  std::vector<Expr> suffixes;
  for (Expr& alternative : body.parts) {
    const Place at = alternative.place;
    const auto marks = std::pair(alternative.guarded, alternative.rare);
    std::vector<Expr> elements;
    flatten_into(elements, std::move(alternative));
    const bool starts = !elements.empty() && is_self(elements.front());
    if (starts) elements.erase(elements.begin());
    const bool ends = !elements.empty() && is_self(elements.back());
    if (ends) elements.pop_back();
    if (starts && ends) elements.push_back(operand);
    std::vector<Expr>& kind = starts ? suffixes : ends ? prefixes : atoms;
    Expr& rest = kind.emplace_back(make_group(Kind::sequence, at, std::move(elements)));
    std::tie(rest.guarded, rest.rare) = marks;
  }

  body.parts = std::move(atoms);
  if (!prefixes.empty()) {
    Expr whole(Kind::sequence, place);
    whole.parts.push_back(any_number_of(place, std::move(prefixes)));
    whole.parts.push_back(std::move(body));
    body = std::move(whole);
  }
  if (suffixes.empty()) return;
  Rule operand_rule{syntax.rules[rule].name + " operand", place, std::move(body)};
  body = Expr(Kind::sequence, place, {operand});
  body.parts.push_back(any_number_of(place, std::move(suffixes)));
  syntax.rules.push_back(std::move(operand_rule));
}

void narrow_choices(Syntax& syntax, std::size_t width) {
  const auto narrow = [&](Expr& expr) {
    while (expr.is(Kind::choice) && expr.parts.size() > width) {
      std::vector<Expr> groups;
      for (Expr& part : expr.parts) {
        if (groups.empty() || groups.back().parts.size() == width) {
          groups.emplace_back(Kind::choice, part.place).weight = 0;
        }
        groups.back().weight += part.weight < 0 ? 1 : part.weight;
        groups.back().parts.push_back(std::move(part));
      }
      expr.parts = std::move(groups);
    }
  };
  for (Rule& rule : syntax.rules) for_each_expr(rule.body, narrow);
}

}  // namespace fgen::detail::grammar
