// Spells the tokens of a lexer that is written by hand, from keyword tables, aliases and names.
#include <tuple>

#include "fgen/grammar/readers/yacc/customs.hpp"
#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {
namespace {

// Comments are guarded, so that an import tries them and a draw does not.
constexpr char customary_blanks[] = R"(
  B : [ \t\r\n\f]+ -> skip;
  B : {p}? ('#' | '//' | '--') ~[\n]* -> skip;
  B : {p}? '/*' .*? '*/' -> skip;)";

bool is_marked_keyword(std::string_view name) {
  return name.ends_with("KW") || name.ends_with("_KEYWORD");
}
bool is_logical(std::string_view stem) { return stem == "and" || stem == "or" || stem == "not"; }

class Guesser {
 public:
  Guesser(const YaccFile& parser, YaccLexer& lexer) : parser_(parser), lexer_(lexer) {
    for (const AntlrRule& rule : lexer.rules) {
      spelled_.insert(rule.name);
      if (rule.body.parts[0].is(Kind::literal)) taken_.insert(lower_case(rule.body.parts[0].text));
    }
    for (const auto& [name, token] : parser.tokens) {
      if (token.uses > 0 && !token.is_end) order_.push_back(name);
      marked_keywords_ += is_marked_keyword(name) ? 1 : 0;
      has_numbers_ |= token.uses > 0 && customary_value(stem_of(name)) == ValueKind::number;
    }
    // Of two tokens that want one spelling, that which is named just so gets it, or the commoner.
    const auto claim = [&](const std::string& name) {
      const std::string stem = stem_of(name);
      return std::tuple(stem.starts_with("id"), !is_logical(stem), stem.size() == name.size(),
                        parser.tokens.at(name).uses);
    };
    std::stable_sort(order_.begin(), order_.end(),
                     [&](auto& a, auto& b) { return claim(a) > claim(b); });
  }

  std::vector<Guess> guess() {
    const bool is_by_hand = lexer_.rules.empty();
    std::erase_if(order_, [&](const std::string& name) { return spell_surely(name); });
    for (const std::string& name : order_) {
      Guess& guess = guesses_.emplace_back(Guess{name, stem_of(name)});
      if (is_by_hand || lexer_.looks_up) guess_by_name(guess);
      if (!guess.is_unknown())
        add(name, guess.body(), true, guess.patterns.empty() ? exact_ : broad_);
    }
    if (is_by_hand) {
      std::string blanks = customary_blanks;
      if (taken_.contains("\n")) blanks.erase(blanks.find("\\n"), 2);
      add_lexer_rules("skipped text", parser_.place, blanks, broad_);
      // Keywords must stand apart even where there are no identifiers.
      const auto is_keyword = [](const std::string& text) {
        return text.size() > 1 && is_letter(text[0]);
      };
      if (std::any_of(taken_.begin(), taken_.end(), is_keyword))
        add_lexer_rules(invalid_token, parser_.place, "T : [a-zA-Z] [a-zA-Z]+;", broad_);
    }
    // The last rules of a flex file are for any character, and so must come last here too.
    lexer_.rules.insert(lexer_.rules.begin(), exact_.begin(), exact_.end());
    lexer_.rules.insert(is_by_hand ? lexer_.rules.end() : first_catch_all(), broad_.begin(),
                        broad_.end());
    std::sort(guesses_.begin(), guesses_.end(), [&](const Guess& a, const Guess& b) {
      return parser_.tokens.at(a.token).order < parser_.tokens.at(b.token).order;
    });
    return guesses_;
  }

 private:
  std::vector<AntlrRule>::iterator first_catch_all() {
    return std::find_if(lexer_.rules.begin(), lexer_.rules.end(), [](const AntlrRule& rule) {
      return rule.body.parts[0].set.contains('a') && rule.body.parts[0].set.contains('0') &&
             rule.mode == default_mode;
    });
  }

  void add(const std::string& name, const std::string& body, bool either_case,
           std::vector<AntlrRule>& rules) const {
    add_lexer_rules(
        name, parser_.tokens.at(name).place,
        (either_case ? "options { caseInsensitive = true; } T : " : "T : ") + body + ";", rules);
  }

