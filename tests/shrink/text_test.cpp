// Shrinking the texts of a grammar, as `minimize` does with real files.
#include <gtest/gtest.h>

#include <fgen/fgen.hpp>
#include "fgen/shrink/words.hpp"

namespace {

using namespace fgen::detail;

struct Reduced {
  std::string text;
  std::size_t runs;
};

/// The result has no spaces.
Reduced reduce(const std::string& rules, const std::string& text,
               const std::function<bool(const std::string&)>& fails) {
  const auto gen = fgen::from_grammar(fgen::Grammar::from_text(
      "grammar G;" + rules + "ID : [a-z]+ ; N : [0-9]+ ; S : ' '+ -> skip ;"));
  const auto text_of = [&](std::string_view choices) { return gen.node()->rendered(choices); };
  const auto squeezed = [&](std::string_view choices) {
    std::string result = text_of(choices);
    return std::erase(result, ' '), result;
  };
  ShrinkTask task{[&](std::string_view choices) { return fails(squeezed(choices)); }};
  task.weight = [&](std::string_view choices) { return weight_of_text(text_of(choices)); };
  const std::string start = fgen::invert(gen, text).value();
  EXPECT_TRUE(task.still_fails(start));
  const ShrinkResult result = shrink_choices(gen.node(), start, task);
  return {squeezed(result.choices), result.evaluations};
}

auto holds_text(const std::string& part) {
  return [=](const std::string& text) { return text.find(part) != std::string::npos; };
}

TEST(ShrinkText, RunsGrowWithTheLogarithmOfAListAtAnyDepth) {
  const auto runs = [](int length) {
    std::string text = "7";
    for (int depth = 0; depth < 3; ++depth) {
      std::string list = "[";
      for (int i = 0; i < length; ++i) list += (i == length * 6 / 10 ? text : "[1,2]") + ",";
      text = list + "3]";
    }
    const Reduced reduced = reduce("v : N | '[' v (',' v)* ']' ;", text, holds_text("7"));
    EXPECT_EQ(reduced.text, "7");
    return reduced.runs;
  };
  EXPECT_LT(runs(1024), 80U);
  EXPECT_LT(runs(1024), 3 * runs(32));
}

TEST(ShrinkText, DeletesAnElementOutsideItsRepeat) {
  EXPECT_EQ(reduce("s : '(' N (',' N)* ')' ;", "(1, 7)", holds_text("7")).text, "(7)");
  EXPECT_EQ(reduce("s : '(' (N ',')* N ')' ;", "(7, 1)", holds_text("7")).text, "(7)");
}

TEST(ShrinkText, PutsTheStatementsOfABlockInItsPlace) {
  const auto fails = [](std::string text) {
    std::erase_if(text, [](char c) { return c < '1' || c > '9'; });
    return text == "1234";
  };
  EXPECT_EQ(reduce("s : t* ; t : N ';' | '{' t+ '}' ;", "1; {2; 3;} 4;", fails).text, "1;2;3;4;");
}

TEST(ShrinkText, ReplacesANameEverywhereSoThatItsDeclarationCanGo) {
  // Each name is declared once, before its use, and the failure takes two uses.
  const auto fails = [](const std::string& text) {
    std::string declared;
    int uses = 0;
    for (const std::string_view word : words_in(text)) {
      const bool is_known = declared.find(" " + std::string(word) + " ") != std::string::npos;
      const bool is_use = word.data()[-1] == '!';
      if (is_known != is_use) return false;
      uses += is_use ? 1 : 0;
      declared += " " + std::string(word) + " ";
    }
    return uses >= 2;
  };
  const Reduced reduced =
      reduce("s : (('+' | '!') ID)* ;", "+ first + second ! first ! second", fails);
  EXPECT_EQ(reduced.text.size(), std::string_view("+a!a!a").size()) << reduced.text;
}

}  // namespace
