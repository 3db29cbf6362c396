// Joins JSON grammar files into a Syntax.
#include <algorithm>
#include <map>

#include "fgen/grammar/readers/json/json.hpp"

namespace fgen::detail::grammar {
namespace {

using Numbers = std::map<std::string, std::uint32_t>;

// Turns each string that is the name of a rule into a use of that rule.
void link(Rule& user, const Numbers& numbers, bool strings_may_be_names) {
  for_each_expr(user.body, [&](Expr& expr) {
    if (expr.text.empty() || (expr.is(Kind::literal) && !strings_may_be_names)) return;
    const std::string& text = expr.text;
    if (const auto found = numbers.find(text); found != numbers.end()) {
      expr.kind = Kind::rule;
      expr.index = found->second;
      return;
    }
    const bool has_brackets = name_length(text) == text.size();
    // Without a word in it, as in <=>, it is an operator.
    if (has_brackets && std::none_of(text.begin(), text.end(), [](char c) {
          return is_letter(c) || is_digit(c) || (c & 0x80) != 0;
        })) {
      expr.kind = Kind::literal;
    } else if (has_brackets || expr.is(Kind::rule)) {
      expr.place.fail("rule " + quote(user.name) + " uses " + quote(text) +
                      ", which the grammar does not define. Define it" +
                      (has_brackets
                           ? "; or, if it is plain text, write its '<' as a string of its own."
                           : "."));
    }
  });
}

// Fails for a correction that nothing uses, and warns of a rule that is named only inside plain
// text.
void check_uses(Syntax& syntax, std::size_t first_added) {
  std::vector<bool> used(syntax.rules.size());
  std::map<std::string_view, const Expr*> in_texts;
  for (const Rule& rule : syntax.rules) {
    for_each_expr(rule.body, [&](const Expr& expr) {
      if (expr.is(Kind::rule)) used[expr.index] = true;
      for (std::string_view rest = expr.text; expr.is(Kind::literal) && !rest.empty();
           rest.remove_prefix(1)) {
        if (name_length(rest) > 0) in_texts.emplace(rest.substr(0, name_length(rest)), &expr);
      }
    });
  }
  for (std::size_t i = 0; i < used.size(); ++i) {
    const Rule& rule = syntax.rules[i];
    if (used[i]) continue;
    if (i >= first_added && rule.name != "<start>") {
      rule.place.fail("rule " + quote(rule.name) +
                      " replaces no rule of the grammar, and no rule uses it. Correct its name.");
    }
    if (const auto found = in_texts.find(rule.name); found != in_texts.end()) {
      syntax.warnings.push_back(found->second->place.describe(
          "in a list, " + quote(found->second->text) + " is plain text, so nothing uses rule " +
          quote(rule.name) + ". Make the name a string of its own."));
    }
  }
}

}  // namespace

// The file with the most rules is the grammar, and the others correct it.
Syntax read_json_grammar(Sources& sources) {
  Syntax syntax;
  std::vector<JsonFile> files;
  for (const Source& source : sources.files) {
    split_alternatives(files.emplace_back(read_json_file(source)), syntax.warnings);
  }
  const auto grammar = std::max_element(
      files.begin(), files.end(), [](auto& a, auto& b) { return a.rules.size() < b.rules.size(); });
  std::rotate(files.begin(), grammar, grammar + 1);
  Numbers numbers;
  for (const JsonFile& file : files) {
    bool replaces = &file == files.data();
    for (const Rule& rule : file.rules) {
      replaces |= !numbers.emplace(rule.name, numbers.size()).second;
    }
    if (replaces) continue;
    file.rules[0].place.fail(
        "this file replaces no rule of the grammar. Give one JSON grammar, and "
        "only files that correct it.");
  }
  syntax.rules.resize(numbers.size());
  for (JsonFile& file : files) {
    for (Rule& rule : file.rules) {
      link(rule, numbers, !file.quotes_texts);
      syntax.rules[numbers[rule.name]] = rule;
    }
  }
  check_uses(syntax, files[0].rules.size());
  if (files[0].has_pairs) syntax.start = syntax.rules[0].name;
  if (files[0].quotes_texts && numbers.contains("Start")) syntax.start = "Start";
  if (files[0].quotes_texts && numbers.contains("START")) syntax.start = "START";
  return syntax;
}

}  // namespace fgen::detail::grammar
