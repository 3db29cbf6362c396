// The rules as the parser runs them: one automaton for each rule, whose states may call other
// rules. Each state knows which terminals can come next, so that the parser skips hopeless
// alternatives.
#pragma once

#include <span>

#include "fgen/grammar/analysis.hpp"

namespace fgen::detail::grammar {

// A token type or, in a grammar without a lexer, a byte plus one. 0 is the end of the input.
using Terminal = std::uint16_t;

class Network {
 public:
  struct State {
    enum Op : std::uint8_t {
      scan,    // a terminal that the state admits, then `next`
      end,     // of the input, then `next`
      call,    // of rule `other`, then `next`
      branch,  // to one of `other` targets; a repeat's are "more" and "stop"
      finish,  // of rule `other`
    } op;
    std::uint32_t next;
    std::uint32_t other;
    std::uint32_t distance;  // the fewest terminals from here to the rule's end
  };

  Network(const Syntax& syntax, std::uint32_t start_rule);

  std::size_t size() const { return states_.size(); }
  std::size_t rule_count() const { return entries_.size(); }
  std::uint32_t start_rule() const { return start_rule_; }
  const State& operator[](std::uint32_t state) const { return states_[state]; }
  std::uint32_t entry(std::uint32_t rule) const { return entries_[rule]; }
  std::uint32_t target(const State& branch, std::uint32_t way) const {
    return targets_[branch.next + way];
  }

  // Whether `next` can be the next terminal in this state.
  bool admits(std::uint32_t state, Terminal next) const {
    return (lookahead_[state * words_ + next / 64] >> next % 64 & 1) != 0;
  }

  // The numbers of the targets of a branch that admit `next`.
  std::span<const std::uint32_t> ways(std::uint32_t branch, Terminal next) {
    if (const State& state = states_[branch]; state.other == 2) {
      static constexpr std::uint32_t both[] = {0, 1};
      return {both + !admits(target(state, 0), next), both + 1 + admits(target(state, 1), next)};
    }
    if (tables_[branch].empty()) tabulate(branch);
    const std::uint32_t* table = tables_[branch].data();
    return {table + table[next], table + table[next + 1]};
  }

 private:
  using Edges = std::vector<std::vector<std::uint32_t>>;

  std::uint32_t add(State state, Place place);
  std::uint32_t add_scan(Terminal first, Terminal last, std::uint32_t next, Place place);
  std::uint32_t add_branch(const std::vector<std::uint32_t>& targets, Place place);
  std::uint32_t build(const Expr& expr, std::uint32_t next);
  std::uint32_t build_repeat(const Expr& expr, std::uint32_t next);
  void admit(std::uint32_t state, Terminal first, Terminal last);
  void find_lookahead(const Syntax& syntax);
  void spread(const Edges& edges);
  void tabulate(std::uint32_t branch);

  std::uint32_t start_rule_;
  std::size_t terminals_;
  std::size_t words_;  // of `lookahead_` for each state, at one bit for each terminal
  LeastCost shortest_;
  std::size_t built_ = 0;
  std::vector<State> states_;  // state i is the finish of rule i, for every rule
  std::vector<std::uint32_t> entries_;
  std::vector<std::uint32_t> targets_;
  std::vector<std::uint64_t> lookahead_;
  // For each branch of more than two targets, its ways() for every terminal, built on first use. A
  // table starts with an offset for each terminal, and the lists of ways follow.
  std::vector<std::vector<std::uint32_t>> tables_;
};

}  // namespace fgen::detail::grammar
