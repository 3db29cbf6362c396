// Turns a merged ANTLR grammar into a Syntax: numbers for names, patterns for lexer rules.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "fgen/grammar/readers/antlr/antlr.hpp"

namespace fgen::detail::grammar {
namespace {

class AntlrLinker {
 public:
  explicit AntlrLinker(AntlrFile grammar) : grammar_(std::move(grammar)) {}

  Syntax link() {
    if (grammar_.parser_rules.empty()) {
      grammar_.name.place.fail("grammar " + quote(grammar_.name.text) +
                               " has no parser rule. Add one, with a name in lower case.");
    }
    number_names();
    for (AntlrRule& rule : grammar_.parser_rules) {
      link_parser_expr(rule.body, rule);
      syntax_.rules.push_back(std::move(rule));
    }
    number_types();
    for (AntlrRule& rule : grammar_.lexer_rules) {
      link_lexer_rule(rule);
      if (!rule.fragment) add_patterns(rule);
      lexicon().rules.push_back(std::move(rule));
    }
    if (!grammar_.indentation.empty()) link_indentation();
    syntax_.is_new = grammar_.is_corrected || lexicon().indentation;
    lexicon().modes = modes_.size();
    warn_of_code();
    return std::move(syntax_);
  }

 private:
  using Numbers = std::map<std::string, std::uint32_t, std::less<>>;

  Lexicon& lexicon() { return syntax_.lexicon; }

  std::uint32_t type_of(const std::string& name, Place place, bool declared = true) {
    const auto [found, added] = types_.emplace(name, types_.size());
    if (added) lexicon().types.push_back({name, declared});
    if (types_.size() > max_token_types) {
      place.fail("the grammar has more than " + std::to_string(max_token_types) +
                 " kinds of token. Merge some into one lexer rule.");
    }
    return found->second;
  }

  void number_names() {
    type_of("EOF", {});
    modes_.emplace(default_mode, 0);
    for (const Name& name : grammar_.tokens) type_of(name.text, name.place);
    for (const AntlrRule& rule : grammar_.parser_rules) {
      parser_rules_.emplace(rule.name, parser_rules_.size());
    }
    for (const AntlrRule& rule : grammar_.lexer_rules) {
      lexer_rules_.emplace(rule.name, &rule - grammar_.lexer_rules.data());
      modes_.emplace(rule.mode, modes_.size());
      for (const std::string& mode : rule.further_modes) modes_.emplace(mode, modes_.size());
      if (rule.fragment) continue;
      const std::uint32_t type = type_of(rule.name, rule.place);
      const Expr* literal = sole_literal(rule);
      if (literal != nullptr && !literal->guarded) {
        literals_.emplace(literal->text, type);
        unguarded_.emplace(rule.mode, literal->text);
      }
    }
    for (const AntlrRule& rule : grammar_.lexer_rules) {
      const Expr* literal = sole_literal(rule);
      if (literal != nullptr && !rule.fragment)
        literals_.emplace(literal->text, types_.at(rule.name));
    }
  }

  static const Expr* sole_literal(const AntlrRule& rule) {
    if (rule.is_refusal) return nullptr;
    const std::vector<Expr>& parts = rule.body.parts;
    return parts.size() == 1 && parts[0].is(Kind::literal) ? parts.data() : nullptr;
  }

  // Lists the types in the order in which ANTLR numbers them, for `-> type(1)`.
  void number_types() {
    for (const Pattern& implicit : lexicon().patterns) by_number_.push_back(implicit.type);
    for (const Name& name : grammar_.tokens) by_number_.push_back(types_.at(name.text));
    for (const AntlrRule& rule : grammar_.lexer_rules) {
      const std::vector<LexerCommand>& commands = rule.commands[0];
      if (rule.fragment || std::any_of(commands.begin(), commands.end(), [](auto& command) {
            return command.name.text == "type" || command.name.text == "more";
          })) {
        continue;
      }
      const std::uint32_t type = types_.at(rule.name);
      if (std::count(by_number_.begin(), by_number_.end(), type) == 0) by_number_.push_back(type);
    }
  }

