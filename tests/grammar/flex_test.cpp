#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

// The texts of token A.
Language flex_token(const std::string& pattern, const std::string& definitions = {}) {
  return yacc("%token A\n%%\ns : A ;",
              "%option nodefault\n" + definitions + "\n%%\n" + pattern + " return A;");
}

TEST(Flex, ReadsPatterns) {
  expect_language(flex_token(R"(\101\x42"c d"\.{D}{2,3})", "D 0|1"), {"ABc d.01", "ABc d.110"},
                  {"ABc d.0", "1"});
  expect_language(flex_token(R"([]a-c-]{-}[b][[:^alpha:]]{+}[x])"), {"]1", "-x", "cé"},
                  {"b1", "ay"});
  expect_language(flex_token("(?i:a(?-i:b))(?x: c /* d */ )(?s:.)(?#e)$x"), {"Abc\n$x"},
                  {"ABc.$x"});
  expect_language(flex_token("if[a-c]", "%option case-insensitive"), {"IFb", "ifC"}, {"ifd"});
  expect_language(flex_token("ab{2}", "%option caseless lex-compat nocaseless"), {"abab"},
                  {"abb", "ABAB"});
}

TEST(Flex, TakesHighBytesForUtf8) {
  expect_language(flex_token(R"([a-z\200-\377]+)"), {"né", "😀"}, {"1"});
  expect_language(flex_token(R"([\xC2-\xDF][\x80-\xBF]|"\xE2\x82\xAC")"), {"é", "€"}, {"あ", "a"});
}

TEST(Flex, LeavesOutARuleThatMatchesNoCharacter) {
  expect_language(yacc("%token A\n%%\ns : A | 'b' ;", "%%\n[\\x80-\\xBF] return A;\nb return 'b';"),
                  {"b"}, {""});
}

TEST(Flex, FindsTheTokenThatAnActionReturns) {
  const Language language = yacc(R"(
    %define api.token.prefix {TOK_}
    %token A B C D E F UNUSED
    %%
    s : A B C D E F '+' '-' ;)",
                                 R"(
%{
#define GIVE(name) do { last = 0; return TOK_##name; } while (0)
%}
%%
a     |
aa    return (TOK_A);
b     { if (too_long()) { yyerror("}"); return TOK_UNUSED; }
        GIVE(B); }
c     return yy::parser::make_C(loc);
d     return strict ? TOK_UNUSED : checked(TOK_D);
e     push_parse(state, TOK_E);
f     { int token = TOK_F; return token; }
[-+*] return (int) yytext[0];
" "
.     fprintf(stderr, "odd");
%%
static int checked(int token) { if (!token) exit(1); return token; })");
  expect_language(language, {"abcdef+-", "aa b c d e f + -"},
                  {"abcdef-+", "abcdef+*", "abcdef+-?"});
}

