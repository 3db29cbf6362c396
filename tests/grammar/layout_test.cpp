#include "fgen/core/leaf.hpp"
#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

const std::string spaces = " SPACE : [ \\n] -> skip ;";

// The text of a grammar that is one token, whose leaf holds `spelling`.
std::string spelled(const Language& language, const std::string& spelling) {
  std::string choices;
  detail::append_bytes(spelling, choices);
  return language.render(choices);
}

TEST(Layout, NeverEndsATextWithAnEmptyToken) {
  expect_language(antlr("s : A | 'b' ;  A : ;"), {"b"}, {""});
}

TEST(Layout, GivesUpOnATokenThatNoGapsReach) {
  // Each mode has twelve ways to the next, and T is one mode further than the search goes. The
  // predicate keeps draws off the layout of format 1, which has no limit.
  std::string rules = "s : T | X ;  X : 'x' ;  Y : {p()}? 'y' ;";
  for (const std::string mode : {"A", "B", "C", "D"}) {
    for (const char c : std::string("abcdefghijkl"))
      rules += mode + c + " : '" + c + "' -> skip, mode(" + mode + ") ;";
    rules += "mode " + mode + ";";
  }
  rules += "T : 't' ;";
  for (int i = 0; i < 500; ++i)
    rules += "T" + std::to_string(i) + " : '" + std::to_string(i) + "' -> type(T) ;";
  EXPECT_THAT(samples(antlr(rules).gen()), ElementsAre("x"));
}

TEST(Layout, SeparatesOnlyWhereNeeded) {
  EXPECT_EQ(antlr("s : 'if' ID '(' ID '+' '+' '++' ')' ; ID : [a-z]+ ;" + spaces).render(""),
            "if a(a+ + ++)");
}

TEST(Layout, KeepsTokensFromOpeningAComment) {
  const Language language = antlr(
      "s : '-' '-' '/' '*' ; LINE : '--' ~'\\n'* '\\n' -> skip ; C : '/*' .*? '*/' -> skip ;" +
      spaces);
  EXPECT_EQ(language.render(""), "- -/ *");
  expect_language(language, {"--/*"});
}

TEST(Layout, EndsALineTokenWithALineBreak) {
  EXPECT_EQ(antlr("s : NOTE 'x' ; NOTE : '#' ~'\\n'* ;" + spaces).render(""), "#\nx");
}

TEST(Layout, KeepsAWordApartFromANumberThatCouldHaveLetters) {
  EXPECT_EQ(antlr("s : N 'from' ; N : [0-9]+ ('e' [0-9]+)? ;" + spaces).render(""), "0 from");
  EXPECT_EQ(antlr("s : N 'px' ; N : [0-9]+ ;" + spaces).render(""), "0px");
}

TEST(Layout, KeepsIdentifiersOffKeywords) {
  const Language language = antlr("s : ID ; A : 'a' ; B : 'bb' ; ID : [ab]+ ;");
  EXPECT_EQ(language.render(""), "b");
  EXPECT_EQ(spelled(language, "bb"), "bba");
  EXPECT_THAT(samples(language.gen()), Each(testing::AllOf(Not("a"), Not("bb"))));
}

TEST(Layout, RepairsASpellingThatDoesNotLex) {
  const Language language = antlr("s : STRING ; STRING : '\"' [a-z]* '\"' ;");
  EXPECT_EQ(spelled(language, "word"), "\"word\"");
  EXPECT_EQ(spelled(language, "\"a1b"), "\"ab\"");
}

TEST(Layout, WritesTheHiddenTokenThatLeavesAMode) {
  EXPECT_EQ(antlr(R"(s : KEY VALUE KEY ; KEY : 'K' -> pushMode(LINE) ;
                     mode LINE; VALUE : ~'\n'+ ; END : '\n' -> skip, popMode ;)")
                .render(""),
            "Ka\nK");
}

TEST(Layout, AnEofInTheMiddleBecomesItsAlternative) {
  EXPECT_EQ(antlr("s : line line ; line : 'x' (EOF | ';') ;").render(""), "x;x");
}

TEST(Layout, RejectsTokensThatCannotStandTogether) {
  const Language language = antlr("s : 'x' | A A ; A : 'a'+ ;");
  EXPECT_FALSE(decode(language.gen(), "1"));
  EXPECT_THAT(samples(language.gen()), ElementsAre("x"));
}

TEST(Layout, AnyBytesRenderAsValidText) {
  const Language language =
      Language::from_sources({{"G.g4", "grammar G;" + lists}}, {.keeps_unmatched = false});
  Random random(2);
  for (int i = 0; i < 500; ++i) {
    std::string choices = sample_choices(language.gen(), random);
    for (int edit = 0; edit < 3; ++edit) {
      choices[random.below(choices.size())] = static_cast<char>(random.next());
    }
    const std::string text = language.render(choices);
    EXPECT_TRUE(language.import(text).whole) << text;
  }
}

TEST(Vocabulary, WordsGoToTheTokensThatTheyLexAs) {
  const Language language = antlr(lists);
  Random random(3);
  const std::string choices = sample_choices(language.gen(), random);
  const std::string before = language.render(choices);
  language.add_dictionary_words(" sqrt(");
  language.add_corpus_words("[31337, /* hidden */ seen]");
  const std::set<std::string> texts = samples(language.gen());
  for (const char* word : {"sqrt", "31337", "seen"}) EXPECT_THAT(texts, Contains(HasSubstr(word)));
  EXPECT_THAT(texts, Each(Not(HasSubstr("hidden"))));
  EXPECT_EQ(language.render(choices), before);
}

TEST(Vocabulary, NamesMeet) {
  const Language language = antlr("s : (ID '=' ID ';')+ ; ID : [a-z]+ ;");
  int same = 0;
  for (const std::string& text : samples(language.gen())) {
    const std::string name = text.substr(0, text.find('='));
    same += text.starts_with(name + "=" + name + ";");
  }
  EXPECT_GT(same, 30);
}

TEST(Tuning, DrawsAreShortWhereLongTextsAreVeryAmbiguous) {
  const auto longest = [](const std::string& rules) {
    std::size_t most = 0;
    for (const std::string& text : samples(antlr(rules).gen())) most = std::max(most, text.size());
    return most;
  };
  EXPECT_GT(longest("s : t+ ; t : 'x' | '(' t+ ')' ;"), 100U);
  EXPECT_LT(longest("s : t+ ; t : 'x' | '(' t+ ')'? ;"), 100U);
}

TEST(Tuning, DeepPrecedenceLeavesRoomForEveryLevel) {
  std::string rules = "s : (e0 ';')+ EOF ; e20 : 'x' | '(' e0 ')' ;";
  for (int i = 0; i < 20; ++i) {
    const std::string next = "e" + std::to_string(i + 1);
    rules += "e" + std::to_string(i) + ":" + next + "('" + static_cast<char>('A' + i) + "' " +
             next + ")*;";
  }
  std::string all;
  for (const std::string& text : samples(antlr(rules).gen())) all += text;
  EXPECT_LT(all.size(), 300U * 150);
  for (char level = 'A'; level < 'A' + 20; ++level) {
    EXPECT_GT(std::count(all.begin(), all.end(), level) * 200U, all.size()) << level;
  }
}

}  // namespace
}  // namespace fgen::grammar_test