  std::uint32_t type_of_argument(const Name& name) {
    if (!is_digit(name.text[0])) return type_of(name.text, name.place);
    const std::size_t number = std::strtoul(name.text.c_str(), nullptr, 10);
    return number - 1 < by_number_.size() ? by_number_[number - 1] : type_of(name.text, name.place);
  }

  void link_indentation() {
    const std::vector<Name>& names = grammar_.indentation;
    const auto type = [&](std::size_t which) {
      const auto found = types_.find(names[which].text);
      if (found == types_.end() || names[which].text == names[(which + 1) % 3].text) {
        names[which].place.fail(
            "the grammar has no token " + quote(names[which].text) +
            " for this. Name those for the end of a line, and for the start and "
            "the end of a block.");
      }
      lexicon().types[found->second].declared = true;
      return found->second;
    };
    declare_indentation(syntax_, {type(0), type(1), type(2)}, names[1].place);
  }

  // Whether the rule has a predicate, and the same literal as a rule without one.
  bool gives_way(const AntlrRule& rule) const {
    const Expr* literal = sole_literal(rule);
    return literal != nullptr && literal->guarded &&
           unguarded_.contains({rule.mode, literal->text});
  }

  // The token type of a literal in a parser rule. If no lexer rule is exactly that literal, it gets
  // a type of its own, whose pattern wins ties with every lexer rule.
  std::uint32_t type_of_literal(const Expr& literal) {
    if (const auto found = literals_.find(literal.text); found != literals_.end()) {
      return found->second;
    }
    if (grammar_.role == AntlrFile::Role::parser) {
      literal.place.fail("no lexer rule is exactly " + quote(literal.text) +
                         ". Add one to the lexer grammar, or use the token's name.");
    }
    Pattern& pattern = lexicon().patterns.emplace_back();
    pattern.body = literal;
    pattern.body.guarded = pattern.body.rare = false;  // the parser's predicate, not the token's
    pattern.type = type_of("'" + literal.text + "'", literal.place);
    return literals_[literal.text] = pattern.type;
  }

  void link_parser_expr(Expr& expr, const Rule& rule) {
    if (expr.is(Kind::literal)) {
      expr.index = type_of_literal(expr);
      expr.kind = Kind::token;
      expr.parts.clear();
    } else if (expr.is(Kind::rule) && grammar_.is_token(expr.text)) {
      expr.index = type_of(expr.text, expr.place, false);
      expr.kind = Kind::token;
    } else if (expr.is(Kind::rule)) {
      expr.index = number_of(parser_rules_, expr, rule);
    }
    for (Expr& part : expr.parts) {
      link_parser_expr(part, rule);
      if (expr.is(Kind::other_token) && !part.is(Kind::token) && !part.is(Kind::end)) {
        part.place.fail("'~' in a parser rule takes only tokens. List them here.");
      }
    }
  }

  std::uint32_t number_of(const Numbers& rules, const Expr& use, const Rule& user) const {
    const auto found = rules.find(use.text);
    if (found != rules.end()) return found->second;
    const std::string uses = "rule " + quote(user.name) + " uses " + quote(use.text);
    if (grammar_.is_token(user.name) && !grammar_.is_token(use.text)) {
      use.place.fail(uses + ", but a lexer rule cannot use a parser rule. Make it a fragment.");
    }
    use.place.fail(uses + ", which no grammar defines. Define it, or correct the name.");
  }

  void link_lexer_rule(AntlrRule& rule) const {
    for_each_expr(rule.body, [&](Expr& expr) {
      if (expr.is(Kind::rule)) expr.index = number_of(lexer_rules_, expr, rule);
    });
  }

