#include "fgen/grammar/readers/yacc/customs.hpp"

#include "fgen/core/environment.hpp"
#include "fgen/grammar/readers/yacc/c_code.hpp"

namespace fgen::detail::grammar {
namespace {

struct Custom {
  std::string_view names;
  std::string_view meaning;
};

// What programmers call punctuation. A name is compared without its underscores.
constexpr Custom custom_texts[] = {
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

// And tokens with values. They are in the order of ValueKind.
constexpr Custom custom_patterns[] = {
    {"id ident identifier name var variable symbol sym word label typename",
     "[a-zA-Z_] [a-zA-Z_0-9]*"},
    {"integer int intconst iconst intliteral integerliteral digits decimal",
     "[0-9]+ | [1-9] [0-9]* | '0x' [0-9a-f]+"},
    {"float real double fconst floatconst floatliteral", "[0-9]+ '.' [0-9]* ([eE] [+-]? [0-9]+)?"},
    {"number num numeric constant", "[0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)?"},
    {"string str sconst stringliteral stringconst qstring quotedstring",
     R"('"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\\\n] | '\\' . | '\'\'')* '\'')"},
    {"hex hexnum hexnumber hexconst hexliteral", "'0x' [0-9a-f]+"},
    {"blob xconst hexstring", R"('x\'' ([0-9a-f] [0-9a-f])* '\'')"},
    {"variable param parameter", "[$@] [a-z_0-9]+"},
};

const Custom* custom_for(std::span<const Custom> customs, std::string_view name) {
  std::string stem(name);
  std::erase_if(stem, [](char c) { return c == '_' || c == ' ' || c == '-'; });
  for (const Custom& custom : customs) {
    const std::vector<std::string> names = split(custom.names, " ");
    if (std::count(names.begin(), names.end(), stem) != 0) return &custom;
  }
  return nullptr;
}

}  // namespace

std::string signs_in(const std::string& stem) {
  std::string signs;
  for (const std::string& word : split(stem, "_")) {
    const Custom* custom = custom_for(custom_texts, word);
    const std::string sign = word == "and"       ? "&"
                             : word == "or"      ? "|"
                             : word == "add"     ? "+"
                             : word == "sub"     ? "-"
                             : custom != nullptr ? split(custom->meaning, " ")[0]
                                                 : "";
    if (sign.empty() && stem.starts_with(word + '_') && word.size() > 3) continue;
    if (sign.empty() || is_letter(sign[0])) return {};
    signs += sign;
  }
  return signs;
}

std::string stem_of(const std::string& name) {
  const auto is_affix = [](std::string_view word) {
    const std::vector<std::string> affixes =
        split("t tk tok token k kw keyword key p sym op lex y yy l", " ");
    return std::count(affixes.begin(), affixes.end(), word) != 0;
  };
  const auto capital = std::find_if(name.begin(), name.end(), is_upper);
  const bool has_head = capital != name.end() && is_affix({name.begin(), capital});
  std::vector<std::string> words =
      split(lower_case(std::string(has_head ? capital : name.begin(), name.end())), "_");
  if (words.size() > 1 && is_affix(words[0])) words.erase(words.begin());
  if (words.size() > 1 && is_affix(words.back()) && words.back() != "key") words.pop_back();
  std::string stem;
  for (const std::string& word : words) stem += (stem.empty() ? "" : "_") + word;
  if (stem.size() > 4 && stem.ends_with("kw")) stem.resize(stem.size() - 2);
  return stem;
}

std::vector<std::string> customary_texts(std::string_view stem) {
  const Custom* custom = custom_for(custom_texts, stem);
  return split(custom != nullptr ? custom->meaning : "", " ");
}

ValueKind customary_value(std::string_view stem) {
  const Custom* custom = custom_for(custom_patterns, stem);
  return custom != nullptr ? static_cast<ValueKind>(custom - custom_patterns) : ValueKind::none;
}

std::string pattern_for(ValueKind kind) {
  return std::string(custom_patterns[static_cast<std::size_t>(kind)].meaning);
}

}  // namespace fgen::detail::grammar
