// In `option: NAME { if (strcmp($1, "fast") == 0) ... }`, "fast" is a keyword in all but name. Each
// such word becomes a token that may stand in place of the symbol.
#pragma once

#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {

class ComparedWords {
 public:
  // Makes each compared symbol a choice between itself and its words, which it declares as tokens.
  ComparedWords(YaccFile& file, AntlrFile& grammar);

  // Spells each word so that the real lexer reads it as the symbol: as it is, in one case, in
  // quotes or after a sigil. A word with no such spelling, as a keyword has none, is never drawn.
  void spell(Lexicon& lexicon) const;

 private:
  struct Word {
    std::string text;
    Place place;
    std::set<std::string> tokens;  // those that the symbol can be
  };

  std::map<std::string, Word> words_;  // by the name of the word's own token
};

}  // namespace fgen::detail::grammar
