// What can be told about rules without generating from them.
#pragma once

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// The least cost at which each rule and expression can be finished.
class LeastCost {
 public:
  using Cost = std::uint64_t;
  static constexpr Cost never = Cost{1} << 62;

  struct Prices {
    Cost rule = 0;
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

// The rules that `start` leads to, itself included, each after those it uses (but for cycles).
std::vector<std::uint32_t> reachable_rules(const RuleGraph& graph, std::uint32_t start);

// Numbers the rules in `order`, which reachable_rules gave, so that two have the same number if
// and only if each leads to the other.
std::vector<std::uint32_t> cycles_of(const RuleGraph& graph,
                                     const std::vector<std::uint32_t>& order);

// The rule called `name` or, if that is empty, the one that looks like a whole file. A lexer rule
// gets a parser rule of its own.
std::uint32_t find_start_rule(Syntax& syntax, const std::string& name);

// The rule called `name`, with or without the angle brackets of a JSON grammar, or `unbounded`.
std::uint32_t find_rule(const std::vector<Rule>& rules, const std::string& name);
[[noreturn]] void fail_unknown_rule(const Syntax& syntax, const std::string& name);

}  // namespace fgen::detail::grammar
