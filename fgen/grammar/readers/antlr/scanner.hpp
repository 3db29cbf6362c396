// Splits the text of a .g4 file into words.
#pragma once

#include "fgen/grammar/char_set.hpp"
#include "fgen/grammar/text.hpp"

namespace fgen::detail::grammar {

// Every call skips spaces and comments first. Brackets and braces mean different things in
// different places, so the reader says what it expects.
class AntlrScanner {
 public:
  explicit AntlrScanner(const Source& source) : cursor_(source) {}

  Place place() { return skip_blanks().place(); }
  bool at_end() { return skip_blanks().at_end(); }
  bool sees(std::string_view symbol) { return skip_blanks().sees(symbol); }
  bool take(std::string_view symbol) { return skip_blanks().take(symbol); }
  // Fails with "expected `symbol` `purpose`" unless it comes next.
  void expect(std::string_view symbol, const std::string& purpose);
  [[noreturn]] void fail_expecting(const std::string& what);

  bool sees_name();
  // Takes `word` if it is the whole of the next name and `then` follows it.
  bool take_word(std::string_view word, std::string_view then = "");
  // Takes `word` only if another name follows it: `mode X;` is a declaration, but `mode: X;` is a
  // rule.
  bool take_modifier(std::string_view word);
  std::string name(const std::string& what);

  std::u32string literal();
  CharSet char_set(bool either_case);
  // Skips target-language code between `open` and its matching `close`.
  void skip_code(char open, char close);
  void skip_past(std::string_view symbol);

 private:
  TextCursor& skip_blanks();
  void skip_quoted(char32_t mark);
  char32_t character(Place opening);

  TextCursor cursor_;
};

}  // namespace fgen::detail::grammar
