#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

const Source word_lexer{"L.g4", "lexer grammar L; HI : 'hi' ; N : [0-9] ; S : ' ' -> skip ;"};
const Source word_parser{"P.g4", "parser grammar P; options { tokenVocab = L; } s : 'hi' N EOF ;"};

TEST(Antlr, LongestMatchWinsThenTheEarliestRule) {
  expect_language(antlr("s : IF ID ; IF : 'if' ; ID : [a-z]+ ; S : ' ' -> skip ;"),
                  {"if iffy", "if i"}, {"if if", "ifx"});
}

TEST(Antlr, LiteralsOfTheParserComeBeforeLexerRules) {
  expect_language(antlr("s : 'do' '-' ID ; ID : [a-z]+ ;"), {"do-x"}, {"do-do"});
}

TEST(Antlr, SetsRangesAndNegation) {
  expect_language(antlr(R"(s : A B C ; A : [a\]\-x-z] ; B : '0'..'2' ; C : '<' ~('>' | [0-9]) ;)"),
                  {"]0<a", "-2<é", "y1<\n"}, {"b0<a", "a3<a", "a0<>", "a0<7"});
}

TEST(Antlr, UnicodeEscapesAndProperties) {
  expect_language(antlr(R"(s : A B C ; A : '\u00e9' '\u{1F600}' ; B : [\p{Script=Greek}] ;
                           C : '-' [\p{Lu}] [\P{Letter}] [\p{InArrows}] [\p{ID_Start}] ;)"),
                  {"é😀λ-Ж1→x"}, {"é😀l-Ж1→x", "é😀λ-ж1→x", "é😀λ-Жx→x", "é😀λ-Ж1→1"});
}

TEST(Antlr, CaseInsensitiveForTheGrammarOrOneRule) {
  expect_language(antlr(R"(options { caseInsensitive = true; } s : 'Été' A B ;
                           A : '-' ~[a-c] ; B options { caseInsensitive = false; } : 'x' ;)"),
                  {"éTÉ-dx", "Été-Dx"}, {"été-Bx", "été-dX"});
}

TEST(Antlr, NonGreedyLoopsStopAtTheFirstEnd) {
  expect_language(antlr("s : C 'x' C ; C : '<' .*? '>' ;"), {"<a>x<b>", "<<>x<>"}, {"<a>>x<>"});
}

TEST(Antlr, LexerRulesMayRecurse) {
  expect_language(antlr("s : C ; C : '(' (C | ~[()])* ')' ;"), {"(a(b(c))d)"}, {"(()"});
  expect_language(antlr("s : C 'x' ; C : '/*' (C | .)*? '*/' ;"),
                  {repeated("/* ", 300) + repeated("*/ ", 299) + "*/x"});
}

// Without a cap on the lexer's work, such a rule takes minutes.
TEST(Antlr, AnAmbiguousRecursiveLexerRuleStaysBounded) {
  const Language language =
      antlr(R"(s : A ; A : [A-Z]+ (.+ (' '* A* 'e' ~[a-z] | ~[a-z] '/'*) | 'a')+? 'A' ;)");
  EXPECT_TRUE(round_trips(language, repeated("B", 60) + "aA"));
}

TEST(Antlr, ModesAndCommands) {
  const Language language = antlr(R"(
      s : (TEXT | OPEN (NAME | STRING)* CLOSE)* EOF ;
      OPEN : '<' -> pushMode(TAG) ;  TEXT : ~'<'+ ;
      mode TAG;  CLOSE : '>' -> popMode ;  NAME : [a-z]+ ;  NUMBER : [0-9] -> type(NAME) ;
                 SPACE : ' ' -> channel(HIDDEN) ;  QUOTE : '"' -> more, mode(QUOTED) ;
      mode QUOTED;  STRING : '"' -> mode(TAG) ;  ANY : . -> more ;)");
  expect_language(language, {"a b<c 1\"x>\" d>e"}, {"<a", "<\"a>", "<A>"});
  EXPECT_THAT(samples(language.gen()), Contains(testing::ContainsRegex("<[^>]*\"[a-z]+\"")));
}

TEST(Antlr, WildcardAndNegationInTheParser) {
  expect_language(antlr("s : . ~(A | 'b') ; A : 'a' ; C : 'c' ;"), {"ac", "bc"}, {"ca", "cb"});
}

