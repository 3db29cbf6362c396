#include <regex.h>

#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(JsonGrammar, BothLayouts) {
  for (const char* text : {R"({"<d>": [["0"], ["1"]], "<start>": [["<", "<d>", ">"], []]})",
                           R"({"<d>": ["0", "1"], "<start>": ["<<d>>", ""]})"}) {
    EXPECT_THAT(samples(json(text).gen()), ElementsAre("", "<0>", "<1>"));
  }
}

TEST(JsonGrammar, EveryByteIsExpressible) {
  std::string text = R"({"<s>": [["é"], ["\u20ac"], ["\ud83d\ude00"])";
  Texts all{"é", "€", "😀"};
  for (int byte = 0; byte < 256; ++byte) {
    text += std::string(", [\"\\u00") + "0123456789abcdef"[byte / 16] +
            "0123456789abcdef"[byte % 16] + "\"]";
    all.emplace_back(1, static_cast<char>(byte));
  }
  const Language language = json(text + "]}");
  expect_language(language, all);
  EXPECT_EQ(samples(language.gen(), 5000), std::set(all.begin(), all.end()));
}

TEST(JsonGrammar, Probabilities) {
  EXPECT_THAT(samples(json(R"({"<s>": [["a", {"prob": 0}], "b", ["c", {"prob": 0.5}]]})").gen()),
              ElementsAre("b", "c"));
}

TEST(JsonGrammar, AQuotedProbabilityCounts) {
  EXPECT_THAT(samples(json(R"({"<s>": [["a", {"prob": "0"}], "b"]})").gen()), ElementsAre("b"));
}

TEST(JsonGrammar, TheLayoutsOfGramatronAndNautilus) {
  for (const char* text : {R"x({"CALL": ["'f {' ARG '}'"], "ARG": ["'1'", "'ARG'"]})x",
                           R"([["CALL", "f \\{{ARG}\\}"], ["ARG", "1"], ["ARG", "ARG"]])"}) {
    EXPECT_THAT(samples(json(text).gen()), ElementsAre("f {1}", "f {ARG}")) << text;
  }
}

TEST(JsonGrammar, EbnfSuffixesAreGuessedWithAWarningOrDeclared) {
  const std::string rules = R"("<start>": ["<s>?<d>(,<d>)*"], "<s>": ["-"], "<d>": ["1"]})";
  const Language guessed = json("{" + rules);
  expect_language(guessed, {"1", "-1,1,1"}, {"-?1(,1)*"});
  EXPECT_THAT(guessed.warnings(), ElementsAre(HasSubstr("EBNF")));
  const Language plain = json(R"({"ebnf": false, )" + rules);
  EXPECT_THAT(samples(plain.gen()), ElementsAre("-?1(,1)*"));
  EXPECT_THAT(plain.warnings(), ElementsAre());
}

TEST(JsonGrammar, AnOperatorInAngleBracketsIsText) {
  EXPECT_THAT(samples(json(R"({"<s>": [["1", "<=>", "2"]]})").gen()), ElementsAre("1<=>2"));
}

TEST(JsonGrammar, ATableOfKeywordsIsNotTakenForOne) {
  const Language language = Language::from_sources(
      {{"g.y", "%token LOOP\n%%\ns : LOOP ;"}, {"words.inc", R"({"if", IF}, {"while", LOOP},)"}});
  expect_language(language, {"while"}, {"loop"});
}

TEST(Regex, AgreesWithThePosixMatcher) {
  for (const std::string pattern : {"[a-c]+@(x|yy){2,3}\\.?", "(a|ab)(c|bcd)?(d*)", "(a*b?){3}[]-]",
                                    "[[:digit:]]{2,}(a|)c{0}", "((a|b)*c){1,2}"}) {
    regex_t posix;
    ASSERT_EQ(regcomp(&posix, ("^(" + pattern + ")$").c_str(), REG_EXTENDED | REG_NOSUB), 0);
    const Language language = Language::from_regex(pattern);
    Random random(5);
    for (std::string text : samples(language.gen())) {
      EXPECT_EQ(regexec(&posix, text.c_str(), 0, nullptr, 0), 0) << pattern << " gave " << text;
      text.replace(random.below(text.size()), random.below(2), 1, "abcd1@"[random.below(6)]);
      EXPECT_EQ(language.import(text).whole, regexec(&posix, text.c_str(), 0, nullptr, 0) == 0)
          << pattern << " on " << text;
    }
    regfree(&posix);
  }
}

TEST(Regex, ClassesFlagsAndAnchors) {
  expect_language(Language::from_regex(R"(^\d\w\s(?i:k)(?<n>[^\W\d])x{,2}?$)"), {"1_\tKax"},
                  {"1_ K1", "1_ kaX", "1_ kaxxx"});
  expect_language(Language::from_regex(""), {""}, {"a"});
  expect_language(Language::from_regex("(?i)^a$"), {"a", "A"});
}

TEST(Regex, AnEscapedZeroStartsAnOctalCode) {
  EXPECT_EQ(Language::from_regex(R"(\0334\08)").render(""), std::string({'\x1B', '4', '\0', '8'}));
}

TEST(Regex, CharactersAreUtf8AndHighEscapesAreBytes) {
  expect_language(Language::from_regex(".[^a]\\p{Greek}[\\u0700-\\u{10400}]"),
                  {"é😀λ€", "ab\u03A9\U00010400"},
                  {"\nbλ€",
                   "\xFF"
                   "bλ€",
                   "abλ\xED\xA0\x80"});
  EXPECT_EQ(samples(Language::from_regex("[\\x00-\\xff]").gen(), 5000).size(), 256U);
  expect_language(Language::from_regex("[^\\x00-\\xfe]"), {"\xFF"}, {"ÿ"});
}

TEST(Regex, ShortestChoicesGiveThePlainestText) {
  EXPECT_EQ(Language::from_regex("\\w+-.\\d{2}(x|y)*").render(""), "a-a00");
}

}  // namespace
}  // namespace fgen::grammar_test
