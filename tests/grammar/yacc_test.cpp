#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(Bison, ReadsDeclarationsAndSkipsCode) {
  const Language language = yacc(R"(
    %{ #include <a> /* %% */ %}
    %code requires { struct S { char c = '}'; const char* s = R"x(})x"; }; }
    %define api.value.type {std::variant<int, std::vector<int>>}
    %token <std::pair<int, int>> NUM 300 _("number") LE "<=" STOP 0
    %destructor { free($$); } <*> NUM
    %start top
    %%
    list.of-sums: %empty | list.of-sums[old] sum { /* } */ } ';' ;;
      | list.of-sums error ';'
    top[result]: list.of-sums STOP
    %left "<=";
    sum: "number" | sum <int>{ $$ = "}"; }[mid] "<=" NUM %prec LE %dprec 2 | sum '\'' "?!"
    %%
    int main() {})");
  EXPECT_EQ(language.start_rule(), "top");
  expect_language(language, {"", "1;", "1 <= 2.5; 3'?!;"}, {";", "1", "error;", "number;"});
}

const std::string operators = R"(
  %token NUM
  %left '|'
  %nonassoc '<' '>'
  %left '+'
  %precedence "try"
  %%
  e : e '|' e | e '<' e | e '>' e | e '+' e | '-' e | e '!' | '(' e ')' | NUM
    | "try" e | "try" e "catch" e ;)";

TEST(Bison, KeepsOutWhatPrecedenceMakesASyntaxError) {
  expect_language(yacc(operators),
                  {"1<2", "1<2|3>4", "(1<2)<3", "1+2<-3+4!", "try (1|2) catch 3|4", "try 1|2"},
                  {"1<2<3", "1<2+3>4", "1<-2<3", "try 1|2 catch 3"});
}

TEST(Bison, RarelyDrawsWhatAnActionRefuses) {
  const Language language =
      yacc("%%\ns : 'a' 'b' | 'c' { if (x) YYERROR; } | 'd' { yyerror(\"\"); };");
  Random random(1);
  std::map<char, int> counts;
  for (int i = 0; i < 400; ++i) ++counts[sample(language.gen(), random)[0]];
  EXPECT_GT(counts['c'], 100);
  EXPECT_LT(counts['d'], 10);
  EXPECT_TRUE(round_trips(language, "d"));
}

TEST(Bison, DrawsTheWordsThatAnActionComparesWithAName) {
  const Language language =
      yacc(R"(%token IDENT NUMBER
    %%
    s : 'a' { f(); } name { if (!strcmp($3, "fast") || "slow" == $3) g("not_compared"); }
      | 'b' IDENT[mode] NUMBER { if (has_type($3, "no_name") && is($mode, "safe")) {} }
      | 'c' name ;
    name : IDENT ;)",
           "%%\n[abc] return *yytext;\n[a-z_]+ return IDENT;\n1 return NUMBER;\n\" \"");
  const std::set<std::string> drawn = samples(language.gen());
  for (const char* text : {"a fast", "a slow", "b safe 1"}) EXPECT_THAT(drawn, Contains(text));
  for (const char* word : {"not_compared", "no_name", "c fast"})
    EXPECT_THAT(drawn, Each(Not(HasSubstr(word))));
  expect_language(language, {"a other", "a safe", "c fast", "a faster"}, {"b safe no_name"});
}

TEST(Bison, FindsAComparisonHoweverItIsWritten) {
  for (const std::string action :
       {"$$ = strcmp($<text>1, \"fast\") ? 1 : 0;", "$$ = $[mode] == \"fast\";",
        "char* copy = $mode; if (!strcmp(copy, \"fast\")) {}"}) {
    const Language language =
        yacc("%token X\n%%\ns : X[mode] { " + action + " } ;", "%%\n[a-z]+ return X;");
    EXPECT_THAT(samples(language.gen()), Contains(HasSubstr("fast"))) << action;
  }
}

TEST(Bison, DrawsAComparedWordAsTheLexerReadsIt) {
  const Language language = yacc(R"(%token SET NAME TEXT
    %%
    s : SET NAME { if (is($2, "READ-ONLY") || is($2, "set") || is($2, "1st")) {}
                   if (!strcmp($2, "self")) YYERROR; }
      | TEXT { if (is($1, "yes")) {} } ;)",
                                 R"(%%
set           return SET;
[a-z-]+       return NAME;
'[a-z]*'      return TEXT;
" "           ;
.             yyerror();)");
  const std::set<std::string> drawn = samples(language.gen());
  for (const char* text : {"set read-only", "'yes'"}) EXPECT_THAT(drawn, Contains(text));
  for (const char* text : {"set set", "set 1st", "set self"})
    EXPECT_THAT(drawn, Not(Contains(text)));
  EXPECT_THAT(language.warnings(), ElementsAre());
}

TEST(Bison, DrawsAComparedWordInAStringThatIsCollected) {
  const Language language = yacc("%token TEXT\n%%\ns : TEXT { if (is($1, \"yes\")) {} } '.' ;", R"(
%x S
%%
'         BEGIN(S);
<S>[a-z]+ add();
<S>'      BEGIN(INITIAL); return TEXT;
.         return *yytext;)");
  EXPECT_THAT(samples(language.gen()), Contains("'yes'."));
  expect_language(language, {"'yes'.", "'no'."}, {"yes."});
}

TEST(Lemon, DrawsTheWordsThatAnActionComparesWithAName) {
  const Language language =
      yacc("%token_class id ID|KEY.\ns ::= USE id( X ). { if (X.n == 3 && cmp(X.z, \"all\")) {} }");
  EXPECT_THAT(samples(language.gen()), Contains("use all"));
}