TEST(Antlr, LeftRecursionLabelsAndOptions) {
  expect_language(antlr(R"(
      s : e EOF ;
      e : <assoc=right> l=e '^' r=e # Power | e op+=('+' | '-') e # Sum | '-' e # Minus
        | e '?' e ':' e # If | e '!' # Bang | '(' e ')' # Group | 'x' # Atom ;)"),
                  {"x^-x+x!", "x?x?x:x:--(x)"}, {"x+", "x?x", "!x"});
}

TEST(Antlr, CodeIsSkippedWithOneWarning) {
  const Language language = antlr(R"(@parser::members { int f() { return '}' + "}"; /* } */ } }
      s [int a] returns [int[] b] locals [int c] @init { go(); }
        : {ok()}?<fail={"no"}> t[1] {done();} ; catch [E e] { } finally { }
      t [int n] : (options { greedy = false; } : A)+ ;
      A : 'a' {skip();} ;)");
  EXPECT_THAT(language.warnings(), ElementsAre(StartsWith("G.g4:2:18: actions and predicates")));
  expect_language(language, {"aa"}, {""});
}

TEST(Antlr, AGuardedLiteralGivesWayToThePlainOne) {
  expect_language(antlr("s : '{' '}' ; INNER : {inside()}? '}' -> popMode ; CLOSE : '}' ;"),
                  {"{}"});
}

TEST(Antlr, ACapitalisedCommandIsAnAction) {
  const Language language = antlr("s : 'a'+ ; S : ' ' -> Skip ;");
  EXPECT_THAT(language.warnings(), ElementsAre(HasSubstr("Start it in lower case")));
  expect_language(language, {"aa"}, {"a a"});
}

TEST(Antlr, SplitGrammarsLoadInEitherOrder) {
  const Language first = Language::from_sources({word_lexer, word_parser});
  expect_language(first, {"hi 1"});
  EXPECT_EQ(samples(first.gen()), samples(Language::from_sources({word_parser, word_lexer}).gen()));
}

TEST(Antlr, AGrammarOverridesWhatItImports) {
  expect_language(
      Language::from_sources({{"Base.g4", "grammar Base; import Top; t : 'x' ; u : 'u' ;"},
                              {"Top.g4", "grammar Top; import Base; s : t u ; t : 't' ;"},
                              {"Main.g4", "grammar Main; import Top; m : s ;"}}),
      {"tu"}, {"xu"});
}

TEST(Antlr, NamedFilesAreFoundBesideTheGivenOnesAndListed) {
  const fs::path folder = testing::TempDir() + "fgen-grammar-" + std::to_string(getpid());
  detail::make_directory(folder);
  detail::replace_file(folder / "P.g4", word_parser.text);
  detail::replace_file(folder / "L.g4", "lexer grammar L; import Digits; HI : 'hi' ;");
  detail::replace_file(folder / "Digits.g4", "lexer grammar Digits; N : [0-9] ;");
  const Language language = Language::from_files({folder / "P.g4"});
  fs::remove_all(folder);
  EXPECT_EQ(language.sources().size(), 3U);
  expect_language(Language::from_sources(language.sources()), {"hi1"});
}

TEST(Antlr, StartRuleIsTheOneForAWholeFile) {
  EXPECT_EQ(antlr("a : 'a' ; unused : a ; file : a* EOF ;").start_rule(), "file");
  EXPECT_EQ(antlr("a : 'a' | '(' b ')' ; b : a a ;").start_rule(), "a");
  expect_language(antlr(lists, "item"), {"12"});
  expect_language(antlr(lists, "NAME"), {"abc"}, {"12"});
}

TEST(Antlr, EncodingsAndLineEndsChangeNothing) {
  const std::string text = "grammar G; // café\ns : 'é' A ;\nA : [a-c] ;\n";
  const std::string latin1 = "grammar G; // caf\xE9\r\ns : '\xE9' A ;\r\nA : [a-c] ;\r\n";
  std::string little;
  std::string big;
  for (const char c : latin1) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  for (const std::string& form :
       {text, "\xEF\xBB\xBF" + text, latin1, "\xFF\xFE" + little, "\xFE\xFF" + big, little}) {
    EXPECT_THAT(samples(Language::from_sources({{"G.g4", form}}).gen()),
                ElementsAre("éa", "éb", "éc"));
  }
}

}  // namespace
}  // namespace fgen::grammar_test
