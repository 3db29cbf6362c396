// The tokens of a lexer that is written by hand.
#include "fgen/grammar/language/spelling.hpp"

#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

using detail::grammar::spell_tokens;
using detail::grammar::with_spellings;

TEST(Spelling, GuessesFromAliasesAndNames) {
  const Language language = yacc(R"(
    %token T_WHILE tDO LPAREN R_PAREN LESS_LESS GO "goto" WORD "identifier" NUMBER INT NEWLINE END_OF_BLOCK
    %%
    s : T_WHILE LPAREN WORD LESS_LESS NUMBER R_PAREN tDO GO INT NEWLINE | END_OF_BLOCK ;)");
  expect_language(language, {"While (a_1 << 2.5) /* c */ do goto int\n"},
                  {"while (a << 2) do GO int\n"});
  EXPECT_THAT(language.warnings(), ElementsAre(HasSubstr("no known spelling: END_OF_BLOCK.")));
  EXPECT_THAT(spell_tokens(language, {}), HasSubstr("// END_OF_BLOCK : '' ;\n"));
}

TEST(Spelling, KeepsKeywordsApart) {
  expect_language(yacc("%token IF DO\n%%\ns : IF DO ;"), {"if do"}, {"ifdo"});
}

TEST(Spelling, ReadsTablesOfKeywords) {
  const Language language = Language::from_sources(
      {{"lex.c",
        R"(Keyword words[] = {{"sin", 1, BUILTIN}, {"cos", 2, BUILTIN}}; KEYWORD("fin", END))"},
       {"g.y", "%token BUILTIN END\n%%\ns : BUILTIN END ;"}});
  expect_language(language, {"sin fin", "cos fin"}, {"builtin fin", "sin end"});
  EXPECT_THAT(language.warnings(), testing::IsEmpty());
}

const std::string conditions = R"(
  %token ID AND EQ XBEGIN AUTOINCR NO_WAIT SIGIL SIDE_KW IF THEN ELSE FOR WHILE DO
  %%
  s : XBEGIN e | AUTOINCR | NO_WAIT | SIDE_KW ID ';' | IF e THEN s ELSE s | FOR WHILE DO ;
  e : ID | SIGIL ID | e AND e | e EQ e ;)";

TEST(Spelling, KeepsTheGuessesThatTheEvidenceBearsOut) {
  const Language guessed = yacc(conditions);
  expect_language(guessed, {"xbegin a and b == c", "xbegin a && b = c", "autoincr"}, {"no_wait"});
  const Language known = with_spellings(
      guessed,
      {{"BEGIN a && b # this and that"}, {"==", "AUTOINCREMENT", "LEFT", "RIGHT"}, {"no_wait"}});
  expect_language(known,
                  {"begin a && b == left", "autoincrement", "no_wait", "left a;", "right b;"},
                  {"begin a and b", "begin a = b", "xbegin a", "autoincr", "up a;"});
}

TEST(Spelling, LearnsATokenWhereAFileStopsMatching) {
  const Language guessed = yacc(conditions);
  const std::string text = "begin @first == @second && third";
  EXPECT_THAT(spell_tokens(guessed, {{text}, {}, {}}), HasSubstr("SIGIL : '@' ;  // learned"));
  expect_language(with_spellings(guessed, {{text}, {}, {}}), {text}, {"begin sigil a"});
  EXPECT_THAT(spell_tokens(guessed, {{"begin a ) ) @ ( ( ^ b b b"}, {}, {}}),
              Not(HasSubstr("learned")));
}

}  // namespace
}  // namespace fgen::grammar_test
