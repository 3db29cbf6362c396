// Real grammars, from ../shared. bench/grammar also asks ANTLR itself.
#include <sstream>

#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

class Collection : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::exists(data)) GTEST_SKIP() << data << " is absent";
  }

  const fs::path data = fs::path(FGEN_SHARED_DIR) / "data";
};

TEST_F(Collection, AntlrGrammarsGenerateAndImportTheirExamples) {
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
  for (const char* name : {"http.json", "json.json", "ruby.json", "test_hex.json"}) {
    SCOPED_TRACE(name);
    expect_language(Language::from_files({data / "json-grammars" / name}), {});
  }
}

TEST_F(Collection, JsonTestSuite) {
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
