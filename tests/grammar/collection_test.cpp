// Real grammars, from FGEN_DATA_DIR. bench/grammar also asks ANTLR itself.
#include <sstream>

#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

class Collection : public testing::Test {
 protected:
  bool lacks(const char* part) const { return data.empty() || !fs::exists(data / part); }

  static constexpr const char* advice = " under FGEN_DATA_DIR; see docs/test-data.md";
  const fs::path data = FGEN_DATA_DIR;
};

TEST_F(Collection, AntlrGrammarsGenerateAndImportTheirExamples) {
  if (lacks("antlr/index.tsv")) GTEST_SKIP() << "needs antlr/index.tsv" << advice;
  std::istringstream index(detail::read_file(data / "antlr/index.tsv"));
  for (std::string name, start, line; index >> name >> start && std::getline(index, line);) {
    SCOPED_TRACE(name);
    const fs::path folder = data / "antlr" / name;
    Texts files;
    std::istringstream words(line);
    for (std::string file; words >> file;) files.push_back(folder / file);
    Texts examples;
    if (fs::exists(folder / "examples")) {
      for (const fs::path& path : detail::list_files({folder / "examples"})) {
        examples.push_back(detail::read_file(path));
      }
    }
    expect_language(Language::from_files(files, {.start = start}), examples);
  }
}

TEST_F(Collection, GrammarMutatorsGrammars) {
  if (lacks("json-grammars")) GTEST_SKIP() << "needs json-grammars" << advice;
  for (const char* name : {"http.json", "json.json", "ruby.json", "test_hex.json"}) {
    SCOPED_TRACE(name);
    expect_language(Language::from_files({data / "json-grammars" / name}), {});
  }
}

TEST_F(Collection, JsonTestSuite) {
  if (lacks("antlr/json") || lacks("json-suite")) {
    GTEST_SKIP() << "needs antlr/json and json-suite" << advice;
  }
  const Language language = Language::from_files({data / "antlr/json/JSON.g4"});
  for (const std::string folder : {"valid", "invalid"}) {
    for (const fs::path& path : detail::list_files({data / "json-suite" / folder})) {
      const std::string text = detail::read_file(path);
      const Import imported = language.import(text);
      EXPECT_EQ(imported.whole, folder == "valid") << path;
      EXPECT_EQ(language.render(imported.choices), text) << path;
    }
  }
}

}  // namespace
}  // namespace fgen::grammar_test
