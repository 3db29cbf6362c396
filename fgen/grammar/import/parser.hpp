// A parser for any context-free grammar: Earley's method on the rules' network.
#pragma once

#include "fgen/grammar/import/chart.hpp"
#include "fgen/grammar/lexing/tokens.hpp"

namespace fgen::detail::grammar {

struct Derivation {
  enum class Stop { whole, mismatch, too_hard };

  // Why the first attempt stopped, and at which token.
  Stop stop = Stop::whole;
  Token stopped_at{};
  // The tokens that were matched. Text between the `end` of one and the `from` of the next is odd:
  // it was skipped to go on after a mismatch.
  std::vector<Token> tokens;
  // The end of the text, if the tokens are a sentence. If not, they are the start of one.
  std::optional<Token> end;
  // The decisions in the order of the text. For a choice, the number of the alternative. For a
  // repeat that may either go on or stop, `more` or 1.
  std::vector<std::uint16_t> decisions;
  static constexpr std::uint32_t more = 0;
  // How often two readings of the same text met, which only an ambiguous grammar allows.
  std::size_t merges = 0;
};

class Parser {
 public:
  Parser(const Syntax& syntax, std::uint32_t start_rule);

  std::uint32_t start_rule() const { return network_.start_rule(); }

  // Of several derivations, finds one that takes few predicates to be true, and prefers earlier
  // alternatives and longer repeats. The text starts at `offset`. With `recovers`, it skips as
  // little as it can around each mismatch, and goes on.
  Derivation parse(TokenSource& source, std::uint32_t offset = 0, bool recovers = false);

 private:
  class Run;

  Network network_;
  SeenPairs seen_;
};

}  // namespace fgen::detail::grammar
