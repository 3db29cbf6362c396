#include "fgen/grammar/analysis.hpp"

#include <algorithm>
#include <fgen/error.hpp>
#include <tuple>

namespace fgen::detail::grammar {
namespace {

bool mentions_end(const Rule& rule) {
  bool found = false;
  for_each_expr(rule.body, [&](const Expr& expr) { found |= expr.is(Kind::end); });
  return found;
}

// The candidates are the first rule and the rules that no other uses. The one that reaches the most
// rules wins. Using EOF counts for a lot, since that is how ANTLR grammars mark their entry points.
std::uint32_t guess_start_rule(const std::vector<Rule>& rules) {
  constexpr std::size_t max_candidates = 200;
  const RuleGraph graph = rule_graph(rules);
  const std::vector<bool> used = used_by_others(graph);
  for (std::uint32_t user = 0; user < rules.size(); ++user) {
    if (lower_case(rules[user].name) == "<start>") return user;
  }
  std::uint32_t best = 0;
  std::size_t best_score = 0;
  for (std::uint32_t i = 0, tried = 0; i < rules.size() && tried < max_candidates; ++i) {
    const bool ends = mentions_end(rules[i]);
    if (used[i] && i != 0) continue;
    ++tried;
    const std::size_t score = reachable_rules(graph, i).size() * (ends ? 4 : 1) * (i == 0 ? 3 : 2);
    if (score > best_score) std::tie(best, best_score) = std::pair(i, score);
  }
  return best;
}

}  // namespace

LeastCost::LeastCost(const std::vector<Rule>& rules, Prices prices)
    : prices_(prices), rules_(rules.size(), never) {
  // Round n settles every rule whose cheapest form is n rules deep.
  for (int round = 0;; ++round) {
    const Rule* changed = nullptr;
    for (std::size_t i = rules.size(); i-- > 0;) {
      const Cost cost = of(rules[i].body);
      if (cost < rules_[i]) changed = &rules[i];
      rules_[i] = cost;
      if (prices.deepest && cost != never && cost > max_rule_nesting) {
        round = max_rule_nesting;
        break;
      }
    }
    if (changed == nullptr) return;
    if (round >= max_rule_nesting) {
      changed->place.fail("rule " + quote(changed->name) + " cannot end in fewer than " +
                          std::to_string(max_rule_nesting) + " levels of rules. Flatten them.");
    }
  }
}

LeastCost::Cost LeastCost::of(const Expr& expr) const {
  // Costs are capped here, so that a very long text is not mistaken for `never`.
  constexpr Cost huge = Cost{1} << 40;
  const auto times = [&](Cost cost, Cost count) {
    return cost == never ? never : std::min(huge, prices_.deepest ? cost : cost * count);
  };
  Cost cost = 0;
  switch (expr.kind) {
    case Kind::sequence:
      for (const Expr& part : expr.parts) {
        const Cost more = of(part);
        if (more == never) return never;
        cost = prices_.deepest ? std::max(cost, more) : std::min(huge, cost + more);
      }
      return cost;
    case Kind::choice:
      cost = never;
      for (const Expr& part : expr.parts) cost = std::min(cost, of(part));
      return cost;
    case Kind::repeat: return expr.min == 0 ? 0 : times(of(expr.parts[0]), expr.min);
    case Kind::rule: return std::min(never, rules_[expr.index] + prices_.rule);
    case Kind::literal: return times(1, expr.text.size());
    case Kind::token: return prices_.types == nullptr || (*prices_.types)[expr.index] ? 1 : never;
    default: return 1;
  }
}

RuleGraph rule_graph(const std::vector<Rule>& rules) {
  RuleGraph graph;
  for (const Rule& rule : rules) {
    std::vector<std::uint32_t>& used = graph.emplace_back();
    for_each_expr(rule.body, [&](const Expr& expr) {
      if (expr.is(Kind::rule)) used.push_back(expr.index);
    });
    std::sort(used.begin(), used.end());
    used.erase(std::unique(used.begin(), used.end()), used.end());
  }
  return graph;
}

std::vector<bool> used_by_others(const RuleGraph& graph) {
  std::vector<bool> used(graph.size());
  for (std::uint32_t user = 0; user < graph.size(); ++user) {
    for (const std::uint32_t rule : graph[user]) used[rule] = used[rule] || rule != user;
  }
  return used;
}

std::vector<std::uint32_t> reachable_rules(const RuleGraph& graph, std::uint32_t start) {
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(graph.size());
  seen[start] = true;
  std::vector<std::pair<std::uint32_t, std::size_t>> path{{start, 0}};
  while (!path.empty()) {
    auto& [rule, done] = path.back();
    if (done == graph[rule].size()) {
      order.push_back(rule);
      path.pop_back();
    } else if (const std::uint32_t used = graph[rule][done++]; !seen[used]) {
      seen[used] = true;
      path.emplace_back(used, 0);
    }
  }
  return order;
}

// Kosaraju's method.
std::vector<std::uint32_t> cycles_of(const RuleGraph& graph,
                                     const std::vector<std::uint32_t>& order) {
  RuleGraph users(graph.size());
  for (const std::uint32_t user : order) {
    for (const std::uint32_t used : graph[user]) users[used].push_back(user);
  }
  std::vector<std::uint32_t> cycle(graph.size(), unbounded);
  for (auto first = order.rbegin(); first != order.rend(); ++first) {
    for (std::vector<std::uint32_t> pending{*first}; !pending.empty();) {
      const std::uint32_t rule = pending.back();
      pending.pop_back();
      if (cycle[rule] != unbounded) continue;
      cycle[rule] = *first;
      pending.insert(pending.end(), users[rule].begin(), users[rule].end());
    }
  }
  return cycle;
}

std::uint32_t find_rule(const std::vector<Rule>& rules, const std::string& name) {
  for (const std::string& wanted : {name, "<" + name + ">"}) {
    for (std::uint32_t i = 0; i < rules.size(); ++i) {
      if (rules[i].name == wanted) return i;
    }
  }
  return unbounded;
}

void fail_unknown_rule(const Syntax& syntax, const std::string& name) {
  const Rule* nearest = &syntax.rules[guess_start_rule(syntax.rules)];
  std::size_t most = 2;
  for (const Rule& rule : syntax.rules) {
    const std::size_t shared = shared_prefix(lower_case(rule.name), lower_case(name));
    if (shared > most) std::tie(nearest, most) = std::pair(&rule, shared);
  }
  throw Error(nearest->place.source->name + ": the grammar has no rule " + quote(name) +
              ". Did you mean " + quote(nearest->name) + "?");
}

std::uint32_t find_start_rule(Syntax& syntax, const std::string& name) {
  if (name.empty() && !syntax.start.empty()) return find_rule(syntax.rules, syntax.start);
  if (name.empty()) return guess_start_rule(syntax.rules);
  if (const std::uint32_t rule = find_rule(syntax.rules, name); rule != unbounded) return rule;
  for (const Pattern& pattern : syntax.lexicon.patterns) {
    if (syntax.lexicon.types[pattern.type].name != name) continue;
    Expr token(Kind::token, pattern.body.place);
    token.index = pattern.type;
    syntax.rules.push_back({name, token.place, Expr(Kind::choice, token.place, {token})});
    return syntax.rules.size() - 1;
  }
  fail_unknown_rule(syntax, name);
}

}  // namespace fgen::detail::grammar
