#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

std::string antlr_error(const std::string& rules) {
  return error_of([&] { antlr(rules); });
}

// r0 : r1 ... ; and so on, `count` times.
std::string chain(int count, int uses, const std::string& last) {
  std::string rules;
  for (int i = 0; i < count; ++i) {
    rules += "r" + std::to_string(i) + " :" + repeated(" r" + std::to_string(i + 1), uses) + ";\n";
  }
  return rules + "r" + std::to_string(count) + " : " + last + ";";
}

TEST(GrammarErrors, SayWhereAndWhat) {
  const std::pair<const char*, const char*> cases[] = {
      {"s : t ;", "G.g4:2:5: rule 's' uses 't', which no grammar defines. Define it"},
      {"s : 'é' NAME ;", "G.g4:2:9: rule 's' uses 'NAME', which no grammar defines. Is the lexer"},
      {"s : t ;\nt : '(' t ')' ;", "G.g4:3:1: rule 't' never ends"},
      {"s : 'a'\nt : 'b' ;", "G.g4:3:3: found ':', but expected ';' to end rule 's'"},
      {"s : 'a ;", "G.g4:2:5: this literal or set is still open"},
      {"s : 'a' ; s : 'b' ;", "G.g4:2:11: rule 's' is defined twice"},
      {"s : [a] ;", "G.g4:2:5: a parser rule cannot hold a [set]"},
      {"s : A ; A : s ;", "G.g4:2:13: rule 'A' uses 's', but a lexer rule cannot"},
      {"s : A ; A : [z-a] ;", "G.g4:2:14: this range runs backwards"},
      {"s : A ; A : [\\p{Nope}] ;", "G.g4:2:16: no Unicode property is called 'Nope'"},
      {"s : A ; A : '\\u12' ;", "G.g4:2:18: found ''' in an escape"},
      {"s : A ; A : 'a' -> jump ;", "G.g4:2:20: 'jump' is no lexer command"},
      {"s : A ; A : 'a' -> mode(M) ;", "G.g4:2:20: no mode with rules is called 'M'"},
      {"s : A ; A : A 'a' | 'b' ;", "G.g4:2:9: this lexer rule is too complex"},
      {"import Other; s : 'a' ;", "G.g4:2:8: the imported grammar 'Other' is missing"},
      {"s : 'a' { ;", "G.g4:2:9: this block has no end"},
      {"A : 'a' ;", "G.g4:1:9: grammar 'G' has no parser rule"},
  };
  for (const auto& [rules, message] : cases) EXPECT_THAT(antlr_error(rules), StartsWith(message));
}

TEST(GrammarErrors, NameWhatIsMissingFromTheCall) {
  const auto error = [](const std::string& text) {
    return error_of([&] { Language::from_sources({{"F.g4", text}}); });
  };
  EXPECT_THAT(error("parser grammar P; options { tokenVocab = L; } s : A ;"),
              StartsWith("F.g4:1:42: the lexer grammar 'L' is missing. Give L.g4 too"));
  EXPECT_THAT(error("lexer grammar L; A : 'a' ;"), HasSubstr("Give the parser grammar too"));
  EXPECT_THAT(error(""), StartsWith("F.g4:1:1: expected 'grammar Name;'"));
  EXPECT_THAT(error_of([] { antlr(lists, "items"); }), HasSubstr("Did you mean 'item'?"));
  EXPECT_THAT(error_of([] { Language::from_files({"absent.g4"}); }),
              StartsWith("absent.g4: cannot read this grammar: No such file"));
}

TEST(GrammarErrors, WhatCannotBeWrittenIsLeftOutWithAWarning) {
  const Language shadowed = antlr("s : A | B ; A : [ab] ; B : 'b' ;");
  EXPECT_THAT(shadowed.warnings(),
              ElementsAre(StartsWith("G.g4:2:9: rule 's' uses 'B', which the")));
  const Language endless = antlr("s : 'a' | t ; t : 'b' t ;");
  EXPECT_THAT(endless.warnings(), ElementsAre(HasSubstr("rule 't' never ends")));
  EXPECT_THAT(samples(endless.gen()), ElementsAre("a"));
  const Language needed = antlr("tokens { INDENT } s : 'a' INDENT 'b' ;");
  EXPECT_THAT(needed.warnings(), ElementsAre(HasSubstr("it is written as nothing")));
  EXPECT_THAT(samples(needed.gen()), ElementsAre("ab"));
}

