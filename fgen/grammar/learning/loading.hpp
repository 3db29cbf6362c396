// Gives the grammars within any generator the odds of a file.
#pragma once

#include <vector>

#include "fgen/grammar/text.hpp"

namespace fgen::detail {
struct Node;
}

namespace fgen::detail::grammar {

class LanguageNode;

// The roots of the grammars in the graph, other than those behind a bind, and no regular
// expression.
std::vector<LanguageNode*> grammars_in(Node& root);

// Applies the odds to the only grammar, or to those with the start rule that the file names.
// Returns warnings. Throws Error if there is no such grammar, or the file does not fit it.
std::vector<std::string> load_odds(Node& root, Source source);

}  // namespace fgen::detail::grammar
