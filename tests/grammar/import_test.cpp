#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(Import, KeepsWhiteSpaceCommentsAndSpelling) {
  expect_language(antlr(lists), {" [ 007 ,/* \xFF */\r\n nil,[]]\n/**/ "});
  expect_language(antlr("s : 'a' ; C : '#' ~'\\n'* ('\\n' | EOF) -> skip ;"), {"#x\na#y"});
}

TEST(Import, SaysWhereItStoppedAndLosesNothing) {
  struct Case {
    const char* text;
    std::size_t line;
    std::size_t column;
    const char* problem;
  };
  const Language language = antlr(lists);
  for (const Case& each :
       {Case{"[1,\n [a b]]", 2, 5, "unexpected 'b'"},
        Case{"[[1, ", 1, 6, "unexpected end of the text"}, Case{"[1] ?", 1, 5, "unexpected '?'"},
        Case{"", 1, 1, "unexpected end of the text"},
        Case{"[1,\u00A02]", 1, 4, "unexpected '\u00A0' (U+00A0, a no-break space)"},
        Case{"\xFF\xFE[", 1, 1, "the text looks like UTF-16, but grammars match UTF-8"}}) {
    const Import imported = language.import(each.text);
    EXPECT_FALSE(imported.whole);
    EXPECT_EQ(imported.position.line, each.line);
    EXPECT_EQ(imported.position.column, each.column);
    EXPECT_EQ(imported.problem, each.problem);
    EXPECT_EQ(parse(language.gen(), imported.choices).value().value, each.text);
  }
}

TEST(Import, KeepsALiteralThatIsCutShort) {
  const Language language = json(R"({"<s>": [["hello", "<s>"], ["!"]]})");
  const Import imported = language.import("hellohelp");
  EXPECT_EQ(imported.offset, 8U);
  EXPECT_EQ(language.render(imported.choices), "hellohelp");
}

TEST(Import, DamagedFilesExportExactly) {
  const Language language = antlr(lists);
  Random random(4);
  for (std::string text : samples(language.gen())) {
    text.insert(random.below(text.size()), 1, static_cast<char>(random.next()));
    const Import imported = language.import(text);
    EXPECT_EQ(language.render(imported.choices), text);
  }
}

TEST(Import, IndirectLeftRecursionAndEmptyCycles) {
  expect_language(
      json(R"({"<a>": ["<b>x", "<e>"], "<b>": ["<e><a>y", "<a>"], "<e>": ["", "<e><e>"]})"),
      {"", "x", "yxxyx"}, {"y", "xy"});
  expect_language(antlr("s : (t?)* 'b' ; t : 'a'* ;"), {"b", "aaab"}, {"ba"});
}

TEST(Import, NeedsNoBoundedLookahead) {
  expect_language(json(R"({"<p>": ["a<p>a", "b<p>b", ""]})"), {"abba", repeated("a", 600)},
                  {"aba"});
}

TEST(Import, LongChainsDoNotNest) {
  const Language sums = antlr("e : e '+' e | '-' e | 'x' ;");
  EXPECT_TRUE(round_trips(sums, repeated("-x+", 50'000) + "x"));
  EXPECT_TRUE(round_trips(json(R"({"<s>": ["a<s>", ""]})"), repeated("a", 100'000)));
}

TEST(Import, AListMayEndInWhatCanBeEmpty) {
  const Language language =
      antlr("s : '[' items ']' ; items : ('1' ',' items pad) | '1' ; pad : '_'? ;");
  expect_language(language, {"[1,1,1__]", "[" + repeated("1,", 5000) + "1_]"}, {"[1_]", "[1,1__]"});
}

TEST(Import, HeavyAmbiguityStaysBounded) {
  const Language language = json(R"({"<s>": ["<t><t>", "a"], "<t>": ["<s>"]})");
  EXPECT_TRUE(round_trips(language, repeated("a", 500)));
  const std::string broken = repeated("a", 3000) + "b";
  const Import imported = language.import(broken);
  EXPECT_FALSE(imported.whole);
  EXPECT_EQ(language.render(imported.choices), broken);
}

TEST(Import, CommentsThatNeverCloseStayBounded) {
  const Language language = antlr("s : ('/' | '*' | 'x')* ; C : '/*' .*? '*/' -> skip ;");
  EXPECT_THAT(language.import(repeated("/*x", 100'000)).problem, HasSubstr("too long"));
}

TEST(Import, NestingPastTheLimitIsKeptOpaque) {
  const Language language = antlr(lists);
  EXPECT_TRUE(round_trips(language, repeated("[", 500) + repeated("]", 500)));
  const std::string deep = repeated("[", 100'000) + repeated("]", 100'000);
  const Import imported = language.import(deep);
  EXPECT_EQ(imported.problem, "nesting that is too deep");
  EXPECT_EQ(parse(language.gen(), imported.choices).value().value, deep);
}

}  // namespace
}  // namespace fgen::grammar_test
