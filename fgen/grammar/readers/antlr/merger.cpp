// Follows imports and tokenVocab, and merges the files into one combined grammar.
#include <set>

#include "fgen/grammar/readers/antlr/antlr.hpp"

namespace fgen::detail::grammar {
namespace {

class AntlrMerger {
 public:
  explicit AntlrMerger(Sources& sources) : sources_(sources) {
    for (const Source& source : sources.files) given_.push_back(read_antlr_file(source));
  }

  AntlrFile merge() {
    const AntlrFile* parser = root([](Role role) { return role != Role::lexer; });
    const AntlrFile* lexer = root([](Role role) { return role == Role::lexer; });
    if (parser == nullptr) {
      given_[0].name.place.fail("grammar " + quote(given_[0].name.text) +
                                " has no parser rules to start from. Give the parser grammar too.");
    }
    merged_.name = parser->name;
    merged_.role = parser->role;
    add(*parser);
    if (lexer != nullptr) {
      add(*lexer);
    } else if (parser->vocabulary) {
      add_vocabulary(*parser);
    }
    if (merged_.role == Role::parser && merged_.lexer_rules.empty()) {
      parser->name.place.fail("parser grammar " + quote(parser->name.text) +
                              " has no lexer. Give the lexer grammar too.");
    }
    return std::move(merged_);
  }

 private:
  using Role = AntlrFile::Role;

  bool is_imported(const AntlrFile& file) const {
    for (const AntlrFile& other : given_) {
      for (const Name& name : other.imports) {
        if (&other != &file && name.text == file.name.text) return true;
      }
    }
    return false;
  }

  // The given file that has a wanted role and that no other imports, or null. Fails if there are
  // two.
  const AntlrFile* root(bool (*wanted)(Role)) const {
    const AntlrFile* found = nullptr;
    for (const AntlrFile& file : given_) {
      if (!wanted(file.role) || is_imported(file)) continue;
      if (found != nullptr && found->name.text != file.name.text) {
        file.name.place.fail("grammars " + quote(found->name.text) + " and " +
                             quote(file.name.text) +
                             " are unrelated. Give one grammar, or one lexer and one parser.");
      }
      found = &file;
    }
    return found;
  }

  const Source* source_of(const Name& name) const {
    for (const AntlrFile& file : given_) {
      if (file.name.text == name.text) return file.name.place.source;
    }
    // ANTLR's Maven plugin keeps imported grammars in a folder called "imports".
    return sources_.find(name.text + ".g4", *name.place.source, {"", "imports/"});
  }

  void add_vocabulary(const AntlrFile& parser) {
    const Name& name = *parser.vocabulary;
    if (const Source* source = source_of(name)) {
      AntlrFile lexer = read_antlr_file(*source);
      lexer.parser_rules.clear();
      add(lexer);
    } else if (merged_.lexer_rules.empty()) {
      name.place.fail("the lexer grammar " + quote(name.text) + " is missing. Give " + name.text +
                      ".g4 too, or put it beside this file.");
    }
  }

  // The first rule of each name is kept. A grammar is added before those that it imports, so its
  // rules override theirs.
  void add_rules(const std::vector<AntlrRule>& rules, std::vector<AntlrRule>& to) {
    std::set<std::string_view> in_this_file;
    for (const AntlrRule& rule : rules) {
      if (!in_this_file.insert(rule.name).second) {
        rule.place.fail("rule " + quote(rule.name) + " is defined twice. Rename or remove one.");
      }
      if (rule_names_.insert(rule.name).second) to.push_back(rule);
    }
  }

  void add(const AntlrFile& file) {
    if (!added_.insert(file.name.place.source).second) return;
    add_rules(file.parser_rules, merged_.parser_rules);
    add_rules(file.lexer_rules, merged_.lexer_rules);
    merged_.tokens.insert(merged_.tokens.end(), file.tokens.begin(), file.tokens.end());
    merged_.code.insert(merged_.code.end(), file.code.begin(), file.code.end());
    for (const Name& name : file.imports) {
      const Source* source = source_of(name);
      if (source == nullptr) {
        name.place.fail("the imported grammar " + quote(name.text) + " is missing. Give " +
                        name.text + ".g4 too, or put it beside this file.");
      }
      if (!added_.contains(source)) add(read_antlr_file(*source, file.either_case));
    }
  }

  Sources& sources_;
  std::vector<AntlrFile> given_;
  std::set<const Source*> added_;
  std::set<std::string> rule_names_;
  AntlrFile merged_;
};

}  // namespace

AntlrFile merge_antlr_files(Sources& sources) { return AntlrMerger(sources).merge(); }

}  // namespace fgen::detail::grammar
