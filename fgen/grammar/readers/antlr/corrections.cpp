// Applies a file of corrections to a merged grammar.
#include <algorithm>
#include <tuple>

#include "fgen/grammar/readers/antlr/antlr.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_super(const Expr& expr) { return expr.is(Kind::rule) && expr.text == "super"; }

// Puts the alternatives of `old` in place of each `super`.
void inherit(AntlrRule& rule, const AntlrRule& old) {
  AntlrRule own = rule;
  rule.body.parts.clear();
  rule.commands.clear();
  const auto replace = [&](const auto& self, Expr& expr) -> void {
    if (is_super(expr)) {
      expr.kind = Kind::choice;
      expr.parts = old.body.parts;
      expr.text.clear();
      return;
    }
    for (Expr& part : expr.parts) self(self, part);
  };
  for (std::size_t i = 0; i < own.body.parts.size(); ++i) {
    Expr& alternative = own.body.parts[i];
    // An alternative that is only `super` becomes the old alternatives one by one, not a group of
    // them, so that they keep their commands and their left recursion.
    const bool is_spliced =
        is_super(alternative) && !alternative.guarded && own.commands[i].empty();
    replace(replace, alternative);
    for (std::size_t j = 0; j < (is_spliced ? old.commands.size() : 1); ++j) {
      rule.body.parts.push_back(is_spliced ? old.body.parts[j] : alternative);
      rule.commands.push_back(is_spliced ? old.commands[j] : own.commands[i]);
    }
  }
}

using Names = std::set<std::string_view>;

void add_uses(const std::vector<AntlrRule>& rules, Names& used) {
  for (const AntlrRule& rule : rules) {
    for_each_expr(rule.body, [&](const Expr& expr) {
      if (!expr.is(Kind::rule) || expr.text != rule.name) used.insert(expr.text);
    });
  }
}

// A hidden token stays hidden, unless the new rule has commands or the parser reads the token.
void keep_hidden(AntlrRule& rule, const AntlrRule& old, const Names& parsed) {
  const auto is_empty = [](const auto& commands) { return commands.empty(); };
  const auto hides = [](const LexerCommand& command) {
    return command.name.text == "skip" || command.name.text == "channel";
  };
  if (parsed.contains(rule.name) || old.commands.back().size() != 1 ||
      !hides(old.commands.back()[0]) ||
      !std::all_of(rule.commands.begin(), rule.commands.end(), is_empty)) {
    return;
  }
  std::fill(rule.commands.begin(), rule.commands.end(), old.commands.back());
}

// Returns the corrections that replace no rule. `parsed` has the names that parser rules use.
std::vector<AntlrRule> replace_rules(std::vector<AntlrRule>& rules,
                                     const std::vector<AntlrRule>& corrections,
                                     const Names& parsed = {}) {
  const auto named = [&](std::string_view name) {
    return std::find_if(rules.begin(), rules.end(),
                        [&](const AntlrRule& rule) { return rule.name == name; });
  };
  std::vector<AntlrRule> added;
  for (AntlrRule rule : corrections) {
    const auto old = named(rule.name);
    if (old == rules.end()) {
      added.push_back(std::move(rule));
      continue;
    }
    keep_hidden(rule, *old, parsed);
    bool inherits = false;
    for_each_expr(rule.body, [&](const Expr& expr) { inherits |= is_super(expr); });
    const auto is_twin = [&](const AntlrRule& other) { return other.name == rule.name; };
    if (!inherits) rules.erase(std::remove_if(old + 1, rules.end(), is_twin), rules.end());
    if (named("super") == rules.end()) inherit(rule, *old);
    if (!rule.has_mode)
      std::tie(rule.mode, rule.further_modes) = std::tie(old->mode, old->further_modes);
    rule.fragment |= old->fragment;
    *old = std::move(rule);
  }
  return added;
}

// Fails for a new rule that nothing uses. Its name is likely misspelt, and it would correct
// nothing.
void require_uses(const AntlrFile& grammar, const std::vector<AntlrRule>& added) {
  Names used;
  add_uses(grammar.parser_rules, used);
  add_uses(grammar.lexer_rules, used);
  for (const Name& name : grammar.indentation) used.insert(name.text);
  for (const AntlrRule& rule : added) {
    const Expr& first = rule.body.parts[0];
    bool has_purpose =
        used.contains(rule.name) || !rule.commands[0].empty() ||
        (grammar.is_token(rule.name) && used.contains(first.text) && !first.text.empty());
    // A rule that ends in EOF is a new start.
    for_each_expr(rule.body, [&](const Expr& expr) { has_purpose |= expr.is(Kind::end); });
    if (has_purpose) continue;
    rule.place.fail("rule " + quote(rule.name) + " replaces no rule of grammar " +
                    quote(grammar.name.text) + ", and no rule uses it. Correct its name.");
  }
}

void require_modes(const AntlrFile& grammar, const AntlrFile& corrections) {
  Names modes{default_mode};
  for (const AntlrFile* file : {&grammar, &corrections}) {
    for (const AntlrRule& rule : file->lexer_rules) {
      if (file == &grammar) modes.insert(rule.mode);
      modes.insert(rule.further_modes.begin(), rule.further_modes.end());
      for (const auto& commands : rule.commands) {
        for (const LexerCommand& command : commands) modes.insert(command.argument.text);
      }
    }
  }
  for (const AntlrRule& rule : corrections.lexer_rules) {
    if (modes.contains(rule.mode)) continue;
    rule.place.fail("rule " + quote(rule.name) + " is in mode " + quote(rule.mode) +
                    ", which the grammar lacks and no rule enters. Correct its name.");
  }
}

}  // namespace

void correct(AntlrFile& grammar, const AntlrFile& corrections) {
  require_modes(grammar, corrections);
  Names parsed;
  add_uses(grammar.parser_rules, parsed);
  add_uses(corrections.parser_rules, parsed);
  for (const Name& name : corrections.indentation) parsed.insert(name.text);
  std::vector<AntlrRule> added =
      replace_rules(grammar.lexer_rules, corrections.lexer_rules, parsed);
  // The earlier rule wins a tie, and a new keyword must win over identifiers.
  grammar.lexer_rules.insert(grammar.lexer_rules.begin(), added.begin(), added.end());
  for (const AntlrRule& rule : replace_rules(grammar.parser_rules, corrections.parser_rules)) {
    grammar.parser_rules.push_back(rule);
    added.push_back(rule);
  }
  grammar.tokens.insert(grammar.tokens.end(), corrections.tokens.begin(), corrections.tokens.end());
  if (!corrections.indentation.empty()) grammar.indentation = corrections.indentation;
  // A literal that is no token yet becomes one.
  grammar.role = AntlrFile::Role::combined;
  grammar.is_corrected = true;
  require_uses(grammar, added);
}

}  // namespace fgen::detail::grammar