TEST(Bison, KeepsTheLanguageWhenItFindsOptionalPartsAndLists) {
  const Language language = yacc(R"(%%
    s : 'x' 'y' | 'w' 'x' 'y' | 'x' 'y' 'z' | 'x' | '[' list ']' ;
    list : head 'a' | head 'b' 'c' ;
    head : | list ',' ;)");
  expect_language(language,
                  {"x", "xy", "wxy", "xyz", "[a]", "[bc,a,a]", "[" + repeated("a,", 3000) + "a]"},
                  {"wx", "wxyz", "xz", "[]", "[a,]", "[,a]"});
}

TEST(Bison, KeepsOnceWhatAlternativesShare) {
  const Language language = yacc(R"(%%
    s : 'x' n 'a' 'z' | 'y' | 'x' n 'b' 'b' 'z' | 'x' n 'z' | 'x' n 'a' 'z' 'z' ;
    n : '1' | '2' '2' ;)");
  expect_language(language, {"x1az", "x22bbz", "x1z", "x1azz", "y"},
                  {"x1bbzz", "x1zz", "x1", "yz"});
  // So the choice between `a` and `bb` comes after that of `n`, and an edit of it keeps `n`.
  const std::string first = language.import("x22az").choices;
  const std::string second = language.import("x22bbz").choices;
  EXPECT_EQ(first.substr(0, 3), second.substr(0, 3));
}

TEST(Bison, TheShortestNameIsItsFirstToken) {
  const Language language = yacc("%%\nname : id | 's' ;  id : word | 'k' ;  word : 'a' | 'b' ;");
  EXPECT_EQ(language.render(""), "a");
  expect_language(language, {"a", "b", "k", "s"});
}

TEST(Bison, TakesCorrectionsUnderItsOwnNames) {
  const std::string parser = "%token word\n%%\nTop : word ;";
  const std::string lexer = "%%\na return word;\nb return word;\n. return 1000;";
  expect_language(yacc(parser, lexer, "Top : super | '(' Top ')' ; word : 'c' ;"), {"c", "((c))"},
                  {"a", "b"});
  expect_language(yacc(parser, lexer, "word : super | 'c' ;"), {"a", "b", "c"}, {"d"});
  expect_language(yacc(parser, lexer, "options { caseInsensitive = true; }"), {"A", "b"}, {"c"});
}

TEST(Bison, ACorrectionMayUseTokensThatTheGrammarDoesNot) {
  expect_language(yacc("%token SPARE\n%%\ns : '+' ;", "%%\n[-+*] return *yytext;\nx return SPARE;",
                       "s : super | '*' SPARE ;"),
                  {"+", "*x"}, {"-x"});
}

TEST(Lemon, ReadsClassesFallbacksAndConditionals) {
  const Language language = yacc(R"(
    %include { #if X
      const char* s = "::="; }
    %token_prefix TK_
    %type cmd {int}
    input ::= cmd(A) SEMI. { f(A); }
    %fallback ID KEY.
    %wildcard ANY.
    %token_class sign PLUS|MINUS.
    %nonassoc LT.
    cmd ::= SET ID LP e RP.
    cmd ::= KEY ANY. [LT]
    e ::= sign INTEGER|STRING.
    e ::= e LT e.
    %ifdef EXTRA
    cmd ::= EXTRA.
    %else
    %if !A && !B
    cmd ::= PLAIN.
    %endif
    %endif EXTRA)");
  expect_language(language, {"set a(+1);", "SET key(-'b' < +2);", "key (;", "plain;"},
                  {"extra;", "set set(+1);", "set a(+1<+1<+1);"});
}

TEST(YaccErrors, SayWhereAndWhat) {
  const std::string good = "%token A\n%%\ns : A ;";
  const std::array<std::string, 3> cases[] = {
      {"%token A", "", "g.y:1:1: this grammar has no '%%'"},
      {"%%\ns : t ;", "", "g.y:2:5: rule 's' uses 't', which no grammar defines"},
      {"%%\ns : 'a' { ;", "", "g.y:2:9: this '{' is never closed"},
      {"%%\ns : 'a ;", "", "g.y:2:5: this literal is empty or has no end"},
      {"%%\ns : 'a' ; ! ", "", "g.y:2:11: expected a rule"},
      {"%token s\n%%\ns : 'a' ;", "", "g.y:3:1: 's' is both a token and a rule"},
      {"%start t\n%%\ns : 'a' ;", "", "g.y:1:8: the start symbol 't' has no rule"},
      {"s ::= A\n", "", "g.y:2:1: expected a symbol, or '.'"},
      {"%wildcard any.\ns ::= A.", "", "g.y:1:11: 'any' is no token"},
      {good, "%%\n{D} return A;", "g.l:2:1: no definition is called 'D'"},
      {good, "D {D}\n%%\n{D} return A;", "g.l:1:3: groups nest more than 100"},
      {good, "%%\n<M>a return A;", "g.l:2:2: no start condition is called 'M'"},
      {good, "%%\n[z-a] return A;", "g.l:2:2: this range runs backwards"},
      {good, "%%\n(a b) return A;", "g.l:2:1: this '(' is not closed"},
      {good, "%%\n(a{9999}){9999} return A;", "g.l:2:10: the grammar grows past"},
      {good, "/*!re2c */", "g.l:1:1: this lexer is for re2c"},
  };
  for (const auto& each : cases)
    EXPECT_THAT(error_of([&] { yacc(each[0], each[1]); }), StartsWith(each[2]));
  EXPECT_THAT(error_of([] {
                Language::from_sources({{"g.l", "%%\na ;"}});
              }),
              HasSubstr("Give the parser's .y file too"));
}

}  // namespace
}  // namespace fgen::grammar_test