  // By a flex rule, a table, or a literal or an alias that is the token's text.
  bool spell_surely(const std::string& name) {
    const bool is_spelled = spelled_.contains(name);
    if (!is_spelled && stem_of(name) == "eof") lexer_.given_at_end.insert(name);
    Guess sure{name, {}};
    std::string alias = name[0] == '"' || name[0] == '\'' ? name : parser_.tokens.at(name).alias;
    const bool is_quoted = alias.size() > 2 &&
                           (alias[0] == '`' ? '\'' : alias[0]) == alias.back() &&
                           (alias.back() == '\'' || alias.back() == '"');
    if (name[0] == '\'') {
      alias = c_unquoted(name);
    } else if (is_quoted) {
      alias = alias.substr(1, alias.size() - 2);
    }
    const bool is_text =
        is_quoted || (alias.find(' ') == alias.npos &&
                      (alias.size() < 3 || alias[0] != '<' || !is_letter(alias[1])) &&
                      customary_value(lower_case(alias)) == ValueKind::none);
    if (const auto found = lexer_.listed.find(name);
        found != lexer_.listed.end() && (!is_spelled || lexer_.looks_up)) {
      sure.texts = found->second;
    } else if (!alias.empty() && is_text && !is_spelled &&
               (lexer_.rules.empty() || lexer_.looks_up)) {
      sure.texts = {alias};
    }
    for (const std::string& text : sure.texts) taken_.insert(lower_case(text));
    // The code that reads a table may well ignore case.
    if (!sure.is_unknown()) add(name, sure.body(), alias.empty(), exact_);
    return is_spelled || !sure.is_unknown() || lexer_.given_at_end.contains(name);
  }

  ValueKind value_of(const Guess& guess) const {
    const YaccToken& token = parser_.tokens.at(guess.token);
    ValueKind kind = customary_value(lower_case(token.alias));
    if (kind == ValueKind::none) kind = customary_value(guess.stem);
    if (kind == ValueKind::none && guess.stem.ends_with("number")) return ValueKind::number;
    if (kind == ValueKind::none && guess.stem.ends_with("string")) return ValueKind::string;
    // Beside identifiers, variables have a sigil.
    if (guess.stem == "variable" && taken_.contains(pattern_for(ValueKind::identifier)))
      return ValueKind::variable;
    // Beside a token for all numbers, INT and FLOAT are keywords.
    const bool is_type = kind == ValueKind::integer || kind == ValueKind::real;
    return is_type && has_numbers_ && !token.has_value ? ValueKind::none : kind;
  }

  void guess_by_name(Guess& guess) {
    if (const ValueKind kind = value_of(guess); kind != ValueKind::none) {
      if (taken_.insert(pattern_for(kind)).second &&
          (kind != ValueKind::identifier || !has_name_rule()))
        guess.patterns = {pattern_for(kind)};
      return;
    }
    std::vector<std::string> texts =
        customary_texts(lower_case(parser_.tokens.at(guess.token).alias));
    if (texts.empty()) texts = customary_texts(guess.stem);
    // Where || joins strings, the logical operators are words.
    has_other_bars_ |= guess.stem == "concat";
    if (!texts.empty() && !(is_logical(guess.stem) && has_other_bars_)) {
      guess.texts = texts;
    } else if (is_marked_keyword(guess.token) && 4 * marked_keywords_ < order_.size()) {
      guess.is_class = true;  // as TYPE_KW is, among keywords with plain names
    } else if (is_c_name(guess.stem) && guess.stem.find_first_of("_.-") == guess.stem.npos) {
      guess.texts = {guess.stem};
    } else if (const std::string signs = signs_in(guess.stem); !signs.empty()) {
      guess.texts = {signs};
    }
    std::erase_if(guess.texts,
                  [&](const std::string& text) { return !taken_.insert(text).second; });
  }

  bool has_name_rule() const {
    return std::any_of(spelled_.begin(), spelled_.end(), [](const std::string& name) {
      return customary_value(stem_of(name)) == ValueKind::identifier;
    });
  }

  const YaccFile& parser_;
  YaccLexer& lexer_;
  std::vector<std::string> order_;
  std::set<std::string> spelled_;
  std::set<std::string> taken_;  // spellings, in lower case
  std::size_t marked_keywords_ = 0;
  bool has_numbers_ = false;
  bool has_other_bars_ = false;
  std::vector<Guess> guesses_;
  std::vector<AntlrRule> exact_;
  std::vector<AntlrRule> broad_;
};

}  // namespace

std::vector<Guess> guess_spellings(const YaccFile& parser, YaccLexer& lexer) {
  return Guesser(parser, lexer).guess();
}

}  // namespace fgen::detail::grammar
