#pragma once

#include <fgen/detail/messages.hpp>
#include <fgen/detail/subject.hpp>
#include "corpora/choice_cache.hpp"
#include "corpora/files.hpp"
#include "fgen/grammar/language/spelling.hpp"

namespace fgen::detail {

/// A grammar, perhaps beside a harness that takes its texts. Corpus files hold real bytes.
class GrammarSubject final : public Subject {
 public:
  using Harness = int (*)(const std::uint8_t* data, std::size_t size);

  explicit GrammarSubject(const grammar::Language& language, Harness harness = nullptr);

  using Subject::choices_of;
  using Subject::file_of;
  std::string target_name() const override { return "the harness"; }
  bool runnable() const override { return harness_ != nullptr; }
  bool run(std::string_view file) const override;
  std::string replay_code(std::string_view file) const override;

  std::string_view choices_of(std::string_view file, std::uint64_t hash) const override;
  std::string_view file_of(std::string_view choices, std::string& buffer) const override;
  std::string_view file_after_edit(std::string_view choices, const Trace& input,
                                   std::string_view input_file, std::string& buffer) const override;
  std::size_t choices_bound(std::size_t file_size) const override {
    return std::min(file_size, no_max / 8) * 4 + 256;
  }
  std::optional<std::string> show(std::string_view file) const override;
  std::vector<std::string_view> texts_in(std::string_view file) const override { return {file}; }
  std::string problem(std::string_view file) const override;
  /// Real bytes mean the same whatever the grammar says.
  std::string staleness(std::string_view /*file*/) const override { return {}; }
  bool learn_words(std::string_view text, WordSource source) const override;
  std::string name_marks() const override { return language_.name_marks(); }

  bool can_import() const override { return true; }
  std::optional<std::string> export_bytes(std::string_view choices) const override;
  Imported import_bytes(std::string_view bytes) const override;

  const grammar::Language& language() const { return language_; }
  /// For the verb `tokens`. It gains the dictionary's words if the grammar has guesses.
  mutable grammar::Evidence evidence;

  /// If set, its post-processors change each file that is made from choices.
  const ProtoHarness* proto_harness = nullptr;

 private:
  bool post_processes() const {
    return proto_harness != nullptr && proto_harness->post_processes();
  }

  grammar::Language language_;
  Harness harness_;
  mutable ChoiceCache cache_;
  mutable std::size_t corpus_bytes_ = 0;
};

/// The grammar that FGEN_GRAMMAR and FGEN_START name, unless `start` is given.
/// Throws Error if there is none.
grammar::Language language_from_environment(std::string start = {});

/// Lines for stderr: how many of the files match the grammar, and where the first that does not
/// stops. Of a large corpus it checks an even sample. Empty if there are no files.
std::string describe_match(const Subject& subject, const std::vector<fs::path>& files);

/// The starts of an even sample of the files.
std::vector<std::string> sample_texts(const std::vector<fs::path>& files);

/// Prints the warnings from loading to stderr.
void print_warnings(const grammar::Language& language);

}  // namespace fgen::detail
