// What the actions of a parser tell about the texts that it takes.
#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {
namespace {

bool always_reports_error(CodeSpan action) {
  for (const std::string& word : action) {
    if (word == "if" || word == "switch" || word == "?" || word == "for" || word == "while") break;
    if (word == "YYERROR" || word == "YYABORT" || word == "yyerror") return true;
  }
  return false;
}

// Makes one word of each reference to a symbol: `$<type>1` becomes "$1", and `$[name]` "$name".
Code with_whole_references(CodeSpan code) {
  Code words;
  for (auto at = code.begin(); at != code.end(); ++at) {
    words.push_back(*at);
    if (*at != "$") continue;
    auto name = at + 1;
    if (name != code.end() && *name == "<") name = std::find(name, code.end(), ">");
    if (name != code.end() && (*name == ">" || *name == "[")) ++name;
    if (name == code.end()) break;
    words.back() += *name;
    at = name[-1] == "[" && name + 1 != code.end() ? name + 1 : name;
  }
  return words;
}

// Any test that has a symbol and then a word, or the reverse, counts as comparing the two. So
// strcmp($1, "on"), IS_WORD($1, "on") and "on" == $1 all do. This is looser than read_word_test,
// since a wrong guess here only adds a spelling of the symbol.
void read_condition(CodeSpan condition, const SymbolLabels& labels, Production& production) {
  auto label = labels.end();
  std::string word;
  for (const std::string& code : condition) {
    if (const auto found = labels.find(code); found != labels.end()) label = found;
    if (is_c_string(code)) word = c_unquoted(code);
    const bool compares = label != labels.end() && !word.empty();
    if (compares) production.compared_words[label->second].insert(word);
    if (compares || code == "&&" || code == "||") {
      label = labels.end();
      word.clear();
    }
  }
}

// Adds the words that `if (condition) body` refuses, as it does a reserved name.
void read_refusal(CodeSpan condition, CodeSpan body, std::set<std::string>& refused) {
  const bool is_block = !body.empty() && body[0] == "{";
  if (!always_reports_error(is_block ? take_brackets(body) : split_code(body, ";")[0])) return;
  for (const CodeSpan part : split_code(condition, "||")) {
    if (const auto test = read_word_test(part); test && test->holds_if_equal)
      refused.insert(test->word);
  }
}

}  // namespace

void read_action(std::string_view action, const SymbolLabels& symbols, Production& production) {
  // A condition and its body are read for this many words, so that a long action takes linear time.
  constexpr std::size_t reach = 400;
  const Code code = with_whole_references(CProgram().words_of(action));
  production.is_refused |= always_reports_error(code);
  // The symbols that the action names, and later the variables that it sets to them.
  SymbolLabels labels;
  for (const std::string& word : code) {
    if (const auto found = symbols.find(word); found != symbols.end()) labels.insert(*found);
  }
  std::set<std::string> refused;
  for (std::size_t at = 1; at + 2 < code.size(); ++at) {
    CodeSpan rest = CodeSpan(code).subspan(at + 1, std::min(reach, code.size() - at - 1));
    if (code[at] == "=" && rest[1] == ";" && labels.contains(rest[0])) {
      labels[code[at - 1]] = labels[rest[0]];
    } else if (code[at] == "==" || code[at] == "!=") {
      read_condition(CodeSpan(code).subspan(at - 1, 3), labels, production);
    } else if (code[at] == "if" || compares_texts(code[at])) {
      const CodeSpan condition = take_brackets(rest);
      read_condition(condition, labels, production);
      if (code[at] == "if") read_refusal(condition, rest, refused);
    }
  }
  for (auto& [index, words] : production.compared_words)
    std::erase_if(words, [&](const std::string& word) { return refused.contains(word); });
}

}  // namespace fgen::detail::grammar
