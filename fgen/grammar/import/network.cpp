#include "fgen/grammar/import/network.hpp"

#include <algorithm>
#include <numeric>

namespace fgen::detail::grammar {

Network::Network(const Syntax& syntax, std::uint32_t start_rule)
    : start_rule_(start_rule),
      terminals_(syntax.has_lexer() ? syntax.lexicon.types.size() : 257),
      words_((terminals_ + 63) / 64),
      shortest_(syntax.rules, {}) {
  const std::uint32_t rules = syntax.rules.size();
  for (std::uint32_t i = 0; i < rules; ++i) add({State::finish, 0, i, 0}, syntax.rules[i].place);
  entries_.resize(rules);
  for (const std::uint32_t rule : reachable_rules(rule_graph(syntax.rules), start_rule)) {
    entries_[rule] = build(syntax.rules[rule].body, rule);
  }
  find_lookahead(syntax);
  tables_.resize(size());
}

std::uint32_t Network::add(State state, Place place) {
  constexpr std::size_t max_lookahead_words = 8 << 20;
  if (size() > max_elements || lookahead_.size() > max_lookahead_words) fail_too_large(place);
  states_.push_back(state);
  lookahead_.resize(size() * words_);
  return size() - 1;
}

void Network::admit(std::uint32_t state, Terminal first, Terminal last) {
  for (Terminal each = first; each <= last; ++each) {
    lookahead_[state * words_ + each / 64] |= std::uint64_t{1} << each % 64;
  }
}

std::uint32_t Network::add_scan(Terminal first, Terminal last, std::uint32_t next, Place place) {
  const State::Op op = first == end_type ? State::end : State::scan;
  const std::uint32_t state =
      add({op, next, 0, states_[next].distance + (op == State::scan)}, place);
  admit(state, first, last);
  return state;
}

std::uint32_t Network::add_branch(const std::vector<std::uint32_t>& targets, Place place) {
  State state{State::branch, static_cast<std::uint32_t>(targets_.size()),
              static_cast<std::uint32_t>(targets.size()), unbounded};
  for (const std::uint32_t to : targets) {
    state.distance = std::min(state.distance, states_[to].distance);
    targets_.push_back(to);
  }
  return add(state, place);
}

// Builds backwards: returns the state that matches `expr` and goes on to `next`.
std::uint32_t Network::build(const Expr& expr, std::uint32_t next) {
  if (++built_ > 4 * max_elements) fail_too_large(expr.place);
  switch (expr.kind) {
    case Kind::sequence:
      for (std::size_t i = expr.parts.size(); i-- > 0;) next = build(expr.parts[i], next);
      return next;
    case Kind::choice: {
      std::vector<std::uint32_t> targets;
      targets.reserve(expr.parts.size());
      for (const Expr& part : expr.parts) targets.push_back(build(part, next));
      return targets.size() == 1 ? targets[0] : add_branch(targets, expr.place);
    }
    case Kind::repeat: return build_repeat(expr, next);
    case Kind::literal:
      for (std::size_t i = expr.text.size(); i-- > 0;) {
        const Terminal byte = static_cast<unsigned char>(expr.text[i]) + 1;
        next = add_scan(byte, byte, next, expr.place);
      }
      return next;
    case Kind::set: {
      const Terminal first = expr.set.at(0) + 1;
      next = add_scan(first, first, next, expr.place);
      for (const auto range : expr.set.ranges()) admit(next, range.first + 1, range.last + 1);
      return next;
    }
    case Kind::rule: {
      const std::uint32_t distance = states_[next].distance + shortest_.of_rule(expr.index);
      return add({State::call, next, expr.index, distance}, expr.place);
    }
    case Kind::token: return add_scan(expr.index, expr.index, next, expr.place);
    default: return add_scan(end_type, end_type, next, expr.place);
  }
}

std::uint32_t Network::build_repeat(const Expr& expr, std::uint32_t next) {
  const Expr& element = expr.parts[0];
  std::uint32_t state = next;
  std::uint32_t required = expr.min;
  if (expr.max == unbounded) {
    state = add_branch({next, next}, expr.place);
    const std::uint32_t body = build(element, state);
    targets_[states_[state].next] = body;
    if (required > 0) {
      state = body;
      --required;
    }
  } else {
    for (std::uint32_t i = expr.min; i < expr.max; ++i) {
      state = add_branch({build(element, state), next}, expr.place);
    }
  }
  for (; required > 0; --required) state = build(element, state);
  return state;
}

// Copies the lookahead of each state to the states in edges[state], until nothing changes.
void Network::spread(const Edges& edges) {
  std::vector<std::uint32_t> round(size());
  std::iota(round.begin(), round.end(), 0);
  std::vector<bool> queued(size(), true);
  while (!round.empty()) {
    std::vector<std::uint32_t> next_round;
    for (const std::uint32_t from : round) {
      queued[from] = false;
      for (const std::uint32_t to : edges[from]) {
        std::uint64_t news = 0;
        for (std::size_t i = 0; i < words_; ++i) {
          news |= lookahead_[from * words_ + i] & ~lookahead_[to * words_ + i];
          lookahead_[to * words_ + i] |= lookahead_[from * words_ + i];
        }
        if (news == 0 || queued[to]) continue;
        queued[to] = true;
        next_round.push_back(to);
      }
    }
    round = std::move(next_round);
  }
}

// Computes the FIRST and FOLLOW sets. A state admits the terminals that can start the rest of its
// rule and, if that rest can be empty, those that can follow the rule.
void Network::find_lookahead(const Syntax& syntax) {
  Edges firsts(size());
  Edges follows(size());
  for (std::uint32_t i = syntax.rules.size(); i < size(); ++i) {
    const State& state = states_[i];
    const auto within_rule = [&](std::uint32_t from) {
      firsts[from].push_back(i);
      follows[from].push_back(i);
    };
    if (state.op == State::branch) {
      for (std::uint32_t way = 0; way < state.other; ++way) within_rule(target(state, way));
    } else if (state.op == State::call) {
      firsts[entry(state.other)].push_back(i);
      follows[state.next].push_back(state.other);
      if (shortest_.of_rule(state.other) == 0) within_rule(state.next);
    }
  }
  spread(firsts);
  admit(start_rule_, end_type, end_type);
  spread(follows);
}

void Network::tabulate(std::uint32_t branch) {
  std::vector<std::uint32_t>& table = tables_[branch];
  table.resize(terminals_ + 1);
  for (std::size_t next = 0; next < terminals_; ++next) {
    table[next] = table.size();
    if (!admits(branch, static_cast<Terminal>(next))) continue;
    for (std::uint32_t way = 0; way < states_[branch].other; ++way) {
      if (admits(target(states_[branch], way), next)) table.push_back(way);
    }
  }
  table[terminals_] = table.size();
}

}  // namespace fgen::detail::grammar
