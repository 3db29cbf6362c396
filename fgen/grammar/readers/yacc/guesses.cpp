// Spells the tokens of a lexer that is written by hand, from keyword tables, aliases and names.
#include <tuple>

#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

struct Custom {
  std::string_view names;
  std::string_view meaning;
};

// What programmers call punctuation. A name is compared without its underscores.
constexpr Custom customary_texts[] = {
    {"lp lparen lpar leftparen openparen parenopen oparen", "("},
    {"rp rparen rpar rightparen closeparen parenclose cparen", ")"},
    {"lbracket lbrack lsquare lsqb leftbracket openbracket obracket", "["},
    {"rbracket rbrack rsquare rsqb rightbracket closebracket cbracket", "]"},
    {"lbrace lcurly leftbrace openbrace obrace", "{"},
    {"rbrace rcurly rightbrace closebrace cbrace", "}"},
    {"semi semicolon", ";"},
    {"comma", ","},
    {"colon", ":"},
    {"dot period", "."},
    {"dotdot", ".."},
    {"ellipsis dotdotdot", "..."},
    {"coloncolon doublecolon", "::"},
    {"plus", "+"},
    {"minus dash", "-"},
    {"star asterisk times mul mult multiply", "*"},
    {"slash divide", "/"},
    {"div", "/ div"},
    {"percent rem", "%"},
    {"mod", "% mod"},
    {"pow power", "^ **"},
    {"caret bitxor", "^"},
    {"tilde bitnot", "~"},
    {"amp ampersand bitand", "&"},
    {"pipe bar vbar bitor", "|"},
    {"bang excl exclamation", "!"},
    {"question qmark quest", "?"},
    {"dollar", "$"},
    {"hash", "#"},
    {"backslash", "\\"},
    {"and", "and &&"},
    {"or", "or ||"},
    {"not", "not !"},
    {"andand land logand logicaland", "&&"},
    {"oror lor logor logicalor", "||"},
    {"eq equal equals", "= =="},
    {"eqeq", "=="},
    {"assign asgn asg", "= :="},
    {"ne neq notequal noteq", "!= <>"},
    {"lt less lessthan", "<"},
    {"gt greater greaterthan", ">"},
    {"le leq lte lessequal lesseq", "<="},
    {"ge geq gte greaterequal greatereq", ">="},
    {"lshift shl lsh shiftleft leftshift", "<<"},
    {"rshift shr rsh shiftright rightshift", ">>"},
    {"inc incr increment plusplus", "++"},
    {"dec decr decrement minusminus", "--"},
    {"pluseq addeq addassign plusassign", "+="},
    {"minuseq subeq subassign minusassign", "-="},
    {"stareq muleq multeq mulassign", "*="},
    {"slasheq diveq divassign", "/="},
    {"arrow ptr", "->"},
    {"concat", "||"},
    {"nl newline eol endofline", "\n"},
    {"func", "func function"},
    {"relop", "< > <= >= == !="},
    {"assignop asgnop", "= += -= *= /="},
};

// And tokens with values. The first is for identifiers.
constexpr Custom customary_patterns[] = {
    {"id ident identifier name var variable symbol sym word label typename",
     "[a-zA-Z_] [a-zA-Z_0-9]*"},
    {"integer int intconst iconst intliteral integerliteral digits decimal", "[0-9]+"},
    {"float real double fconst floatconst floatliteral", "[0-9]+ '.' [0-9]* ([eE] [+-]? [0-9]+)?"},
    {"number num numeric constant", "[0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?"},
    {"string str sconst stringliteral stringconst qstring quotedstring",
     R"('"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\\\n] | '\\' . | '\'\'')* '\'')"},
    {"hex hexnum hexnumber hexconst hexliteral", "'0x' [0-9a-f]+"},
    {"blob xconst hexstring", R"('x\'' ([0-9a-f] [0-9a-f])* '\'')"},
    {"variable param parameter", "[$@] [a-z_0-9]+"},
};
constexpr const Custom& identifiers = customary_patterns[0];

// Comments are guarded, so that an import tries them and a draw does not.
constexpr char customary_blanks[] = R"(
  B : [ \t\r\n\f]+ -> skip;
  B : {p}? ('#' | '//' | '--') ~[\n]* -> skip;
  B : {p}? '/*' .*? '*/' -> skip;)";

std::vector<std::string> words_between(std::string_view text, char separator) {
  std::vector<std::string> words(1);
  for (const char c : text)
    c == separator ? static_cast<void>(words.emplace_back()) : words.back().push_back(c);
  std::erase(words, "");
  return words;
}

const Custom* custom_for(std::span<const Custom> customs, std::string stem) {
  std::erase_if(stem, [](char c) { return c == '_' || c == ' ' || c == '-'; });
  for (const Custom& custom : customs) {
    const std::vector<std::string> names = words_between(custom.names, ' ');
    if (std::count(names.begin(), names.end(), stem) != 0) return &custom;
  }
  return nullptr;
}

