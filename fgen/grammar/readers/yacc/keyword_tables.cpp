// Finds tables of keywords in C code.
#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {

// An entry is in braces, or in the parentheses of a macro. Its first string is the word, and its
// last token the one that is meant.
void read_keyword_tables(CodeSpan code, const YaccFile& parser, YaccLexer& lexer) {
  constexpr std::size_t longest_entry = 40;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const std::string_view before = at > 0 ? code[at - 1] : std::string_view();
    if (code[at] != "{" && (code[at] != "(" || !is_c_name(before) ||
                            std::any_of(before.begin(), before.end(), is_lower)))
      continue;
    CodeSpan rest = code.subspan(at, std::min(longest_entry, code.size() - at));
    const CodeSpan entry = take_brackets(rest);
    std::string word;
    std::string token;
    for (const CodeSpan field : split_code(entry, ",")) {
      if (field.size() != 1) continue;
      const bool is_string = is_c_string(field[0]);
      const std::string text = is_string ? c_unquoted(field[0]) : field[0];
      if (is_string && word.empty()) {
        word = text;
      } else if (const std::string named = parser.token_in_code(text); is_c_name(named)) {
        token = named;
      }
    }
    if (word.empty() || token.empty() ||
        std::any_of(word.begin(), word.end(), [](char c) { return c <= ' '; }))
      continue;
    std::vector<std::string>& words = lexer.listed[token];
    if (std::count(words.begin(), words.end(), word) == 0) words.push_back(word);
  }
}

}  // namespace fgen::detail::grammar
