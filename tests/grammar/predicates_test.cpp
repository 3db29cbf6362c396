// Lexer predicates, whose truth is unknown, and how text is written.
#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(Predicates, MayBeFalseForATokenThatWouldWin) {
  expect_language(antlr("s : (ID '=' ID END)+ EOF ; END : {first()}? ' '+ | '\\n' ;"
                        "ID : [a-z]+ ; S : ' '+ -> skip ;"),
                  {"a = b\n", "a=b c=d\n"}, {"a = = b\n"});
}

TEST(Predicates, TheParserTellsAPatternFromADivision) {
  const Language language = antlr(R"(
      s : e EOF ;  e : e '/' e | '(' e ')' | PATTERN | ID ;
      PATTERN : '/' ~[/\n]+ {allowed()}? '/' ;  ID : [a-z]+ ;  S : ' ' -> skip ;)");
  expect_language(language, {"(a) / b / c", "/a(/ / /)b/", "a / (b / c)"}, {"/a/ c"});
}

TEST(Predicates, ManyDoubtfulTokensStayLinear) {
  const Language language = antlr("s : (A | B)* EOF ; A : {p()}? 'x' 'x'? ; B : 'x' ;");
  EXPECT_TRUE(round_trips(language, repeated("x", 20'000)));
}

TEST(Predicates, HiddenRivalsDoNotCrowdOutAToken) {
  const Language language = yacc("%token A\n%%\ns : A ;", "%%\n\" \"*$ ;\n[ \\n] ;\na$ return A;");
  EXPECT_TRUE(round_trips(language, repeated("  \n", 300) + "a\n"));
}

TEST(Predicates, AGuardedEmptyTokenMayEndTheTextInAnotherMode) {
  expect_language(antlr("s : A B ; A : 'a' ; B : {p()}? -> pushMode(M) ; mode M; C : 'c' ;"), {"a"},
                  {"ac"});
}

TEST(Predicates, AGuardedTokenMayChangeTheMode) {
  expect_language(antlr(R"(
      s : e EOF ;  e : ID | '{' e CLOSE | QUOTE (TEXT | HOLE e BACK)* QUOTE ;
      BACK : {inQuote()}? '}' -> popMode ;  CLOSE : '}' ;  ID : [a-z]+ ;
      QUOTE : '`' -> pushMode(IN) ;
      mode IN;  END : '`' -> type(QUOTE), popMode ;  HOLE : '#{' -> pushMode(DEFAULT_MODE) ;
                TEXT : ~[`#]+ ;)"),
                  {"`a#{b}c`", "`#{{`#{a}`}}`"}, {"`#{a`"});
}

TEST(Predicates, DrawsPreferSpellingsWithoutOneAndVaryAHiddenSwitch) {
  const Language language = antlr(R"(
      s : (GO | DO | TO | NO)+ EOF ;
      OPEN : ('<?a' | '<?bb' | {old()}? '<%') -> channel(HIDDEN), pushMode(CODE) ;
      mode CODE;  GO : 'go;' ;  DO : 'do;' ;  TO : 'to;' ;  NO : 'no;' ;)");
  const std::set<std::string> texts = samples(language.gen());
  EXPECT_THAT(texts, Each(StartsWith("<?")));
  EXPECT_THAT(texts, Contains(StartsWith("<?a")));
  EXPECT_THAT(texts, Contains(StartsWith("<?bb")));
  expect_language(language, {"<%go;", "<?bbgo;"});
}

TEST(Text, MostTokensHaveASpaceBetweenThem) {
  const Language language =
      antlr("s : ('(' VAR N ')')+ ; VAR : '$' [a-z]+ ; N : [0-9]+ ; S : ' '+ -> skip ;");
  const std::set<std::string> texts = samples(language.gen());
  const auto glued = std::count_if(texts.begin(), texts.end(), [](const std::string& text) {
    return text.find("($") != std::string::npos;
  });
  EXPECT_LT(glued * 5, std::ssize(texts));
}

TEST(Text, PlainCharactersOutnumberEscapes) {
  const Language language =
      antlr(R"(s : T ; T : '"' ('\\' [nt] | '\\u' [0-9] [0-9] | ~["\\])+ '"' ;)");
  const std::set<std::string> texts = samples(language.gen());
  const auto escaped = std::count_if(texts.begin(), texts.end(), [](const std::string& text) {
    return text.find('\\') != std::string::npos;
  });
  EXPECT_GT(escaped, 0);
  EXPECT_LT(escaped * 3, std::ssize(texts));
}

TEST(Text, HoldsNoSurrogates) {
  const Language language = antlr(
      R"(s : ID ; ID : (~[\u0000-\u007F\uD800-\uDBFF] | [\uD800-\uDBFF] [\uDC00-\uDFFF])+ ;)");
  for (const std::string& text : samples(language.gen())) {
    for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
      length = detail::utf8_length(std::string_view(text).substr(at));
      ASSERT_GT(length, 0U) << text;
    }
  }
  EXPECT_THAT(samples(antlr(R"(s : '\uD83D\uDE00' ;)").gen()), ElementsAre("😀"));
}

TEST(Text, ThePropertiesOfAntlrsManual) {
  expect_language(antlr(R"(s : A ; A : [\p{Alnum}] [\p{Bidi_Class=R}] [\p{Blank}] [\p{XDigit}]
                           [\p{EmojiPresentation=EmojiDefault}] [\p{Grapheme_Cluster_Break=LF}] ;)"),
                  {"éא F😀\n"}, {"-א F😀\n", "éa F😀\n", "éא G😀\n", "éא F©\n"});
}

TEST(Text, ATypeMayBeGivenByItsNumber) {
  expect_language(antlr("s : A B ; A : 'a' ; B : 'b' ; C : 'c' -> type(1) ;"), {"ab", "cb"},
                  {"ac"});
}

}  // namespace
}  // namespace fgen::grammar_test
