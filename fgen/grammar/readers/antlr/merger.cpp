// Follows imports and tokenVocab, tells corrections from grammars, and merges the files into one
// combined grammar.
#include <algorithm>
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
    const std::vector<const Source*> corrections = take_corrections();
    merge_given();
    for (const Source* source : corrections) {
      const AntlrFile file = read_antlr_file(*source, merged_);
      for (const auto* rules : {&file.parser_rules, &file.lexer_rules}) refuse_twins(*rules);
      correct(merged_, file);
    }
    return std::move(merged_);
  }

 private:
  using Role = AntlrFile::Role;

  static std::size_t size_of(const AntlrFile& file) {
    return file.parser_rules.size() + file.lexer_rules.size();
  }

  static bool has_same_rule(const AntlrFile& a, const AntlrFile& b) {
    const auto share = [](const std::vector<AntlrRule>& some,
                          const std::vector<AntlrRule>& others) {
      return std::find_first_of(some.begin(), some.end(), others.begin(), others.end(),
                                [](auto& x, auto& y) { return x.name == y.name; }) != some.end();
    };
    return share(a.parser_rules, b.parser_rules) || share(a.lexer_rules, b.lexer_rules);
  }

  // A file with a `grammar` line holds corrections of a larger `other` if no file names it, and it
  // either redefines a rule of `other` or only declares indentation.
  bool corrects(const AntlrFile& file, const AntlrFile& other) const {
    if (&other == &file || other.name.text.empty() || is_imported(file) || !file.imports.empty() ||
        std::any_of(given_.begin(), given_.end(), [&](const AntlrFile& each) {
          return each.vocabulary && each.vocabulary->text == file.name.text;
        })) {
      return false;
    }
    const bool is_smaller =
        size_of(file) < size_of(other) || (size_of(file) == size_of(other) && &file > &other);
    return is_smaller && file.name.text != other.name.text &&
           (has_same_rule(file, other) || (size_of(file) == 0 && !file.indentation.empty()));
  }

  std::vector<const Source*> take_corrections() {
    std::vector<AntlrFile> lexers;
    for (const AntlrFile& file : given_) {
      const Source* source = file.vocabulary ? source_of(*file.vocabulary) : nullptr;
      if (source == nullptr || given_.size() < 2) continue;
      lexers.push_back(read_antlr_file(*source));
    }
    std::vector<const Source*> corrections;
    for (const AntlrFile& file : given_) {
      const auto is_corrected = [&](const AntlrFile& other) { return corrects(file, other); };
      // A whole lexer may stand in for the one that tokenVocab names.
      const auto is_corrected_lexer = [&](const AntlrFile& lexer) {
        return 2 * size_of(file) <= size_of(lexer) && corrects(file, lexer);
      };
      if (file.name.text.empty() || std::any_of(given_.begin(), given_.end(), is_corrected) ||
          std::any_of(lexers.begin(), lexers.end(), is_corrected_lexer)) {
        corrections.push_back(file.name.place.source);
      }
    }
    if (corrections.size() == given_.size()) {
      given_[0].name.place.fail(
          "expected 'grammar Name;' to start an ANTLR 4 grammar. If these rules are corrections, "
          "give the grammar too.");
    }
    std::erase_if(given_, [&](const AntlrFile& file) {
      return std::count(corrections.begin(), corrections.end(), file.name.place.source) != 0;
    });
    return corrections;
  }

  void merge_given() {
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
  }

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
        file.name.place.fail(
            "grammars " + quote(found->name.text) + " and " + quote(file.name.text) +
            " are unrelated. Give one grammar, or one lexer and one parser. A file "
            "of corrections needs no 'grammar' line.");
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

  static void refuse_twins(const std::vector<AntlrRule>& rules) {
    std::set<std::string_view> names;
    for (const AntlrRule& rule : rules) {
      if (names.insert(rule.name).second) continue;
      rule.place.fail("rule " + quote(rule.name) + " is defined twice. Rename or remove one.");
    }
  }

  // The first rule of each name is kept. A grammar is added before those that it imports, so its
  // rules override theirs.
  void add_rules(const std::vector<AntlrRule>& rules, std::vector<AntlrRule>& to) {
    refuse_twins(rules);
    for (const AntlrRule& rule : rules) {
      if (rule_names_.insert(rule.name).second) to.push_back(rule);
    }
  }

  void add(const AntlrFile& file) {
    if (!added_.insert(file.name.place.source).second) return;
    add_rules(file.parser_rules, merged_.parser_rules);
    add_rules(file.lexer_rules, merged_.lexer_rules);
    merged_.either_case |= file.either_case;
    if (merged_.indentation.empty()) merged_.indentation = file.indentation;
    merged_.tokens.insert(merged_.tokens.end(), file.tokens.begin(), file.tokens.end());
    merged_.code.insert(merged_.code.end(), file.code.begin(), file.code.end());
    for (const Name& name : file.imports) {
      const Source* source = source_of(name);
      if (source == nullptr) {
        name.place.fail("the imported grammar " + quote(name.text) + " is missing. Give " +
                        name.text + ".g4 too, or put it beside this file.");
      }
      if (!added_.contains(source)) add(read_antlr_file(*source, file));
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
