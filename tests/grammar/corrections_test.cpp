#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

const Source commands{"G.g4", R"(grammar G;
  s : command+ EOF ;  command : 'set' NAME value ;  value : NUMBER ;
  NAME : [a-z]+ ;  NUMBER : [0-9]+ ;  SPACE : ' ' -> skip ;)"};

Language corrected(const std::string& text) {
  return Language::from_sources({commands, {"fix.g4", text}});
}

TEST(Corrections, ReplaceRulesOfTheSameName) {
  expect_language(corrected("value : 'on' | 'off' ; NAME : [A-Z] ;"), {"set A on"},
                  {"set A 1", "set a on"});
}

TEST(Corrections, SuperKeepsTheOldAlternatives) {
  expect_language(corrected("value : super | '[' super+ ']' ; NAME : super | '$' ;"),
                  {"set a 1 set $ [2 3]"}, {"set a [[1]]"});
}

TEST(Corrections, MayComeFirstOrHaveAGrammarLine) {
  for (const char* text : {"value : 'on' ;", "grammar Fix; value : 'on' ;"}) {
    expect_language(Language::from_sources({{"fix.g4", text}, commands}), {"set a on"},
                    {"set a 1"});
  }
}

TEST(Corrections, ARareAlternativeImportsButIsSeldomDrawn) {
  const Language language = corrected("value : super | {rare}? 'odd' ; s : command EOF ;");
  EXPECT_TRUE(round_trips(language, "set a odd"));
  const std::set<std::string> texts = samples(language.gen());
  EXPECT_LT(std::count_if(texts.begin(), texts.end(), [](auto& t) { return t.ends_with("odd"); }),
            5);
}

TEST(Corrections, AHiddenTokenStaysHiddenUnlessTheParserUsesIt) {
  expect_language(corrected("SPACE : super | '\\t' ;"), {"set\ta 1"});
  expect_language(corrected("SPACE : '_' ; command : 'set' SPACE value ;"), {"set_1"}, {"set1"});
}

TEST(Corrections, MistakesAreNamed) {
  EXPECT_THAT(error_of([] { corrected("options { indentaton = 'A B C'; }"); }),
              StartsWith("fix.g4:1:11: 'indentaton' is no option"));
  EXPECT_THAT(error_of([] { corrected("mode INSDE; NAME : 'x' ;"); }),
              HasSubstr("is in mode 'INSDE', which the grammar lacks"));
  EXPECT_THAT(error_of([] { corrected("valeu : 'on' ;"); }),
              StartsWith("fix.g4:1:1: rule 'valeu' replaces no rule"));
  EXPECT_THAT(error_of([] { corrected("options { indentation = 'A B C'; }"); }),
              StartsWith("fix.g4:1:26: the grammar has no token 'A'"));
  EXPECT_THAT(error_of([] {
                Language::from_sources({{"fix.g4", "value : 'on' ;"}});
              }),
              HasSubstr("give the grammar too"));
}

TEST(Corrections, OfAJsonGrammar) {
  const Source grammar{"g.json", R"({"<start>": ["<a><b>"], "<a>": ["a"], "<b>": ["b"]})"};
  EXPECT_THAT(samples(Language::from_sources({grammar, {"fix.json", R"({"<b>": ["c"]})"}}).gen()),
              ElementsAre("ac"));
  EXPECT_THAT(error_of([&] {
                Language::from_sources({grammar, {"fix.json", R"({"<b>": ["c"], "<aa>": ["d"]})"}});
              }),
              HasSubstr("rule '<aa>' replaces no rule"));
}

Language blocks() {
  return Language::from_sources({{"B.g4", R"(grammar B;  tokens { IN, OUT }
         s : line* EOF ;  line : value END | 'if' value ':' END IN line+ OUT ;
         value : NAME | '(' value* ')' ;
         NAME : [a-z]+ ;  END : '\r'? '\n' ;  SKIP_ : ([ \t]+ | '#' ~[\r\n]*) -> skip ;)"},
                                 {"fix.g4", "options { indentation = 'END IN OUT'; }"}});
}

TEST(Indentation, BlocksFollowTheMargin) {
  expect_language(blocks(),
                  {"if a:\n  b\n  if c:\n\td\ne\n", "if a:\r\n\r\n # note\r\n   b\r\n", "if a:\n b",
                   "if (a\n      b\n):\n  c\n\n", "", "a # last"},
                  {"if a:\nb\n", "a\n  b\n", "if a:\n    b\n  c\n"});
}

