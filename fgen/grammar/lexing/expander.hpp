// Draws a text from a lexer rule, with no regard for the other rules.
#pragma once

#include <fgen/random.hpp>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// The lexer may still read the text as another rule, as when a name comes out as a keyword. Empty
// if the draw runs away. An alternative with a predicate is taken only where all have one.
//
// `plainness` is the chance that a character is a letter or digit where it can be one, and not an
// escape, a mark or the like.
std::optional<std::string> expand(const Lexicon& lexicon, const Expr& expr, double plainness,
                                  Random& random);

template <class List>
const auto& pick(const List& list, Random& random) {
  return list[random.below(list.size())];
}

}  // namespace fgen::detail::grammar
