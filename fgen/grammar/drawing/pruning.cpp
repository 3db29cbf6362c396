#include <algorithm>
#include <fgen/error.hpp>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

class Pruner {
 public:
  Pruner(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens)
      : syntax_(syntax), start_(start), exists_(existing_types(tokens)) {}

  void prune() {
    for (Rule& rule : syntax_.rules) {
      for_each_expr(rule.body, [&](Expr& expr) {
        elements_.add(expr.place);
        if (expr.is(Kind::other_token)) list_other_tokens(expr);
      });
    }
    reachable_ = reachable_rules(rule_graph(syntax_.rules), start_);
    std::sort(reachable_.begin(), reachable_.end());
    blank_needed_rules();
    report_endless_rules();
    blank_needed_tokens();
    const LeastCost depth(syntax_.rules, {.rule = 1, .deepest = true, .types = &exists_});
    report_missing_tokens(depth);
    for (Rule& rule : syntax_.rules) prune(rule.body, depth);
    check_lengths();
  }

 private:
  void list_other_tokens(Expr& expr) const {
    std::vector<bool> allowed = exists_;
    for (const Expr& part : expr.parts) allowed[part.index] = false;
    expr = Expr(Kind::choice, expr.place);
    for (std::uint32_t type = end_type + 1; type < allowed.size(); ++type) {
      if (allowed[type]) expr.parts.emplace_back(Kind::token, expr.place).index = type;
    }
  }

  // Finds why `rule` has no text, by following the parts that have none. The cause is a missing
  // token, an empty choice, or the use of a rule that was already passed. Returns it with the rule
  // to blame.
  std::pair<const Rule*, const Expr*> find_cause(std::uint32_t rule, const LeastCost& cost) const {
    std::vector<bool> seen(syntax_.rules.size());
    const Expr* expr = &syntax_.rules[rule].body;
    for (seen[rule] = true;;) {
      if (expr->is(Kind::rule)) {
        rule = expr->index;
        if (seen[rule]) return {&syntax_.rules[rule], expr};
        seen[rule] = true;
        expr = &syntax_.rules[rule].body;
      } else if (expr->parts.empty()) {
        return {&syntax_.rules[rule], expr};
      } else {
        expr = &*std::find_if(expr->parts.begin(), expr->parts.end(),
                              [&](const Expr& part) { return cost.of(part) == LeastCost::never; });
      }
    }
  }

  std::string explain(const Rule& rule, const Expr& cause) const {
    const std::string subject = "rule " + quote(rule.name);
    if (cause.is(Kind::rule)) {
      return rule.place.describe(subject +
                                 " never ends: every way through it recurses. Add an "
                                 "alternative that does not.");
    }
    if (!cause.is(Kind::token)) {
      return cause.place.describe(subject +
                                  " has nothing to choose from here. Add an alternative.");
    }
    const TokenType& type = syntax_.lexicon.types[cause.index];
    const std::string uses =
        subject + " uses " + quote(cause.text.empty() ? type.name : cause.text);
    if (!type.declared) {
      return cause.place.describe(uses +
                                  ", which no grammar defines. Is the lexer grammar missing?");
    }
    if (syntax_.is_bnf) {
      return cause.place.describe(uses +
                                  ", which the lexer gives only by code that fgen cannot follow. "
                                  "Spell it in a file of corrections.");
    }
    return cause.place.describe(uses +
                                ", which the lexer never gives: it is hidden, or made by "
                                "code, or an earlier lexer rule always wins. Give it a "
                                "lexer rule that can match or, if it starts or ends a block, "
                                "declare `indentation` in a file of corrections.");
  }

  void refuse_if_start_fails(const LeastCost& cost) const {
    if (cost.of_rule(start_) != LeastCost::never) return;
    const auto [rule, cause] = find_cause(start_, cost);
    throw Error(explain(*rule, *cause));
  }

  // An excerpt of a specification leans on rules that stand elsewhere.
  void blank_needed_rules() {
    constexpr int max_blanked = 64;
    for (int i = 0; i < max_blanked; ++i) {
      const LeastCost cost(syntax_.rules, {});
      if (cost.of_rule(start_) != LeastCost::never) return;
      Rule& rule = syntax_.rules[find_cause(start_, cost).first - syntax_.rules.data()];
      if (!rule.is_missing) return;
      syntax_.warnings.push_back(
          rule.place.describe("every text needs " + quote(rule.name) +
                              ". Until it is defined, it is written as nothing."));
      rule.body.parts.emplace_back(Kind::sequence, rule.place);
    }
  }

