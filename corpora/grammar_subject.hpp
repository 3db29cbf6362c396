#pragma once

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"
#include "fgen/grammar/language/language.hpp"

namespace fgen::detail {

/// A grammar, perhaps beside a harness that takes its texts. Corpus files hold real bytes.
class GrammarSubject final : public Subject {
 public:
  using Harness = int (*)(const std::uint8_t* data, std::size_t size);

  explicit GrammarSubject(const grammar::Language& language, Harness harness = nullptr);

  bool run(std::string_view file) const override;
  bool runnable() const override { return harness_ != nullptr; }
  std::optional<std::string> show(std::string_view choices) const override {
    return export_bytes(choices);
  }
  bool stores_real_bytes() const override { return true; }
  bool has_real_bytes() const override { return true; }
  std::optional<std::string> export_bytes(std::string_view choices) const override;
  Imported import_bytes(std::string_view bytes) const override;

  const grammar::Language& language() const { return language_; }
  /// Offers the entries of a libFuzzer or AFL++ dictionary to the tokens that they lex as.
  void learn_dictionary(const fs::path& path) const;
  /// The same for the names and literals in corpus files, up to a bound on what is read.
  void learn_corpus(const std::vector<fs::path>& files);

 private:
  grammar::Language language_;
  Harness harness_;
  std::size_t corpus_bytes_ = 0;
};

/// The grammar that FGEN_GRAMMAR and FGEN_START name, unless `start` is given.
/// Throws Error if there is none.
grammar::Language language_from_environment(std::string start = {});

/// Prints the warnings from loading to stderr.
void print_warnings(const grammar::Language& language);

}  // namespace fgen::detail
