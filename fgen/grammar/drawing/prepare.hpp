// The steps from the rules as written to the rules that are generated and parsed, in their order.
#pragma once

#include "fgen/grammar/analysis.hpp"

namespace fgen::detail::grammar {

struct TokenTraits {
  bool exists = true;   // some text lexes as it
  bool varies = false;  // it has several spellings
  bool is_name = false;
};

std::vector<bool> existing_types(const std::vector<TokenTraits>& tokens);

// Lists the tokens that '.' and '~' stand for, and removes the alternatives that no text can take,
// with a warning. Throws if nothing is left of the start rule.
void prune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Rewrites a rule that starts or ends with itself as loops. The language stays the same, but a
// long chain no longer nests, and operators are no longer ambiguous. A rule with weights is left.
void unroll_recursion(Syntax& syntax, std::uint32_t rule);

// The sizes of draws, in terminals.
struct Outlook {
  double expected;
  double least;
  bool endless;  // no size is the greatest
};

// Sets the weight of each alternative that has none, and the chance of each repeat.
Outlook tune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Nests choices that are too wide for one select.
void narrow_choices(Syntax& syntax, std::size_t width);

}  // namespace fgen::detail::grammar