TEST(GrammarErrors, ValuesThatEndInEmptyTokensImport) {
  const std::pair<const char*, const char*> cases[] = {
      {"s : A ; A : EOF -> pushMode(M) ; mode M; C : 'c' ;", ""},
      {"s : B A ; B : 'b' ; A : 'a'*? -> pushMode(M) ; mode M; C : 'c' ;", "b"},
      {"s : B A C ; B : 'b' ; A : -> pushMode(M) ; mode M; C : -> popMode ;", "b"},
  };
  for (const auto& [rules, text] : cases) {
    const Language language = antlr(rules);
    EXPECT_THAT(samples(language.gen()), ElementsAre(text)) << rules;
    const auto imported = language.import(text);
    EXPECT_TRUE(imported.whole) << rules;
    EXPECT_EQ(language.render(imported.choices), text) << rules;
  }
  EXPECT_FALSE(antlr("s : 'a' END ; END : ';' | EOF ;").import("a").whole);
}

TEST(GrammarErrors, LimitsAreRefusals) {
  EXPECT_THAT(antlr_error("s : " + repeated("(", 100'000)), HasSubstr("nest more than 100 deep"));
  EXPECT_THAT(antlr_error("s : " + repeated("~", 100'000)), HasSubstr("nest more than 100 deep"));
  EXPECT_THAT(antlr_error(std::string(5 << 20, ' ')), HasSubstr("may have 4 MiB"));
  EXPECT_THAT(antlr_error(chain(5000, 1, "'a'")), HasSubstr("250 levels of rules"));
  EXPECT_THAT(antlr_error(chain(60, 2, "'a'")), HasSubstr("over 100000 symbols"));
  EXPECT_THAT(antlr_error(chain(60, 2, "")), HasSubstr("over 100000 symbols"));
  for (const char* pattern : {"(a{0,9999}){0,9999}", "((){0,9999}){0,9999}"}) {
    EXPECT_THAT(error_of([&] { Language::from_regex(pattern); }), HasSubstr("500000 elements"));
  }
}

TEST(GrammarErrors, JsonGrammars) {
  const std::pair<const char*, const char*> cases[] = {
      {R"({"<s>": [["<t>"]]})", "g.json:1:11: rule '<s>' uses '<t>', which the grammar does not"},
      {R"({"<s>": [["<s>"]]})", "g.json:1:2: rule '<s>' never ends"},
      {R"({"<s>": []})", "g.json:1:2: rule '<s>' has nothing to choose from"},
      {"{\"<s>\":\n [[1]]}", "g.json:2:4: found '1', but expected a string"},
      {R"({"<s>": ["\x"]})", "g.json:1:12: JSON has no escape 'x'"},
      {R"({"<s>": [["a", {"prob": 2}]]})", "g.json:1:26: '2' is no probability"},
      {"{}", "g.json:1:3: the grammar has no rules"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(error_of([&] { json(each.first); }), StartsWith(each.second));
  }
}

TEST(GrammarErrors, RegularExpressions) {
  const std::pair<const char*, const char*> cases[] = {
      {"a(b", ":1:2: this '(' is never closed"},
      {"a)", ":1:2: this ')' closes nothing"},
      {"[a", ":1:1: this '[' is never closed"},
      {"a**", ":1:3: '*' has nothing to repeat"},
      {"a{3,2}", ":1:2: write counts as"},
      {"(a)\\1", ":1:4: '\\1' is not supported"},
      {"(?=a)", ":1:1: lookaround is not supported"},
      {"a^b", ":1:2: an anchor can only stand"},
      {"[^\\s\\S]", ":1:1: this class matches nothing"},
  };
  for (const auto& each : cases) {
    EXPECT_THAT(error_of([&] { Language::from_regex(each.first); }), HasSubstr(each.second));
  }
}

}  // namespace
}  // namespace fgen::grammar_test
