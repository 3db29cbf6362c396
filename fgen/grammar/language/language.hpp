// A loaded grammar: what the verbs and the engine adapters use.
#pragma once

#include <fgen/gen.hpp>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail {
class Trace;
}

namespace fgen::detail::grammar {

struct LanguageOptions {
  // The start rule; if empty, the one that looks like a whole file.
  std::string start = {};
  // By the name of a parser rule or token.
  std::map<std::string, Gen<std::string>> replacements = {};
  // By the name of a parser rule, one for each alternative.
  std::map<std::string, std::vector<double>> weights = {};
  // Whether choices can store text that is outside the grammar, so that any file imports exactly.
  // If not, every value is in the language.
  bool keeps_unmatched = true;
};

struct Import {
  // Choices that render as exactly the imported bytes. Text that did not match is stored as raw
  // bytes, beside the next token or in the last select; see TextNode::Ending.
  std::string choices;
  bool whole = false;
  // Unless whole: where matching first stopped, and why, as in "unexpected ')'".
  std::size_t offset = 0;
  Position position;  // of line 0 in a file that is no text
  std::string problem;
  // Unless whole: how many bytes matched, before and after that.
  std::size_t matched = 0;
};

class LanguageNode;

// A cheap handle, safe to share between threads. Loading throws Error for an unusable grammar.
class Language {
 public:
  struct Facts {
    std::vector<Source> sources;
    std::string start_rule;
    std::vector<std::string> warnings;
    std::vector<Guess> guesses = {};
    // Only if they are not the names of the sources.
    std::vector<std::string> paths = {};
  };
  // `root` is a LanguageNode.
  Language(NodePtr root, Facts facts);

  // Also reads the files beside them that they import or name as their lexer.
  static Language from_files(const std::vector<std::string>& paths,
                             const LanguageOptions& options = {});
  // Touches no file. The sources may be in any order and encoding.
  static Language from_sources(std::vector<Source> sources, const LanguageOptions& options = {});
  static Language from_regex(std::string_view pattern);

  // The generator of texts. It rejects the rare choices whose tokens cannot be joined into a text
  // that parses.
  const Gen<std::string>& gen() const { return gen_; }
  // The text that `choices` stand for, whatever bytes they are. Unlike gen(), it does not check
  // that the text parses, so it is faster and never fails.
  std::string render(std::string_view choices) const;
  // The same, but it may copy from the file that the choices of `input` render as.
  std::string render_after_edit(std::string_view choices, const Trace& input,
                                std::string_view input_file) const;
  // Finds the choices for a text, even one that does not match. Throws only for 1 GiB or more.
  Import import(std::string_view bytes) const;
  // The same with no choices, and so with no attempt to go on after a mismatch.
  Import check(std::string_view bytes) const;
  // A file as people can read it: itself, unless it holds the wire bytes of a message.
  std::string shown(std::string_view bytes) const;

  // Tokens in `text` join the pools that spellings are drawn from. The pools are bounded, and
  // never change what given choices render as.
  void add_dictionary_words(std::string_view text) const;
  void add_corpus_words(std::string_view text) const;
  // As Vocabulary::name_marks.
  std::string name_marks() const;

  // The paths of all files that were read.
  std::vector<std::string> paths() const;
  // Those files in UTF-8, or for .proto files their descriptor set; from_sources needs no others.
  const std::vector<Source>& sources() const { return facts_->sources; }
  const std::string& start_rule() const { return facts_->start_rule; }
  // Each as "file:line:column: what".
  const std::vector<std::string>& warnings() const { return facts_->warnings; }
  // The tokens that no lexer rule spells; see spelling.hpp.
  const std::vector<Guess>& guesses() const { return facts_->guesses; }

 private:
  const LanguageNode& root() const;

  Gen<std::string> gen_;
  std::shared_ptr<const Facts> facts_;
};

}  // namespace fgen::detail::grammar
