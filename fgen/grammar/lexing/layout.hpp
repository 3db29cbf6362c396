// Joins tokens into a text that lexes back as the same tokens.
#pragma once

#include "fgen/grammar/lexing/speller.hpp"

namespace fgen::detail::grammar {

// The type of text that a user's generator gave, which may hold any tokens.
inline constexpr std::uint32_t foreign_type = unbounded;

// With Spacing::wide, a word's text may start with these. Text between two `odd_mark`s is outside
// the grammar, and is written as it is. Then a `tight_mark` says that no space goes before the
// rest.
inline constexpr std::string_view odd_mark = "\xFF\x1F";
inline constexpr char tight_mark = '\b';

enum class Spacing {
  // Tokens touch unless a lexer that differs a little would join them, as in "1from" or "/*".
  tight,
  // They touch even then.
  verbatim,
  // A space goes before each token that has no white space yet, where the grammar allows one.
  wide,
};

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
    // False if the text starts with that of a user's generator.
    bool may_have_marks = true;
  };

  std::vector<Word> words;
  // The texts of the words, joined. Each is any hidden text (spaces, comments) and then the
  // spelling, or is empty for the shortest spelling. A text that does not fit its place is repaired
  // or replaced.
  std::string texts;
  // The hidden text after the last word.
  std::string trailer;
  Spacing spacing = Spacing::tight;
  // If not, text outside the grammar is dropped.
  bool keeps_odd_text = true;
};

struct Text {
  std::string bytes;
  // Whether it is known to lex back as the words, once any odd text is taken out.
  bool faithful = true;
};

Text lay_out(const Sentence& sentence, Lexer& lexer, Speller& speller);

}  // namespace fgen::detail::grammar