// LESS_LESS, ADD_ASSIGN and PERLY_COMMA are read word by word. Empty unless all but a first are
// signs.
std::string signs_in(const std::string& stem) {
  std::string signs;
  for (const std::string& word : words_between(stem, '_')) {
    const Custom* custom = custom_for(customary_texts, word);
    const std::string sign = word == "and"       ? "&"
                             : word == "or"      ? "|"
                             : word == "add"     ? "+"
                             : word == "sub"     ? "-"
                             : custom != nullptr ? words_between(custom->meaning, ' ')[0]
                                                 : "";
    if (sign.empty() && stem.starts_with(word + '_') && word.size() > 3) continue;
    if (sign.empty() || is_letter(sign[0])) return {};
    signs += sign;
  }
  return signs;
}

// T_WHILE, tWHILE, WHILE_KW and WHILE_P all give "while".
std::string stem_of(const std::string& name) {
  const auto is_affix = [](std::string_view word) {
    const std::vector<std::string> affixes =
        words_between("t tk tok token k kw keyword key p sym op lex y yy l", ' ');
    return std::count(affixes.begin(), affixes.end(), word) != 0;
  };
  const auto capital = std::find_if(name.begin(), name.end(), is_upper);
  const bool has_head = capital != name.end() && is_affix({name.begin(), capital});
  std::vector<std::string> words =
      words_between(lower_case(std::string(has_head ? capital : name.begin(), name.end())), '_');
  if (words.size() > 1 && is_affix(words[0])) words.erase(words.begin());
  if (words.size() > 1 && is_affix(words.back()) && words.back() != "key") words.pop_back();
  std::string stem;
  for (const std::string& word : words) stem += (stem.empty() ? "" : "_") + word;
  if (stem.size() > 4 && stem.ends_with("kw")) stem.resize(stem.size() - 2);
  return stem;
}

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
      has_numbers_ |=
          token.uses > 0 && custom_for({&customary_patterns[3], 1}, stem_of(name)) != nullptr;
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
      add_rules("skipped text", parser_.place, blanks, broad_);
      // Keywords must stand apart even where there are no identifiers.
      const auto is_keyword = [](const std::string& text) {
        return text.size() > 1 && is_letter(text[0]);
      };
      if (std::any_of(taken_.begin(), taken_.end(), is_keyword))
        add_rules(invalid_token, parser_.place, "T : [a-zA-Z] [a-zA-Z]+;", broad_);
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

  static void add_rules(const std::string& name, Place place, const std::string& text,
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

  void add(const std::string& name, const std::string& body, bool either_case,
           std::vector<AntlrRule>& rules) const {
    add_rules(name, parser_.tokens.at(name).place,
              (either_case ? "options { caseInsensitive = true; } T : " : "T : ") + body + ";",
              rules);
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
                      custom_for(customary_patterns, lower_case(alias)) == nullptr);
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

  void guess_by_name(Guess& guess) {
    const YaccToken& token = parser_.tokens.at(guess.token);
    const Custom* pattern = custom_for(customary_patterns, lower_case(token.alias));
    if (pattern == nullptr) pattern = custom_for(customary_patterns, guess.stem);
    // Beside identifiers, variables have a sigil.
    if (pattern == &identifiers && taken_.contains(std::string(pattern->meaning)) &&
        guess.stem == "variable")
      pattern = std::end(customary_patterns) - 1;
    for (const std::size_t which : {3, 4}) {
      const Custom& custom = customary_patterns[which];
      const std::string_view name = custom.names.substr(0, custom.names.find(' '));
      if (pattern == nullptr && guess.stem.ends_with(name)) pattern = &custom;
    }
    // Beside a token for all numbers, INT and FLOAT are keywords.
    const bool is_keyword =
        pattern != nullptr && has_numbers_ && !token.has_value &&
        (pattern == &customary_patterns[1] || pattern == &customary_patterns[2]);
    if (pattern != nullptr && !is_keyword) {
      if (taken_.insert(std::string(pattern->meaning)).second &&
          (pattern != &identifiers || !has_name_rule())) {
        guess.patterns = {std::string(pattern->meaning)};
      }
      return;
    }
    const Custom* texts = custom_for(customary_texts, lower_case(token.alias));
    if (texts == nullptr) texts = custom_for(customary_texts, guess.stem);
    // Where || means something else, the logical operators are words.
    if (is_logical(guess.stem) && has_other_bars_) texts = nullptr;
    if (texts != nullptr) {
      has_other_bars_ |= guess.stem == "concat";
      guess.texts = words_between(texts->meaning, ' ');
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
      return custom_for({&identifiers, 1}, stem_of(name)) != nullptr;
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

// An entry is in braces, or in the parentheses of a macro. Its first string is the word, and its
// last token the one that is meant.
void read_keyword_tables(CodeSpan code, const YaccFile& parser, YaccLexer& lexer) {
  constexpr std::size_t longest_entry = 40;
  for (std::size_t at = 1; at < code.size(); ++at) {
    const std::string& before = code[at - 1];
    if (code[at] != "{" && (code[at] != "(" || !is_c_name(before) ||
                            std::any_of(before.begin(), before.end(), is_lower)))
      continue;
    CodeSpan rest = code.subspan(at, std::min(longest_entry, code.size() - at));
    const CodeSpan entry = take_brackets(rest);
    std::string word;
    std::string token;
    for (const CodeSpan field : split_code(entry, ",")) {
      if (field.size() != 1) continue;
      const bool is_string = field[0].size() > 2 && field[0][0] == '"';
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
