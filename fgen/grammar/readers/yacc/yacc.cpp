#include "fgen/grammar/readers/yacc/yacc.hpp"

#include <tuple>

namespace fgen::detail::grammar {

YaccToken& YaccFile::declare(const Name& token) {
  const auto [found, added] = tokens.try_emplace(token.text);
  if (added)
    std::tie(found->second.place, found->second.order) = std::pair(token.place, tokens.size());
  return found->second;
}

std::string YaccFile::token_in_code(const std::string& word) const {
  for (const std::string& head : {prefix, std::string(), std::string("make_"), "make_" + prefix}) {
    if (word.starts_with(head) && tokens.contains(word.substr(head.size())))
      return word.substr(head.size());
  }
  return {};
}

std::string YaccFile::token_with_number(long number) const {
  if (number == 0) return {};
  const std::string character = number < 0x80 ? name_of_char_token(static_cast<char>(number)) : "";
  for (const auto& [name, token] : tokens) {
    if (token.number == number || name == character) return name;
  }
  return {};
}

std::string name_of_char_token(char c) {
  const auto byte = static_cast<unsigned char>(c);
  std::string name = "'";
  if (c == '\n') {
    name += "\\n";
  } else if (byte < ' ' || byte > '~' || c == '\'' || c == '\\') {
    append_hex_escape(byte, name);
  } else {
    name += c;
  }
  return name + "'";
}

void add_lexer_rules(const std::string& name, Place place, const std::string& text,
                     std::vector<AntlrRule>& rules) {
  const Source source{name, text};
  for (AntlrRule& rule : read_antlr_file(source).lexer_rules) {
    rule.name = name;
    rule.place = place;
    for_each_expr(rule.body, [&](Expr& expr) { expr.place = place; });
    for (auto& commands : rule.commands) {
      for (LexerCommand& command : commands) command.name.place = place;
    }
    rules.push_back(std::move(rule));
  }
}

}  // namespace fgen::detail::grammar
