// A parser for any context-free grammar: Earley's method on the rules' network.
#pragma once

#include "fgen/grammar/import/network.hpp"
#include "fgen/grammar/lexing/seen_pairs.hpp"

namespace fgen::detail::grammar {

struct Derivation {
  enum class Stop { whole, mismatch, too_hard };

  Stop stop = Stop::whole;
  // How many terminals can start a sentence. The decisions lead that far.
  std::size_t matched = 0;
  // Left to right: the part taken at each choice of several, and, wherever a repeat is free to go
  // on or to stop, `more` or not.
  std::vector<std::uint16_t> decisions;
  static constexpr std::uint32_t more = 0;
  // How often two readings of the same text met, which only an ambiguous grammar allows.
  std::size_t merges = 0;
};

class Parser {
 public:
  Parser(const Syntax& syntax, std::uint32_t start_rule);

  // Of several derivations, finds one that prefers earlier alternatives and longer repeats.
  Derivation parse(std::span<const Terminal> input);

 private:
  class Run;

  Network network_;
  SeenPairs seen_;
};

}  // namespace fgen::detail::grammar
