#include "fgen/grammar/lexing/lexer_nfa.hpp"

#include <algorithm>
#include <map>

namespace fgen::detail::grammar {
namespace {

class LexerNfaBuilder {
 public:
  explicit LexerNfaBuilder(LexerNfa& nfa) : nfa_(nfa) {}

  // Builds backwards: returns the state that matches `expr` and goes on to `next`.
  std::uint32_t build(const Expr& expr, std::uint32_t next) {
    const std::uint32_t body = build_body(expr, next);
    return expr.guarded ? add({State::guard, body, 0}) : body;
  }

 private:
  using State = LexerNfa::State;

  std::uint32_t build_body(const Expr& expr, std::uint32_t next) {
    switch (expr.kind) {
      case Kind::set: return add({State::character, next, number_of(expr.set)});
      case Kind::end: return add({State::end, next, 0});
      case Kind::rule: return add({State::call, next, expr.index});
      case Kind::choice: return choice(expr, next);
      case Kind::repeat: return repeat(expr, next);
      default:
        for (std::size_t i = expr.parts.size(); i-- > 0;) next = build(expr.parts[i], next);
        return next;
    }
  }

  std::uint32_t add(State state) {
    nfa_.states.push_back(state);
    return nfa_.states.size() - 1;
  }

  std::uint32_t number_of(const CharSet& set) {
    const auto [found, added] = numbers_.try_emplace(set, nfa_.sets.size());
    if (added) nfa_.sets.push_back(set);
    return found->second;
  }

  std::uint32_t choice(const Expr& expr, std::uint32_t next) {
    std::uint32_t rest = build(expr.parts.back(), next);
    for (std::size_t i = expr.parts.size() - 1; i-- > 0;) {
      rest = add({State::fork, build(expr.parts[i], next), rest});
    }
    return rest;
  }

  // ANTLR has only ?, * and +.
  std::uint32_t repeat(const Expr& expr, std::uint32_t next) {
    const std::uint32_t fork = add({});
    const std::uint32_t body = build(expr.parts[0], expr.max == 1 ? next : fork);
    nfa_.states[fork] =
        expr.greedy ? State{State::fork, body, next} : State{State::lazy_fork, next, body};
    return expr.min == 0 ? fork : body;
  }

  LexerNfa& nfa_;
  std::map<CharSet, std::uint32_t> numbers_;
};

bool is_plainer(char32_t a, char32_t b) { return oddness(a) < oddness(b); }

char32_t plainest_in(char32_t first, char32_t last) {
  char32_t best = first;
  for (const char32_t c : std::u32string_view(U"a0A \n\t\u00A1\1")) {
    best = std::min(best, std::clamp(c, first, last), is_plainer);
  }
  return best;
}

}  // namespace

CharClasses::CharClasses(const std::vector<CharSet>& sets, Place place) {
  // Surrogates get classes of their own. UTF-8 cannot encode them, so one must never be the example
  // of a class that has other members.
  std::vector<CharSet> all = sets;
  all.push_back(scalar_values());
  for (const CharSet& set : all) {
    for (const auto range : set.ranges())
      starts_.insert(starts_.end(), {range.first, range.last + 1});
  }
  std::sort(starts_.begin(), starts_.end());
  starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
  constexpr std::size_t max_work = 20'000'000;
  if (starts_.size() * all.size() > max_work) {
    place.fail("the lexer has too many different characters and sets. Merge some into ranges.");
  }
  classes_.resize(starts_.size() - 1);
  std::uint32_t count = 1;
  for (const CharSet& set : all) split_by(set, count);
  number_by_oddness();
  for (char32_t c = 0; c < ascii_.size(); ++c) ascii_[c] = search(c);
}

std::size_t CharClasses::interval_of(char32_t c) const {
  return std::upper_bound(starts_.begin(), starts_.end(), c) - starts_.begin() - 1;
}

void CharClasses::split_by(const CharSet& set, std::uint32_t& count) {
  std::map<std::uint32_t, std::uint32_t> inside;
  for (const auto range : set.ranges()) {
    for (std::size_t i = interval_of(range.first); starts_[i] <= range.last; ++i) {
      const auto [found, added] = inside.try_emplace(classes_[i], count);
      if (added) ++count;
      classes_[i] = found->second;
    }
  }
}

void CharClasses::number_by_oddness() {
  std::vector<char32_t> plainest;
  for (std::size_t i = 0; i < classes_.size(); ++i) {
    plainest.push_back(plainest_in(starts_[i], starts_[i + 1] - 1));
  }
  std::sort(plainest.begin(), plainest.end(), is_plainer);
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (const char32_t c : plainest) {
    if (numbers.try_emplace(search(c), examples_.size()).second) examples_.push_back(c);
  }
  for (std::uint32_t& each : classes_) each = numbers[each];
}

LexerNfa::LexerNfa(const Lexicon& lexicon) : states{{State::stop, 0, 0}} {
  LexerNfaBuilder builder(*this);
  for (const Rule& rule : lexicon.rules)
    rule_starts.push_back(builder.build(rule.body, stop_state));
  for (const Pattern& pattern : lexicon.patterns) {
    pattern_starts.push_back(builder.build(pattern.body, stop_state));
  }
  classes = CharClasses(sets, lexicon.patterns.empty() ? Place{} : lexicon.patterns[0].body.place);
}

}  // namespace fgen::detail::grammar