TEST(Indentation, LineEndsMayOnlySeparate) {
  const Language language = Language::from_sources({{"B.g4", R"(grammar B;  tokens { IN, OUT }
      options { indentation = 'END IN OUT'; }
      s : item EOF ;  item : NAME (END IN NAME (END NAME)* OUT)? ;
      NAME : [a-z]+ ;  END : '\n' ;  SPACE : ' '+ -> skip ;)"}});
  expect_language(language, {"a", "a\n  b\n  c"}, {"a\nb"});
}

TEST(Indentation, NeverGivesALineWhoseMarginTheLexerWouldMisread) {
  // The first has a token that starts with a space, and the second hides no space.
  for (const std::string rules :
       {"s : ('a' | ' b') END ;  SPACE : ' ' -> skip ;", "s : 'a' END (IN 'b' END OUT)? ;"}) {
    const std::string head = "tokens { IN, OUT } options { indentation = 'END IN OUT'; }";
    expect_language(antlr(head + rules + " END : '\\n' ;"), {"a\n"});
  }
}

TEST(Indentation, BracketsJoinLinesUnlessTheGrammarHasLineEndsInThem) {
  const auto declared = [](const std::string& tokens) {
    return antlr("tokens { IN, OUT }  options { indentation = '" + tokens + R"('; }
      s : item+ EOF ;  item : NAME ('[' NAME* ']' END | '{' END item+ '}' END | END IN item OUT) ;
      NAME : [a-z]+ ;  END : '\n' ;  SPACE : ' '+ -> skip ;)");
  };
  expect_language(declared("END IN OUT"), {"a {\nb [\n   c\n]\n}\n"});
  EXPECT_THAT(error_of([&] { declared("END OUT IN"); }), HasSubstr("Swap them"));
}

TEST(Indentation, DrawsHaveNestedBlocks) {
  EXPECT_THAT(samples(blocks().gen()), Contains(testing::ContainsRegex(":\n  if .*:\n    [^ ]")));
}

// The files in corrections/, each with its stock grammar.
struct Shipped {
  const char* name;
  const char* grammar;
  const char* start;
  Texts texts;
};

void PrintTo(const Shipped& shipped, std::ostream* out) { *out << shipped.name; }

using ShippedCorrections = testing::TestWithParam<Shipped>;

TEST_P(ShippedCorrections, ImportWhatTheStockGrammarCannot) {
  const std::string stock = std::string(FGEN_DATA_DIR "/") + GetParam().grammar;
  if (!fs::exists(stock + "Parser.g4")) GTEST_SKIP() << "needs " << stock << "Parser.g4";
  const fs::path file = FGEN_SOURCE_DIR "/corrections/" + std::string(GetParam().name) + ".g4";
  const std::string text = detail::read_file(file);
  EXPECT_LE(std::count(text.begin(), text.end(), '\n'), 40);
  const Language language =
      Language::from_files({stock + "Parser.g4", file}, {.start = GetParam().start});
  expect_language(language, GetParam().texts);
}

const Shipped shipped[] = {
    {"python3",
     "languages/python3/Python3",
     "file_input",
     {"x = 1", "def f(a, /):\n\n    if (n := 1_000):\n\t\treturn *a, n\n"}},
    {"javascript",
     "languages/javascript/JavaScript",
     "program",
     {"#!/bin/node\nx ||= `a${`${b}`}\\``;", "y = (a) / 2 + f(b / 3, /[/]/g)"}},
    {"lua", "languages/lua/Lua", "start_", {"-- one\nlocal x <const> = 1 --[==[ two\n]==]"}},
    {"php",
     "languages/php/Php",
     "htmlDocument",
     {"<p><?php echo <<<END\n a $b\n END; // c ?></p><?= $d?->e ?>"}},
    {"xml",
     "antlr/xml/XML",
     "document",
     {"<?xml version='1.0'?>\n<!DOCTYPE a [<!ENTITY b '>'>]>\n<a c='1' d='2'>&b;</a>"}},
    {"sqlite", "antlr/sql-sqlite/SQLite", "parse", {"PRAGMA foreign_keys=ON;"}},
};

INSTANTIATE_TEST_SUITE_P(Each, ShippedCorrections, testing::ValuesIn(shipped),
                         [](const auto& test) { return test.param.name; });

}  // namespace
}  // namespace fgen::grammar_test
