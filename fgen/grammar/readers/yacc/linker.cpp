// Joins a grammar for bison or lemon, its lexer and its corrections into a Syntax.

#include "fgen/grammar/readers/yacc/compared_words.hpp"

namespace fgen::detail::grammar {
namespace {

enum class YaccRole { bison, lemon, flex, code, corrections };

bool has_ending(std::string_view name, std::initializer_list<std::string_view> endings) {
  if (name.ends_with(".in")) name.remove_suffix(3);
  return std::any_of(endings.begin(), endings.end(),
                     [&](auto ending) { return name.ends_with(ending); });
}

// By the file's extension or, if that is not known or is .y, by its text.
YaccRole role_of(const Source& source) {
  const auto has = [&](std::string_view part) {
    return source.text.find(part) != std::string::npos;
  };
  if (has_ending(source.name, {".g4"})) return YaccRole::corrections;
  if (has_ending(source.name, {".l", ".ll", ".lex", ".lpp", ".lxx", ".flex"}))
    return YaccRole::flex;
  if (has_ending(source.name, {".c", ".h", ".cc", ".cpp", ".hpp", ".def", ".inc"}))
    return YaccRole::code;
  if (has_ending(source.name, {".lemon"})) return YaccRole::lemon;
  const bool is_named = has_ending(source.name, {".y", ".yy", ".ypp", ".yxx", ".yacc"});
  if (has("\n%%") || source.text.starts_with("%%"))
    return !is_named && (has("%option") || has("yytext")) && !has("%token") ? YaccRole::flex
                                                                            : YaccRole::bison;
  if (has("::=") && (is_named || !(has("grammar ") || has("'::='") || has("\"")) || has("\n%")))
    return YaccRole::lemon;
  return is_named ? YaccRole::bison : YaccRole::corrections;
}

class YaccLinker {
 public:
  explicit YaccLinker(const Sources& sources) {
    for (const Source& source : sources.files) sources_[role_of(source)].push_back(&source);
    read_parser(sources.files[0]);
  }

  Syntax link() {
    drop_error_productions();
    grammar_.name = {parser_.place.source->name, parser_.place};
    for (const auto& [name, token] : parser_.tokens) {
      if (!is_token_name(name)) grammar_.odd_names.insert(name);
    }
    const ComparedWords words(parser_, grammar_);
    add_parser_rules();
    std::vector<AntlrFile> corrections;
    std::set<std::string> corrected;
    bool either_case = false;
    for (const Source* source : sources_[YaccRole::corrections]) {
      const AntlrFile& file = corrections.emplace_back(read_antlr_file(*source, grammar_));
      either_case |= file.either_case && file.lexer_rules.empty();
      for (const AntlrRule& rule : file.lexer_rules) corrected.insert(rule.name);
      for (const AntlrRule& rule : file.parser_rules) count_uses(rule.body);
    }
    std::vector<Guess> guesses = read_lexer(either_case);
    std::erase_if(guesses, [&](const Guess& guess) { return corrected.contains(guess.token); });
    for (const std::string& name : corrected) lexer_.doubtful.erase(name);
    mark_doubtful();
    link_special_tokens();
    grammar_.lexer_rules = std::move(lexer_.rules);
    for (const AntlrFile& file : corrections) correct(grammar_, file);
    add_fallbacks();
    Syntax syntax = link_antlr(std::move(grammar_));
    syntax.start = parser_.start.text;
    syntax.is_new = syntax.is_bnf = true;
    syntax.guesses = std::move(guesses);
    warn_of_guesses(syntax);
    words.spell(syntax.lexicon);
    if (!lexer_.obscure.empty()) {
      syntax.warnings.push_back(lexer_.obscure.begin()->second.describe(
          "unput, REJECT and this use of yyless are not followed (" +
          std::to_string(lexer_.obscure.size()) +
          " rules in all, the first here). If texts go wrong there, spell the token in a file of "
          "corrections."));
    }
    return syntax;
  }