  void add_patterns(const AntlrRule& rule) {
    const auto add = [&](const Expr& body, const std::vector<LexerCommand>& commands) {
      Pattern pattern;
      pattern.body = body;
      pattern.mode = modes_.at(rule.mode);
      pattern.type = types_.at(rule.name);
      pattern.gives_way = gives_way(rule);
      pattern.looks_ahead = rule.looks_ahead;
      for (const LexerCommand& command : commands) apply(command, pattern);
      for (const std::string& mode : rule.further_modes) {
        for_each_expr(body, [&](const Expr&) { copies_.add(rule.place); });
        lexicon().patterns.emplace_back(pattern).mode = modes_.at(mode);
      }
      lexicon().patterns.push_back(std::move(pattern));
    };
    if (std::all_of(rule.commands.begin(), rule.commands.end(),
                    [](const auto& commands) { return commands.empty(); })) {
      return add(rule.body, {});
    }
    for (std::size_t i = 0; i < rule.commands.size(); ++i) {
      add(rule.body.parts[i], rule.commands[i]);
    }
  }

  std::uint32_t mode_of(const LexerCommand& command) const {
    const std::string& name = command.argument.text;
    if (const auto found = modes_.find(name); found != modes_.end()) return found->second;
    if (name.size() == 1 && is_digit(name[0]) && modes_.size() > name[0] - std::size_t{'0'}) {
      return name[0] - '0';
    }
    command.name.place.fail("no mode with rules is called " + quote(name) +
                            ". Declare it with 'mode', or correct the name.");
  }

  void apply(const LexerCommand& command, Pattern& pattern) {
    const std::string& name = command.name.text;
    const std::string& argument = command.argument.text;
    if (name == "skip") {
      pattern.outcome = Pattern::Outcome::skip;
    } else if (name == "more") {
      pattern.outcome = Pattern::Outcome::more;
    } else if (name == "type" && !argument.empty()) {
      pattern.outcome = Pattern::Outcome::token;
      pattern.type = type_of_argument(command.argument);
      lexicon().types[pattern.type].declared = true;
    } else if (name == "channel" && !argument.empty()) {
      pattern.hidden = argument != "0" && argument != "DEFAULT_TOKEN_CHANNEL";
    } else if (name == "mode") {
      pattern.mode_changes.push_back({Pattern::ModeChange::set, mode_of(command)});
    } else if (name == "pushMode") {
      pattern.mode_changes.push_back({Pattern::ModeChange::push, mode_of(command)});
    } else if (name == "popMode") {
      pattern.mode_changes.push_back({Pattern::ModeChange::pop, 0});
    } else if (is_upper(name[0])) {
      // ANTLR turns Skip or Channel(C) into an action in the target language.
      if (!std::exchange(warned_of_command_, true)) {
        syntax_.warnings.push_back(command.name.place.describe(
            "with a capital letter, " + quote(name) +
            " is an action and is skipped. Start it in lower case to make it a lexer command."));
      }
    } else {
      command.name.place.fail(quote(name) +
                              " is no lexer command. Use skip, more, popMode, type(T), "
                              "channel(C), mode(M) or pushMode(M).");
    }
  }

  void warn_of_code() {
    if (grammar_.code.empty() || grammar_.is_corrected) return;
    syntax_.warnings.push_back(grammar_.code[0].describe(
        "actions and predicates are skipped (" + std::to_string(grammar_.code.size()) +
        " in all, the first here), so inputs may break the rules that they enforce."));
  }

  AntlrFile grammar_;
  Syntax syntax_;
  Numbers parser_rules_;
  Numbers lexer_rules_;
  Numbers types_;
  Numbers literals_;
  Numbers modes_;
  std::vector<std::uint32_t> by_number_;
  std::set<std::pair<std::string, std::string>> unguarded_;  // (mode, literal) with no predicate
  ElementCounter copies_;
  bool warned_of_command_ = false;
};

}  // namespace

Syntax link_antlr(AntlrFile grammar) { return AntlrLinker(std::move(grammar)).link(); }

Syntax read_antlr(Sources& sources) { return link_antlr(merge_antlr_files(sources)); }

}  // namespace fgen::detail::grammar
