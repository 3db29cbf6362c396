#include "engines/libfuzzer/drop_in.hpp"

#include "cli/embedding.hpp"
#include "corpora/dictionary.hpp"
#include "engines/libfuzzer/modules.hpp"
#include "fgen/grammar/protobuf/loading.hpp"

extern "C" [[gnu::weak]] const unsigned char fgen_embedded_grammar[];  // NOLINT

namespace fgen::detail {
namespace {

grammar::Language find_language() {
  // An embedded grammar's warnings were printed when it was built.
  if (&fgen_embedded_grammar != nullptr) return embedded_language(fgen_embedded_grammar);
  if (&fgen_proto_harness != nullptr) {
    return grammar::proto::load_language(fgen_proto_harness.type(), !fgen_proto_harness.is_binary);
  }
  grammar::Language language = language_from_environment();
  print_warnings(language);
  return language;
}

std::vector<std::string> words_of_target() {
  Constants constants;
  for (const Module& module : instrumented_modules()) read_constants(module, constants);
  return constants.names();
}

}  // namespace

Subject& start_drop_in(GrammarSubject::Harness harness, const Flags* flags) {
  grammar::Language language = find_language();
  grammar::Evidence evidence;
  if (!language.guesses().empty()) evidence.target_words = words_of_target();
  if (!language.guesses().empty() && flags != nullptr) {
    evidence.texts = sample_texts(flags->corpus_files());
    if (const auto path = flags->text("dict"))
      evidence.dictionary = dictionary_entries(*path, read_file(*path));
    language = with_spellings(language, evidence);
    evidence = {};
  }
  static auto* const subject = new GrammarSubject(language, harness);
  subject->evidence = std::move(evidence);
  subject->proto_harness = &fgen_proto_harness;
  return *subject;
}

}  // namespace fgen::detail
