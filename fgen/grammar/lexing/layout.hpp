// Joins tokens into a text that lexes back as the same tokens.
#pragma once

#include "fgen/grammar/lexing/speller.hpp"

namespace fgen::detail::grammar {

// The type of text that a user's generator gave, which may hold any tokens.
inline constexpr std::uint32_t foreign_type = unbounded;

// The tokens that a choice sequence asks for.
struct Sentence {
  struct Word {
    std::uint32_t type;
    std::uint32_t begin;  // in `texts`
    std::uint32_t end;
    // The choices picked EOF here, as in `eos: ';' | EOF`. If more words follow, EOF cannot be
    // written, so a token of `type` (here ';') replaces it. If `type` is end_type, there is no such
    // token.
    bool is_end = false;
  };

  std::vector<Word> words;
  // The texts of the words, joined. Each is any hidden text (spaces, comments) and then the
  // spelling, or is empty for the shortest spelling. A text that does not fit its place is repaired
  // or replaced.
  std::string texts;
  // The hidden text after the last word.
  std::string trailer;
  // Leave tokens touching even where a lexer that differs a little would join them, as in "1from"
  // or "/*". Only imports ask for this.
  bool verbatim = false;
};

struct Text {
  std::string bytes;
  // Whether it is known to lex back as the words.
  bool faithful = true;
};

Text lay_out(const Sentence& sentence, Lexer& lexer, Speller& speller);

}  // namespace fgen::detail::grammar
