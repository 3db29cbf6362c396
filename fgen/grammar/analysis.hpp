// Facts about the rules of a grammar: which use which, how short each can be, and where to start.
#pragma once

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// The cost of the cheapest text of each rule and expression. A terminal (a token, or a byte if
// there is no lexer) costs 1, so by default the cost is a length. It is `never` if there is no
// text.
class LeastCost {
 public:
  using Cost = std::uint64_t;
  static constexpr Cost never = Cost{1} << 62;

  struct Prices {
    Cost rule = 0;                             // added for each use of a rule
    bool deepest = false;                      // a sequence costs its dearest part, not the sum
    const std::vector<bool>* types = nullptr;  // the tokens that exist; by default all
  };

  LeastCost(const std::vector<Rule>& rules, Prices prices);

  Cost of_rule(std::uint32_t rule) const { return rules_[rule]; }
  Cost of(const Expr& expr) const;

 private:
  Prices prices_;
  std::vector<Cost> rules_;
};

// Which rules each rule names, without repeats.
using RuleGraph = std::vector<std::vector<std::uint32_t>>;
RuleGraph rule_graph(const std::vector<Rule>& rules);
// For each rule, whether another names it.
std::vector<bool> used_by_others(const RuleGraph& graph);

// The rules that `start` leads to, itself included. Each comes after the rules that it uses, except
// within a cycle, so `start` is last.
std::vector<std::uint32_t> reachable_rules(const RuleGraph& graph, std::uint32_t start);

// Gives each rule the number of its strongly connected component: two rules have the same number if
// each leads to the other. `order` is the result of reachable_rules.
std::vector<std::uint32_t> cycles_of(const RuleGraph& graph,
                                     const std::vector<std::uint32_t>& order);

// The rule called `name` or, if that is empty, the one that looks like a whole file. If `name` is a
// token, a parser rule that holds only that token is added.
std::uint32_t find_start_rule(Syntax& syntax, const std::string& name);

// The rule called `name`, with or without the angle brackets of a JSON grammar, or `unbounded`.
std::uint32_t find_rule(const std::vector<Rule>& rules, const std::string& name);
[[noreturn]] void fail_unknown_rule(const Syntax& syntax, const std::string& name);

}  // namespace fgen::detail::grammar
