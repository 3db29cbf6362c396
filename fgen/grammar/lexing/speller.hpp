// Finds texts that the lexer reads as a given token, and not as a keyword or another rule.
#pragma once

#include <fgen/random.hpp>
#include <optional>

#include "fgen/grammar/lexing/expander.hpp"
#include "fgen/grammar/lexing/lexer.hpp"

namespace fgen::detail::grammar {

class Speller {
 public:
  explicit Speller(Lexer& lexer);

  // A text that the parser does not see. One that changes modes also has spellings to vary it by.
  struct Gap {
    std::string text;
    std::vector<std::string> spellings = {};
  };

  // The patterns that give the parser this type, those that need a predicate last. Empty if no text
  // ever does.
  const std::vector<std::uint32_t>& patterns_of(std::uint32_t type) const { return by_type_[type]; }
  // Whether the type has one spelling, letter case apart.
  bool is_fixed(std::uint32_t type) const { return fixed_[type]; }
  // The shortest and plainest text of a pattern that has any.
  const std::string& shortest(std::uint32_t pattern) const { return *shortest_[pattern]; }
  // Texts that can separate tokens in a mode, because the parser does not see them: white space
  // first, then comments and mode changes.
  const std::vector<Gap>& gaps(std::uint32_t mode) const { return gaps_[mode]; }
  bool hides_space(std::uint32_t mode) const {
    return !gaps_[mode].empty() && gaps_[mode][0].text == " ";
  }
  bool needs_guard(std::uint32_t pattern) const { return needs_guard_[pattern]; }
  // Whether 1e1 or 0x1 is one token, so that a letter right after a number is risky.
  bool numbers_have_letters() const { return numbers_have_letters_; }

  // The pattern that the whole of `text` matches in this mode, or no_pattern.
  std::uint32_t pattern_of(std::uint32_t mode, std::string_view text);
  // How often a drawn text has escapes and unusual characters. Rendering relies on what `free`
  // gives for a seed, so that must never change.
  enum class Style { free, mostly_plain, plain };
  std::string draw(std::uint32_t pattern, Random& random, Style style = Style::free);
  // A text of the pattern that keeps as much of `text` as it can. For a string literal, abc becomes
  // "abc".
  std::string repair(std::uint32_t pattern, std::string_view text);

 private:
  void spell_mode(std::uint32_t mode, std::vector<std::uint32_t>& modes);
  std::optional<std::string> find_shortest(std::uint32_t pattern);
  std::optional<std::string> complete(Lexer::State from, std::uint32_t pattern, bool last);
  std::optional<std::string> try_drawing(std::uint32_t pattern, Random& random, Style style);
  std::string draw_alone(std::uint32_t pattern, Random& random, Style style);
  bool wins(Lexer::State state, std::uint32_t pattern) const;
  bool spells(std::uint32_t pattern, std::string_view text);
  void find_gaps(std::uint32_t mode);

  Lexer& lexer_;
  bool has_guards_;
  std::vector<std::optional<std::string>> shortest_;
  std::vector<std::vector<std::uint32_t>> by_type_;
  std::vector<bool> fixed_;
  std::vector<bool> needs_guard_;
  std::vector<std::vector<Gap>> gaps_;
  // For each mode, the patterns with the command "more" that enter it (a string's opening quote)
  // and those that stay in it (the string's characters).
  std::vector<std::vector<std::uint32_t>> openers_;
  std::vector<std::vector<std::uint32_t>> fillers_;
  bool numbers_have_letters_ = false;
};

}  // namespace fgen::detail::grammar
