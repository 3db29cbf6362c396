// The C or C++ code in and beside a grammar, as far as a reader needs it.
#pragma once

#include <cstdlib>
#include <map>
#include <span>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// Names, numbers, literals with their quotes, and operators.
using Code = std::vector<std::string>;
using CodeSpan = std::span<const std::string>;

inline bool is_in_c_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline bool is_c_name(std::string_view word) {
  return !word.empty() && is_in_c_name(word[0]) && !is_digit(word[0]);
}
inline long c_integer(std::string_view word) {
  return std::strtol(std::string(word).c_str(), nullptr, 0);
}

// Moves past one word, comment or blank, and returns it.
std::string_view take_c_word(TextCursor& in);
void skip_c_blanks(TextCursor& in);
// Moves past {...}, and returns it. Fails if it has no end.
std::string_view take_c_block(TextCursor& in);
// Reads what follows a backslash in a C literal.
unsigned char read_c_escape(TextCursor& in);
// The text of a literal in either kind of quotes.
std::string c_unquoted(std::string_view literal);

// Removes `word` if the code starts with it.
bool take_word(CodeSpan& code, std::string_view word);
// Removes the bracket at the front and all up to its match, and returns what was between them.
CodeSpan take_brackets(CodeSpan& code);
// Takes a statement with its ';', and returns it without. It also ends before `return` or `if`,
// since a macro from a header may stand for a whole statement.
CodeSpan take_simple_statement(CodeSpan& code);
// Removes parentheses, casts and qualifiers such as `yy::parser::`.
CodeSpan bare(CodeSpan code);
// Cuts at each `separator` that is outside brackets.
std::vector<CodeSpan> split_code(CodeSpan code, std::string_view separator);

// The macros and functions that a file defines. Only its own macros count as defined for #if.
class CProgram {
 public:
  struct Definition {
    bool has_parameters = false;
    Code parameters;
    Code body;
  };

  void add(std::string_view text);
  // The words of the text, without those that an #if leaves out. It records each #define. With
  // `keeps_open`, an #if on a macro that the file does not define becomes `if () {...}`, so that
  // both of its branches are followed.
  Code words_of(std::string_view text, bool keeps_open = false);
  Code expanded(CodeSpan code) const;
  const Definition* function(const std::string& name) const;
  // All that was added.
  const Code& code() const { return code_; }

 private:
  void define(std::string_view line);
  void expand(CodeSpan code, Code& active, Code& out, std::size_t& budget) const;

  Code code_;
  std::map<std::string, Definition> macros_;
  std::map<std::string, Definition> functions_;
};

// Tracks #if, #ifdef, #else and the like, or lemon's %if, to tell whether a line is active.
class Conditionals {
 public:
  // `line` starts with the directive's name. False if that is no conditional.
  template <class IsDefined>
  bool follow(CodeSpan line, const IsDefined& is_defined) {
    const std::string name = line.empty() ? "" : line[0];
    const bool opens = name == "if" || name == "ifdef" || name == "ifndef";
    if (!opens && name != "else" && name != "elif" && name != "endif") return false;
    Code condition(line.begin() + 1, line.end());
    for (std::string& word : condition) {
      if (is_c_name(word) && word != "defined") word = is_defined(word) ? "1" : "0";
    }
    if (opens) levels_.push_back(is_active() ? Level::waiting : Level::done);
    if (!levels_.empty()) change(name, condition);
    return true;
  }
  bool is_closed() const { return levels_.empty(); }
  bool is_active() const { return levels_.empty() || levels_.back() == Level::active; }

 private:
  enum class Level : std::uint8_t { waiting, active, done };

  void change(const std::string& directive, CodeSpan condition);

  std::vector<Level> levels_;
};

}  // namespace fgen::detail::grammar