TEST(Flex, FollowsAnElseAfterAStatementWithNoBraces) {
  const Language language = yacc("%token A B C\n%%\ns : A '!' | B '?' | C ;", R"(
%{
#define SET(token) do { last = token; } while (0)
%}
%x OUT IN
%%
x       if (odd()) last = A; else last = B; return last;
y       if (odd()) SET(A); else SET(B); return last;
[<(]    if (*yytext == '(') BEGIN(OUT); else BEGIN(IN);
<IN>c   BEGIN(INITIAL); return C;
<OUT>.  yyerror();
.       return *yytext;)");
  expect_language(language, {"x!", "x?", "y!", "y?", "<c"}, {"(c", "c"});
}

TEST(Flex, FindsATokenByItsNumberOrByALaterCharacter) {
  const Language language = yacc("%token A 300 B 0x12D\n%%\ns : A B ';' '+' '-' ;", R"(%%
x    return 300;
y    return (301);
z    return 59;
\\.  return yytext[1];
.    yyerror();)");
  expect_language(language, {R"(xyz\+\-)"}, {"xyz+-", R"(xyz\-\+)", R"(ab;\+\-)"});
  EXPECT_THAT(language.warnings(), ElementsAre());
}

TEST(Flex, MakesOneTokenOfAStringThatIsCollected) {
  const Language language = yacc("%token TEXT\n%%\ns : TEXT | s ',' TEXT ;", R"~(
%x QUOTED REMARK
%%
\"          BEGIN(QUOTED);
<QUOTED>{
  \"        { BEGIN INITIAL; return TEXT; }
  \\.|[^"]  add(yytext);
}
"(*"        BEGIN REMARK;
<REMARK>"*)" BEGIN 0;
<REMARK>.|\n ;
"/*"        { while (input() != '/') {} }
.           return *yytext;)~");
  expect_language(language, {R"~("a\"b",(* " *)""/* , */)~"}, {"\"a", "(*\"\""});
  EXPECT_THAT(samples(language.gen()), Contains(MatchesRegex("\"[a-zA-Z]{3,}\"")));
}

TEST(Flex, FollowsFunctionsThatPushAndPop) {
  const Language language = yacc(R"(%token QUOTE TEXT OPEN CLOSE
    %%
    e : 'x' | '(' e ')' | QUOTE parts QUOTE ;
    parts : | parts TEXT | parts OPEN e CLOSE ;)",
                                 R"~(
%s PLAIN HOLE
%x STRING
%%
x          return 'x';
"("        return enter(yytext[0]);
")"        return leave(YY_START);
'          yy_push_state(STRING); return QUOTE;
<STRING>'  yy_pop_state(); return QUOTE;
<STRING>"$(" return enter(OPEN);
<STRING>[^'$]+ return TEXT;
%%
int enter(int token) {
  int state = 0;
  switch (token) { case OPEN: state = HOLE; break; case '(': state = PLAIN; }
  yy_push_state(state);
  return token;
}
int leave(int state) { yy_pop_state(); if (state == HOLE) return CLOSE; return ')'; })~");
  expect_language(language, {"'a)$(('$(x)'))b'"}, {"'$(x'", "x)"});
}

TEST(Flex, DrawsOneLevelOfWhatACounterNests) {
  const std::pair<std::string, std::string> steps[] = {{"n++", "--n==0"},
                                                       {"++yyextra->n", "yyextra->n--==1"},
                                                       {"(get()->n)++", "--(get()->n) == 0"},
                                                       {"n += 1", "(n -= 1) == 0"},
                                                       {"n = n + 1", "(n = n - 1) == 0"},
                                                       {"ENTER", "leave()"}};
  for (const auto& [up, down] : steps) {
    const Language language = yacc("%token TEXT\n%%\ns : TEXT ;", R"(
%{
#define ENTER n++
int leave() { return --n == 0; }
%}
%x M
%%
"<"       { BEGIN(M); n = 1; }
<M>[a-z]  add();
<M>"<"    { )" + up + R"(; add(); }
<M>">"    { if ()" + down + ") { BEGIN(INITIAL); return TEXT; } }");
    expect_language(language, {"<a>", "<a<b>c>"}, {"<a"});
    EXPECT_THAT(samples(language.gen()), Each(MatchesRegex("<[a-z]*>"))) << up;
  }
}

TEST(Flex, DrawsOneLevelIfOneRuleOpensAllLevels) {
  const Language language = yacc("%token TEXT\n%%\ns : TEXT ;", R"(
%x M
%%
<*>"<"    { if (n++ == 0) BEGIN(M); }
<M>">"    { if (--n == 0) { BEGIN(INITIAL); return TEXT; } }
<M>[a-z]  ;
.         yyerror();)");
  expect_language(language, {"<a>", "<a<b>c>"}, {"<a"});
  EXPECT_THAT(samples(language.gen()), Each(MatchesRegex("<[a-z]*>")));
}

TEST(Flex, SpellsTheKeywordsThatAnActionComparesWithTheText) {
  const Language language = yacc("%token A B C NAME\n%%\ns : A NAME B C ;", R"(
%%
[a-zA-Z]+  { if (!strcmp(yytext, "if") || std::string(yytext) == "when") return A;
             else if (yyleng == 2 && 0 == strcasecmp("do", yytext)) return B;
             return other(yytext); }
" "        ;
%%
int other(const char* text) { if (strcmp(text, "od")) return NAME; return C; })");
  expect_language(language, {"if x do od", "when iff DO od"},
                  {"x x do od", "if if do od", "if x do OD"});
}

TEST(Flex, FindsKeywordsInACopyOrByTheirLength) {
  for (const std::string test : {"yylval.s = strdup(yytext); if (!strcmp(yylval.s, \"if\"))",
                                 "char* s = yytext; if (strcmp(s, \"if\") == 0)",
                                 "if (yyleng == 2 && !memcmp(yytext, \"if\", 2))"}) {
    expect_language(yacc("%token IF NAME\n%%\ns : IF '.' NAME ;",
                         "%%\n[a-z]+ { " + test + " return IF; return NAME; }\n. return *yytext;"),
                    {"if.iff"}, {"iff.a", "if.if"});
  }
  expect_language(yacc("%token IF\n%%\ns : IF ;", R"(%%
[a-zA-Z]+  { for (p = yytext; *p; ++p) *p = tolower(*p); if (!strcmp(yytext, "if")) return IF; })"),
                  {"if", "If"});
}

TEST(Flex, FollowsALongChainOfKeywords) {
  std::string tokens;
  std::string chain;
  for (int i = 0; i < 300; ++i) {
    tokens += " K" + std::to_string(i);
    chain += "if (!strcmp(yytext, \"w" + std::to_string(i) + "\")) return K" + std::to_string(i) +
             "; else ";
  }
  expect_language(
      yacc("%token" + tokens + "\n%%\ns : K0 | K299 ;", "%%\nw[0-9]+ { " + chain + "yyerror(); }"),
      {"w0", "w299"}, {"w1"});
}

TEST(Flex, TakesTheCaseOfACharacter) {
  const Language language = yacc("%token A B C D\n%%\ns : A B C D ;", R"(
%%
[-+]   { switch (*yytext) { default: break; case '+': return A; } return B; }
@[xy]  { switch (yytext[1]) { case 'x': return C; default: return D; } }
.      yyerror();)");
  EXPECT_THAT(samples(language.gen()), ElementsAre("+-@x@y"));
}

TEST(Flex, FollowsACaseAfterTheDefault) {
  const Language language = yacc("%token SHORT LONG\n%%\ns : SHORT '.' LONG ;", R"(
%%
[a-z]+  { switch (yyleng) { default: return LONG; case 1: return SHORT; } }
"."     return '.';)");
  expect_language(language, {"a.bb"}, {"a."});
}

TEST(Flex, TriesWhatCodeOrAContextDecides) {
  const Language language = yacc(R"(%token NAME TYPE CALL MARK LAST SECRET
    %%
    s : MARK TYPE NAME LAST | CALL '(' LAST | '!' SECRET ;)",
                                 R"(
%x BY_PARSER
%%
^#          return MARK;
[a-z]+      return is_type(yytext) ? TYPE : NAME;
[a-z]+/"("  return CALL;
[(!]        return yytext[0];
<BY_PARSER>[0-9]+ return SECRET;
<<EOF>>     return LAST;)");
  expect_language(language, {"#int a", "f(", "!12"}, {"#a", "f"});
}

TEST(Flex, NeverPartsTokensByARuleWithAContext) {
  expect_language(yacc("%token A\n%%\ns : A A | 'b' ;",
                       "%option nodefault\n%%\na+ return A;\nb return 'b';\n#.*$ ;"),
                  {"b"});
}

TEST(Flex, GivesTextBack) {
  const Language language = yacc("%token A B WHOLE REAL DOTS\n%%\ns : A B | WHOLE DOTS REAL ;", R"(
%x AFTER
%%
a             BEGIN(AFTER); return A;
<AFTER>x      ;
<AFTER>.|\n   yyless(0); BEGIN(INITIAL);
b             return B;
[0-9]+".."    yyless(yyleng - 2); return WHOLE;
[0-9]+"."     return REAL;
".."          return DOTS;
__END__       yyterminate();
!             unput('b');)");
  expect_language(language, {"ab", "axxb", "1..2.", "ab __END__ a a"}, {"axb b", "__END__ ab"});
  EXPECT_THAT(language.warnings(), ElementsAre(StartsWith("g.l:12:1: unput")));
}

TEST(Flex, GoesBackToASavedStartCondition) {
  expect_language(yacc("%token A B\n%%\ns : A B A ;", R"(
%x IN REMARK
%%
a              yy_push_state(IN); yy_push_state(IN); return A;
<IN>b          { while (depth()) yy_pop_state(); return B; }
<INITIAL,IN>#  caller = YY_START; BEGIN(REMARK);
<REMARK>#      BEGIN(caller);
<REMARK>.      ;
<IN>.          yyerror();)"),
                  {"aba", "#a#a#a#ba"}, {"a##aba"});
}

TEST(Flex, DrawsALineEndBeforeATokenThatStartsALine) {
  const Language language =
      yacc("%token A MARK\n%%\ns : A MARK ;", "%%\n^# return MARK;\na return A;\n[ \\n] ;");
  EXPECT_THAT(samples(language.gen()), Each(HasSubstr("\n#")));
}

TEST(Flex, NeverDrawsAKeywordAsTheNameThatItMayBe) {
  const Language language = yacc("%token NAME LET\n%%\ns : NAME | LET '!' ;", R"(%%
let {
#ifdef HAS_LET
  return LET;
#else
  return NAME;
#endif
}
[a-z]+ return NAME;
! return '!';)");
  EXPECT_TRUE(round_trips(language, "let"));
  EXPECT_THAT(samples(language.gen()), testing::AllOf(Contains("let !"), Not(Contains("let"))));
}

TEST(Flex, GuessesOnlyTheTokensThatAreLookedUp) {
  const std::string parser = "%token NAME WHILE\n%%\ns : NAME | WHILE NAME ;";
  expect_language(
      yacc(parser, "%%\n[a-z]+ { if (k = find(yytext)) return k->token; return NAME; }"),
      {"while a"});
  const Language plain = yacc(parser, "%%\n[a-z]+ return NAME;");
  expect_language(plain, {"while"}, {"while a"});
  EXPECT_THAT(plain.warnings(), ElementsAre(HasSubstr("no known spelling: WHILE.")));
}

}  // namespace
}  // namespace fgen::grammar_test
