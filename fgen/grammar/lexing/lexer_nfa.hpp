// A lexicon as a nondeterministic automaton over classes of characters.
#pragma once

#include <array>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// Groups the characters that no set of the lexer tells apart, so that the automaton needs one edge
// for each class. With only [a-z] and [0-9] there are letters, digits and the rest. Classes are
// numbered in order of oddness().
class CharClasses {
 public:
  CharClasses() = default;
  CharClasses(const std::vector<CharSet>& sets, Place place);

  std::uint32_t size() const { return examples_.size(); }
  std::uint32_t of(char32_t c) const { return c < ascii_.size() ? ascii_[c] : search(c); }
  // The plainest member.
  char32_t example(std::uint32_t of_class) const { return examples_[of_class]; }

 private:
  std::size_t interval_of(char32_t c) const;
  std::uint32_t search(char32_t c) const { return classes_[interval_of(c)]; }
  void split_by(const CharSet& set, std::uint32_t& count);
  void number_by_oddness();

  std::vector<char32_t> starts_;        // of the intervals between the sets' bounds
  std::vector<std::uint32_t> classes_;  // of each interval
  std::vector<char32_t> examples_;
  std::array<std::uint32_t, 128> ascii_{};
};

struct LexerNfa {
  struct State {
    enum Op : std::uint8_t {
      stop,       // of a rule
      character,  // of sets[other], then `next`
      end,        // of the input, then `next`
      call,       // rule `other`, then `next`
      fork,       // to `next` or, with less priority, to `other`
      lazy_fork,  // the same, for a non-greedy loop
      guard,      // a predicate, then `next`
    } op;
    std::uint32_t next;
    std::uint32_t other;
  };
  static constexpr std::uint32_t stop_state = 0;

  explicit LexerNfa(const Lexicon& lexicon);

  std::vector<State> states;
  std::vector<CharSet> sets;
  std::vector<std::uint32_t> rule_starts;
  std::vector<std::uint32_t> pattern_starts;
  CharClasses classes;
};

}  // namespace fgen::detail::grammar
