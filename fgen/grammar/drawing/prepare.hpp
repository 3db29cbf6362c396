// The steps from the rules as written to the rules that are generated and parsed, in their order.
#pragma once

#include "fgen/grammar/analysis.hpp"

namespace fgen::detail::grammar {

struct TokenTraits {
  bool exists = true;    // some text lexes as it
  bool varies = false;   // it has several spellings
  bool is_name = false;  // it is an identifier
};

std::vector<bool> existing_types(const std::vector<TokenTraits>& tokens);

// Replaces '.' and '~' in parser rules by choices of tokens. Then removes, with a warning, the
// alternatives that have no text: those that recurse without end, or need a token that the lexer
// never gives. Throws if nothing is left of the start rule.
void prune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Turns left and right recursion into loops: `e: e '+' e | N` becomes `e: N ('+' N)*`. The language
// stays the same, but a long chain no longer nests, and operators are no longer ambiguous. A rule
// with weights is not changed, since they belong to its alternatives as written.
void unroll_recursion(Syntax& syntax, std::uint32_t rule);

// The sizes of draws, in terminals.
struct Outlook {
  double expected;
  double least;
  bool endless;  // the grammar has texts of any length
};

// Sets the weight of each alternative that has none, and the chance of each repeat.
Outlook tune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Splits each choice of more than `width` alternatives into nested choices with the same odds.
void narrow_choices(Syntax& syntax, std::size_t width);

}  // namespace fgen::detail::grammar
