// The public interface.
#include <fgen/fgen.hpp>

#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

Grammar list_grammar() { return Grammar::from_text("grammar G;" + lists); }

TEST(FromGrammar, ComposesWithOtherGenerators) {
  const auto short_lists =
      from_grammar(list_grammar()).where([](const std::string& text) { return text.size() < 30; });
  const auto lines =
      map([](const std::string& name, const std::string& list) { return name + "=" + list; },
          from_regex("[A-Z]{2}"), short_lists);
  EXPECT_THAT(samples(lines, 50), Each(MatchesRegex("[A-Z]{2}=\\[.{0,27}\\]")));
}

TEST(FromGrammar, InvertsOnlyWhatIsInTheLanguage) {
  const auto gen = from_grammar(list_grammar());
  EXPECT_EQ(decode(gen, invert(gen, "[ 1, x ]").value()), "[ 1, x ]");
  EXPECT_FALSE(invert(gen, "[1,"));
}

TEST(FromGrammar, ReplacesATokenOrARule) {
  const auto names = from_grammar(list_grammar().replace("NAME", from_regex("id(x|y)")));
  EXPECT_THAT(samples(names), Each(MatchesRegex("(nil|id[xy]|[][0-9, ])*")));
  EXPECT_EQ(decode(names, invert(names, "[ idy ,1]").value()), "[ idy ,1]");
  EXPECT_FALSE(invert(names, "[other]"));
  EXPECT_THAT(samples(from_grammar(list_grammar().replace("item", pure("?")))),
              Each(MatchesRegex("\\[ ?(\\?( ?, ?\\?)*)? ?\\]")));
}

TEST(FromGrammar, AReplacementIsSeparatedLikeAToken) {
  Grammar grammar = Grammar::from_text(
      "grammar G; tokens { T } s : 'if' T none ID ; none : ; ID : [a-z]+ ; S : ' ' -> skip ;");
  grammar.replace("T", pure("x")).replace("none", pure(""));
  EXPECT_EQ(decode(from_grammar(grammar), ""), "if x a");
}

TEST(FromGrammar, ReweightsAlternatives) {
  const auto gen = from_grammar(
      Grammar::from_text("grammar G; s : 'a' | 'b' 'b' | 'c' ;").reweight("s", {1, 9, 0}));
  Random random(6);
  std::map<std::string, int> counts;
  for (int i = 0; i < 2000; ++i) ++counts[sample(gen, random)];
  EXPECT_NEAR(counts["a"], 200, 50);
  EXPECT_EQ(counts["c"], 0);
  EXPECT_TRUE(invert(gen, "c"));
}

TEST(FromGrammar, DoesNotEndARecursionByAnAlternativeOfWeightZero) {
  const auto gen = from_grammar(
      Grammar::from_text("grammar G; s : 'w' | '(' s s s ')' | 'a' n ; n : 'x' | 'y' n 'y' ;")
          .reweight("s", {0, 5, 1}),
      "s");
  Random random(6);
  for (int i = 0; i < 20; ++i) EXPECT_EQ(sample(gen, random).find('w'), std::string::npos);
  const auto has_brackets = [](const std::string& text) { return text.starts_with('('); };
  EXPECT_EQ(shrink(gen, *invert(gen, "(axayxy(axaxax))"), has_brackets).value, "(axaxax)");
}

TEST(FromGrammar, TakesWords) {
  EXPECT_THAT(samples(from_grammar(list_grammar().add_words({"sqrt"}))),
              Contains(HasSubstr("sqrt")));
}

TEST(FromGrammar, RefusesChangesThatDoNotFit) {
  EXPECT_THAT(error_of([] { from_grammar(list_grammar().reweight("item", {1})); }),
              HasSubstr("has 4 alternatives, but 1 weights"));
  EXPECT_THAT(error_of([] { from_grammar(list_grammar().reweight("list", {0})); }),
              HasSubstr("cannot be used"));
  EXPECT_THAT(error_of([] { from_grammar(list_grammar().replace("lsit", pure(""))); }),
              HasSubstr("no rule 'lsit'"));
  EXPECT_THAT(error_of([] { from_grammar({"L.g4", "P.g4"}); }), StartsWith("L.g4: cannot read"));
  EXPECT_THAT(error_of([] { from_grammar(fs::path("G.g4")); }), StartsWith("G.g4: cannot read"));
}

TEST(FromGrammar, ShrinksARealFileByTheGrammar) {
  const auto gen = from_grammar(list_grammar());
  const std::string choices = invert(gen, "[ 12, [a, /* c */ [ nil , b ], 3] ]\n").value();
  const auto has_nil = [](const std::string& text) { return text.find("nil") != text.npos; };
  EXPECT_EQ(shrink(gen, choices, has_nil).value, "[nil]");
}

}  // namespace
}  // namespace fgen::grammar_test