 private:
  void read_parser(const Source& first) {
    std::vector<const Source*> parsers = sources_[YaccRole::bison];
    const bool is_lemon = parsers.empty();
    parsers.insert(parsers.end(), sources_[YaccRole::lemon].begin(),
                   sources_[YaccRole::lemon].end());
    if (parsers.empty())
      Place{&first}.fail("a lexer has no rules to start from. Give the parser's .y file too.");
    for (const auto* files : {&parsers, &sources_[YaccRole::flex]}) {
      if (files->size() < 2) continue;
      Place{(*files)[1]}.fail("this file and " + (*files)[0]->name +
                              " belong to two grammars. Give one parser and one lexer.");
    }
    parser_.place = {parsers[0]};
    (is_lemon ? read_lemon_file : read_bison_file)(*parsers[0], parser_);
    if (parser_.productions.empty()) parser_.place.fail("this grammar has no rules. Add one.");
    if (parser_.start.text.empty()) parser_.start = parser_.productions[0].rule;
  }

  // Adds to `bad` each rule whose productions are all bad. `is_bad` looks at `bad`, so this repeats
  // until nothing is added.
  template <class IsBad>
  void spread(std::set<std::string>& bad, const IsBad& is_bad) {
    for (int round = 0; round < max_rule_nesting; ++round) {
      std::map<std::string, bool> has_good;
      for (const Production& each : parser_.productions) has_good[each.rule.text] |= !is_bad(each);
      const std::size_t before = bad.size();
      for (const auto& [rule, is_good] : has_good) {
        if (!is_good) bad.insert(rule);
      }
      if (bad.size() == before) return;
    }
  }

  static bool uses_any(const Production& production, const std::set<std::string>& symbols) {
    return std::any_of(production.symbols.begin(), production.symbols.end(),
                       [&](const Expr& symbol) { return symbols.contains(symbol.text); });
  }

  // Drops the productions that need the token `error`. Also marks as refused those that need a rule
  // whose every action reports an error.
  void drop_error_productions() {
    std::set<std::string> errors{"error", "YYerror", "YYUNDEF"};
    const auto is_error = [&](const Production& each) { return uses_any(each, errors); };
    spread(errors, is_error);
    std::erase_if(parser_.productions, is_error);
    std::set<std::string> refused;
    const auto is_refused = [&](const Production& each) {
      return each.is_refused || uses_any(each, refused);
    };
    spread(refused, is_refused);
    for (Production& production : parser_.productions) {
      production.is_refused = is_refused(production) && !refused.contains(production.rule.text);
    }
  }

  void count_uses(const Expr& symbols) {
    for_each_expr(symbols, [&](const Expr& expr) {
      const auto found = parser_.tokens.find(expr.text);
      if (expr.is(Kind::rule) && found != parser_.tokens.end()) ++found->second.uses;
    });
  }

  void add_parser_rules() {
    std::vector<std::string> order;
    std::map<std::string, std::vector<Production>> by_rule;
    for (const Production& production : parser_.productions) {
      const auto& [name, place] = production.rule;
      if (parser_.tokens.contains(name))
        place.fail(quote(name) + " is both a token and a rule. Rename one.");
      if (by_rule[name].empty()) order.push_back(name);
      by_rule[name].push_back(production);
      for (const Expr& symbol : production.symbols) count_uses(symbol);
    }
    if (!by_rule.contains(parser_.start.text)) {
      parser_.start.place.fail("the start symbol " + quote(parser_.start.text) +
                               " has no rule without 'error'. Add one.");
    }
    for (const std::string& name : order) {
      for (AntlrRule& rule : rules_by_precedence(by_rule[name], parser_)) {
        if (is_token_name(rule.name)) grammar_.odd_names.insert(rule.name);
        grammar_.parser_rules.push_back(std::move(rule));
      }
    }
  }

  std::vector<Guess> read_lexer(bool either_case) {
    for (const Source* source : sources_[YaccRole::flex])
      read_flex_file(*source, parser_, either_case, lexer_);
    for (const Source* source : sources_[YaccRole::code]) parser_.program.add(source->text);
    read_keyword_tables(parser_.program.code(), parser_, lexer_);
    if (!parser_.wildcard.empty()) parser_.tokens.at(parser_.wildcard).uses = 0;
    return guess_spellings(parser_, lexer_);
  }

