// Files that are not quite what the grammar says.
#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

const std::string assignments = R"(
  s : (ID '=' value ';' | '{' s '}')* ;  value : ID | N | '(' value ')' ;
  ID : [a-z]+ ;  N : [0-9]+ ;  S : [ \n]+ -> skip ;)";

TEST(Recovery, OnlyTheOddPartIsOpaque) {
  const Language language = antlr(assignments);
  const std::string good = repeated("a = (1);\n", 20);
  for (const std::string odd : {"b = = 2;", "\xFF?", "c = (3;", "}", "{ d = 4 5 6; }"}) {
    const std::string text = good + odd + good + odd + good;
    const Import imported = language.import(text);
    EXPECT_FALSE(imported.whole) << odd;
    EXPECT_EQ(imported.position.line, 21U) << odd;
    EXPECT_GE(imported.matched + 2 * odd.size() + 20, text.size()) << odd;
    EXPECT_EQ(language.render(imported.choices), text) << odd;
  }
}

TEST(Recovery, WorksWithoutALexer) {
  const Language language = json(R"({"<s>": ["", "<item>;<s>"], "<item>": ["ab", "cd"]})");
  const std::string text = repeated("ab;", 30) + "??" + repeated("cd;", 30);
  const Import imported = language.import(text);
  EXPECT_EQ(imported.matched, text.size() - 2);
  EXPECT_EQ(language.render(imported.choices), text);
}

TEST(Recovery, AFileOfNoiseStaysBoundedAndExact) {
  Random random(7);
  std::string text;
  while (text.size() < 200'000) text += "a=(;{}1 \xFF\x1F\b"[random.below(11)];
  const Language language = antlr(assignments);
  EXPECT_EQ(language.render(language.import(text).choices), text);
}

TEST(Recovery, AByteOrderMarkIsLayout) {
  expect_language(antlr(lists), {"\xEF\xBB\xBF[1]"}, {"[\xEF\xBB\xBF]"});
  expect_language(json(R"({"<s>": ["a<s>", "b"]})"), {"\xEF\xBB\xBF"
                                                      "aab"});
}

TEST(Recovery, AListByRecursionIsFlat) {
  const std::string text = repeated("x,", 20'000) + "x";
  for (const char* rules :
       {"s : 'x' (',' s)? ;", "s : (s ',')? 'x' ;", "s : 'x' rest ; rest : ',' s | ;",
        "s : 'x' | 'x' tail ; tail : ',' s ;"}) {
    EXPECT_TRUE(round_trips(antlr(rules), text)) << rules;
  }
  EXPECT_TRUE(round_trips(json(R"({"<s>": ["x<more>"], "<more>": ["", ",<s>"]})"), text));
}

}  // namespace
}  // namespace fgen::grammar_test
