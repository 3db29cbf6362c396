// A parser for any context-free grammar: Earley's method on the rules' network.
#pragma once

#include "fgen/grammar/import/network.hpp"
#include "fgen/grammar/lexing/seen_pairs.hpp"

namespace fgen::detail::grammar {

struct Derivation {
  enum class Stop { whole, mismatch, too_hard };

  Stop stop = Stop::whole;
  // The length of the longest prefix of the input that can start a sentence. The decisions cover
  // that prefix.
  std::size_t matched = 0;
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

  // Of several derivations, finds one that prefers earlier alternatives and longer repeats.
  Derivation parse(std::span<const Terminal> input);

 private:
  class Run;

  Network network_;
  SeenPairs seen_;
};

}  // namespace fgen::detail::grammar