  // An alternative that needs a doubtful token is drawn rarely.
  void mark_doubtful() {
    std::set<std::string>& doubtful = lexer_.doubtful;
    spread(doubtful, [&](const Production& each) { return uses_any(each, doubtful); });
    for (AntlrRule& rule : grammar_.parser_rules) {
      for (Expr& alternative : rule.body.parts) {
        if (doubtful.contains(rule.name)) break;
        for_each_expr(alternative,
                      [&](const Expr& expr) { alternative.rare |= doubtful.contains(expr.text); });
      }
    }
  }

  void link_special_tokens() {
    for (AntlrRule& rule : grammar_.parser_rules) link_special_tokens(rule.body);
    for (const auto& [name, token] : parser_.tokens) {
      if (token.uses > 0) grammar_.tokens.push_back({name, token.place});
    }
  }

  // Replaces lemon's wildcard by any token, and a token that stands for the end of the text by EOF.
  void link_special_tokens(Expr& expr) {
    for (Expr& part : expr.parts) link_special_tokens(part);
    const auto found = parser_.tokens.find(expr.text);
    if (found == parser_.tokens.end()) return;
    const Expr end(Kind::end, expr.place);
    const auto is_spelled = [&](const AntlrRule& rule) { return rule.name == expr.text; };
    if (expr.text == parser_.wildcard) {
      expr.kind = Kind::other_token;
    } else if (found->second.is_end || lexer_.given_at_end.contains(expr.text)) {
      const bool has_text = std::any_of(lexer_.rules.begin(), lexer_.rules.end(), is_spelled);
      expr = has_text ? Expr(Kind::choice, expr.place, {expr, end}) : end;
    }
  }

  // After lemon's `%fallback ID KEY.`, the text of KEY may also be read as an ID.
  void add_fallbacks() {
    std::vector<AntlrRule> rules;
    for (const AntlrRule& keyword : grammar_.lexer_rules) {
      const auto found = parser_.tokens.find(keyword.name);
      if (found == parser_.tokens.end() || found->second.fallback.empty()) continue;
      if (rules.empty() || rules.back().name != found->second.fallback) {
        AntlrRule& rule = rules.emplace_back();
        static_cast<Rule&>(rule) = {found->second.fallback, keyword.place,
                                    Expr(Kind::choice, keyword.place)};
        rule.mode = default_mode;
      }
      rules.back().body.parts.push_back(keyword.body);
      rules.back().body.parts.back().guarded = true;
      rules.back().commands.emplace_back();
    }
    grammar_.lexer_rules.insert(grammar_.lexer_rules.begin(), rules.begin(), rules.end());
  }

  void warn_of_guesses(Syntax& syntax) const {
    constexpr std::size_t most_named = 20;
    std::size_t unknown = 0;
    std::string names;
    for (const Guess& guess : syntax.guesses) {
      if (guess.is_unknown() && ++unknown <= most_named)
        names += (unknown > 1 ? ", " : "") + guess.token;
    }
    if (syntax.guesses.empty()) return;
    const std::size_t guessed = syntax.guesses.size() - unknown;
    std::string message = guessed == 0   ? ""
                          : guessed == 1 ? "the spelling of 1 token is guessed from its name"
                                         : "the spellings of " + std::to_string(guessed) +
                                               " tokens are guessed from their names";
    if (unknown > 0) {
      message += (guessed == 0 ? "" : ", and ") +
                 std::string("these tokens have no known spelling: ") + names +
                 (unknown > most_named ? ", ..." : "");
    }
    syntax.warnings.push_back(
        parser_.tokens.at(syntax.guesses[0].token)
            .place.describe(message +
                            ". The verb `tokens` prints a file of corrections to fill in."));
    for (TokenType& type : syntax.lexicon.types) {
      type.is_reported = std::any_of(syntax.guesses.begin(), syntax.guesses.end(),
                                     [&](const Guess& guess) { return guess.token == type.name; });
    }
  }

  std::map<YaccRole, std::vector<const Source*>> sources_;
  YaccFile parser_;
  YaccLexer lexer_;
  AntlrFile grammar_;
};

}  // namespace

bool is_yacc(const Source& source) {
  const YaccRole role = role_of(source);
  return role != YaccRole::corrections && role != YaccRole::code;
}

bool is_c_file(const Source& source) { return role_of(source) == YaccRole::code; }

Syntax read_yacc(Sources& sources) { return YaccLinker(sources).link(); }

}  // namespace fgen::detail::grammar
