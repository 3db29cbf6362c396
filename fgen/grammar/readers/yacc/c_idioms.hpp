// The usual ways in which C code compares a text with a word, and steps a counter.
#pragma once

#include <set>

#include "fgen/grammar/readers/yacc/c_code.hpp"

namespace fgen::detail::grammar {

inline bool is_c_string(std::string_view word) { return word.size() > 2 && word[0] == '"'; }

// Whether a function is named as strcmp, STREQ and iequals are.
bool compares_texts(std::string_view function);

// `a == b` or `a != b`.
struct Equality {
  std::vector<CodeSpan> sides;  // two
  bool holds_if_equal;
};
std::optional<Equality> read_equality(CodeSpan condition);

// A condition such as `!strcmp(yytext, "if")` or `name != "if"`.
struct WordTest {
  CodeSpan subject;
  std::string word;
  bool holds_if_equal;
  bool ignores_case = false;
  bool has_length = false;  // as for strncmp, which may test only a prefix
};
std::optional<WordTest> read_word_test(CodeSpan condition);

// Counters, each by its last name: `depth` for `state->depth`.
struct Steps {
  std::set<std::string> raised;
  std::set<std::string> lowered;
};
// Adds the counters of `n++`, `--n`, `n += 1`, `n = n - 1` and the like.
void add_steps(CodeSpan code, Steps& steps);

}  // namespace fgen::detail::grammar
