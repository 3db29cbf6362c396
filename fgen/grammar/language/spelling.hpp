// Confirms and learns the spellings of tokens that a reader could only guess.
#pragma once

#include "fgen/grammar/language/language.hpp"

namespace fgen::detail::grammar {

struct Evidence {
  std::vector<std::string> texts;  // real inputs
  std::vector<std::string> dictionary;
  std::vector<std::string> target_words;
};

// A file of corrections with a rule for each of the language's guesses. Those that are still
// unknown are comments to fill in. The work is bounded by counts, so the result is repeatable.
std::string spell_tokens(const Language& language, const Evidence& evidence);

// The language with that file.
Language with_spellings(const Language& language, const Evidence& evidence);

}  // namespace fgen::detail::grammar
