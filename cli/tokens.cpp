// The verb `tokens`.
#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/grammar_subject.hpp"

namespace fgen::detail {

int tokens_verb(const Call& call) {
  if (!call.subject.traits.byte_edits)
    throw UsageError("only a drop-in fuzzer has a grammar's tokens");
  const auto& subject = static_cast<const GrammarSubject&>(call.subject);
  const bool has_files = !call.arguments.operands(0, SIZE_MAX, "").empty();
  grammar::Evidence evidence = subject.evidence;
  evidence.texts =
      sample_texts(has_files ? operand_files(call.arguments) : std::vector<fs::path>());
  if (subject.language().guesses().empty()) {
    std::cerr << "fgen: the grammar spells all its tokens\n";
  } else {
    std::cout << grammar::spell_tokens(subject.language(), evidence);
  }
  return 0;
}

}  // namespace fgen::detail