  void report_endless_rules() {
    const LeastCost cost(syntax_.rules, {});
    refuse_if_start_fails(cost);
    for (const std::uint32_t number : reachable_) {
      if (cost.of_rule(number) != LeastCost::never) continue;
      const auto [rule, cause] = find_cause(number, cost);
      if (rule->is_missing) continue;
      syntax_.warnings.push_back(explain(*rule, *cause) + " Until then it is left out.");
      return;
    }
  }

  // Some declared tokens have no spelling, such as an INDENT that code in the lexer inserts. If
  // every text needs one, it is written as nothing, which is of more use than refusing the grammar.
  void blank_needed_tokens() {
    constexpr int max_blanked = 8;
    for (int i = 0; i < max_blanked; ++i) {
      const LeastCost cost(syntax_.rules, {.types = &exists_});
      if (cost.of_rule(start_) != LeastCost::never) return;
      const auto [rule, cause] = find_cause(start_, cost);
      const std::uint32_t type = cause->index;
      if (!cause->is(Kind::token) || !syntax_.lexicon.types[type].declared) return;
      syntax_.warnings.push_back(explain(*rule, *cause) + " Until then it is written as nothing.");
      for (Rule& each : syntax_.rules) {
        for_each_expr(each.body, [&](Expr& expr) {
          if (expr.is(Kind::token) && expr.index == type) expr.kind = Kind::sequence;
        });
      }
    }
  }

  void report_missing_tokens(const LeastCost& cost) {
    refuse_if_start_fails(cost);
    std::vector<bool> known = exists_;
    std::size_t missing = 0;
    std::string first;
    for (const std::uint32_t number : reachable_) {
      const Rule& rule = syntax_.rules[number];
      for_each_expr(rule.body, [&](const Expr& expr) {
        if (!expr.is(Kind::token) || known[expr.index]) return;
        known[expr.index] = true;
        if (syntax_.lexicon.types[expr.index].is_reported) return;
        if (missing++ == 0) first = explain(rule, expr);
      });
    }
    if (missing == 0) return;
    const std::string others = std::to_string(missing - 1);
    syntax_.warnings.push_back(first + " Until then, what needs it" +
                               (missing > 1 ? " or " + others + " more such" : "") +
                               " is left out.");
  }

  static void prune(Expr& expr, const LeastCost& cost) {
    const auto fails = [&](const Expr& part) { return cost.of(part) == LeastCost::never; };
    if (expr.is(Kind::choice)) {
      std::erase_if(expr.parts, fails);
    } else if (expr.is(Kind::repeat) && (expr.max == 0 || fails(expr.parts[0]))) {
      expr.kind = Kind::sequence;
      expr.parts.clear();
    }
    for (Expr& part : expr.parts) prune(part, cost);
  }

  void check_lengths() const {
    const LeastCost length(syntax_.rules, {.rule = 1});
    for (const std::uint32_t number : reachable_rules(rule_graph(syntax_.rules), start_)) {
      const Rule& rule = syntax_.rules[number];
      for_each_expr(rule.body, [&](const Expr& expr) {
        if (length.of(expr) <= max_shortest_length) return;
        expr.place.fail("the shortest text of this part of rule " + quote(rule.name) +
                        " takes over " + std::to_string(max_shortest_length) +
                        " symbols. Make it shorter.");
      });
    }
  }

  Syntax& syntax_;
  std::uint32_t start_;
  std::vector<bool> exists_;
  std::vector<std::uint32_t> reachable_;
  ElementCounter elements_;
};

}  // namespace

std::vector<bool> existing_types(const std::vector<TokenTraits>& tokens) {
  std::vector<bool> exists;
  exists.reserve(tokens.size());
  for (const TokenTraits& token : tokens) exists.push_back(token.exists);
  return exists;
}

void prune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens) {
  Pruner(syntax, start, tokens).prune();
}

}  // namespace fgen::detail::grammar
