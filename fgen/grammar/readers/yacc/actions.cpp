// What the actions of a parser tell about the texts that it takes.
#include "fgen/grammar/readers/yacc/customs.hpp"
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

// Any test that has a symbol and then a word, or the reverse, counts as comparing the two. So
// strcmp($1, "on"), IS_WORD($1, "on") and "on" == $1 all do.
void read_condition(CodeSpan condition, const SymbolLabels& labels, Production& production) {
  auto label = labels.end();
  std::string word;
  for (std::size_t at = 0; at < condition.size(); ++at) {
    const std::string& code = condition[at];
    const auto found = labels.find(at > 0 && condition[at - 1] == "$" ? "$" + code : code);
    if (found != labels.end()) label = found;
    if (code.size() > 2 && code[0] == '"') word = c_unquoted(code);
    const bool compares = label != labels.end() && is_c_name(word) &&
                          std::all_of(word.begin(), word.end(), is_in_c_name);
    if (compares) production.compared_words[label->second].insert(word);
    if (compares || code == "&&" || code == "||") {
      label = labels.end();
      word.clear();
    }
  }
}

// The tokens for identifiers, and the rules that can be just one of those.
std::set<std::string> symbols_for_names(const YaccFile& file) {
  std::multimap<std::string, std::string> rules_that_are;
  for (const Production& production : file.productions) {
    if (production.symbols.size() != 1) continue;
    for_each_expr(production.symbols[0], [&](const Expr& symbol) {
      rules_that_are.emplace(symbol.text, production.rule.text);
    });
  }
  std::vector<std::string> pending;
  for (const auto& [name, token] : file.tokens) {
    if (customary_value(stem_of(name)) == ValueKind::identifier) pending.push_back(name);
  }
  std::set<std::string> symbols;
  while (!pending.empty()) {
    const auto [symbol, is_new] = symbols.insert(pending.back());
    pending.pop_back();
    auto [rule, end] = rules_that_are.equal_range(*symbol);
    for (; is_new && rule != end; ++rule) pending.push_back(rule->second);
  }
  return symbols;
}

}  // namespace

void read_action(std::string_view action, const SymbolLabels& labels, Production& production) {
  const Code code = CProgram().words_of(action);
  production.is_refused |= always_reports_error(code);
  for (CodeSpan rest = code; !rest.empty();) {
    const bool is_if = rest[0] == "if";
    rest = rest.subspan(1);
    if (is_if) read_condition(take_brackets(rest), labels, production);
  }
}

std::vector<AntlrRule> offer_compared_words(YaccFile& file) {
  const std::set<std::string> names = symbols_for_names(file);
  std::set<std::string> spelled;
  std::vector<AntlrRule> rules;
  for (Production& production : file.productions) {
    for (const auto& [index, words] : production.compared_words) {
      Expr& symbol = production.symbols[index];
      if (!names.contains(symbol.text)) continue;
      const Place place = symbol.place;
      symbol = Expr(Kind::choice, place, {symbol});
      for (const std::string& word : words) {
        const std::string token = "WORD_" + word;
        if (file.tokens.contains(token)) continue;
        symbol.parts.push_back(make_text(Kind::rule, place, token));
        // It is guarded, so that the word is still a name everywhere else.
        if (spelled.insert(word).second)
          add_lexer_rules(token, place, "T : {p}? '" + word + "';", rules);
      }
      // Tuning would all but rule out a guarded keyword beside a name.
      for (Expr& part : symbol.parts) part.weight = symbol.parts.size() > 1 ? 1 : -1;
    }
  }
  return rules;
}

}  // namespace fgen::detail::grammar
