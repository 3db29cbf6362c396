#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <fgen/interpret.hpp>
#include <set>

#include "corpora/files.hpp"
#include "fgen/grammar/language/language.hpp"

namespace fgen::grammar_test {

namespace fs = std::filesystem;
using detail::grammar::Import;
using detail::grammar::Language;
using detail::grammar::Source;
using testing::Contains;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::MatchesRegex;
using testing::Not;
using testing::StartsWith;
using testing::UnorderedElementsAre;
using Texts = std::vector<std::string>;

// The rules of a combined ANTLR grammar.
inline Language antlr(const std::string& rules, const std::string& start = {}) {
  return Language::from_sources({{"G.g4", "grammar G;\n" + rules}}, {.start = start});
}

inline Language json(const std::string& text) { return Language::from_sources({{"g.json", text}}); }

// A grammar for bison, with its lexer and corrections if they are not empty.
inline Language yacc(const std::string& parser, const std::string& lexer = {},
                     const std::string& corrections = {}) {
  std::vector<Source> sources{{"g.y", parser}};
  if (!lexer.empty()) sources.push_back({"g.l", lexer});
  if (!corrections.empty()) sources.push_back({"fix.g4", corrections});
  return Language::from_sources(sources);
}

inline std::set<std::string> samples(const Gen<std::string>& gen, int count = 300) {
  Random random(1);
  std::set<std::string> texts;
  for (int i = 0; i < count; ++i) texts.insert(sample(gen, random));
  return texts;
}

inline bool round_trips(const Language& language, const std::string& text) {
  const Import imported = language.import(text);
  const auto parsed = parse(language.gen(), imported.choices);
  return imported.whole && parsed && parsed->value == text && parsed->rest.empty();
}

// The texts that are in the language and those that are not; and all that is drawn must be.
inline void expect_language(const Language& language, const Texts& in, const Texts& out = {}) {
  for (const std::string& text : in) EXPECT_TRUE(round_trips(language, text)) << text;
  for (const std::string& text : out) EXPECT_FALSE(language.import(text).whole) << text;
  for (const std::string& text : samples(language.gen(), 100)) {
    EXPECT_TRUE(round_trips(language, text)) << "drawn: " << text;
  }
}

template <class Load>
std::string error_of(const Load& load) {
  try {
    load();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string out;
  while (times-- > 0) out += text;
  return out;
}

inline const std::string lists = R"(
  list : '[' (item (',' item)*)? ']' ;
  item : NUMBER | NAME | 'nil' | list ;
  NUMBER : [0-9]+ ;
  NAME : [a-z]+ ;
  COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
  SPACE : [ \r\n]+ -> skip ;)";

}  // namespace fgen::grammar_test
