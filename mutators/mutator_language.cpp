// What the mutator does only with the texts of a grammar, under an engine that reports its runs.
#include "fgen/core/hash.hpp"
#include "mutators/mutator.hpp"

namespace fgen::detail {

// Returns the input unchanged if it is not known whether its run worked. The engine runs its corpus
// before the error edges are known, so this is how a restarted fuzzer learns from its files.
bool Mutator::try_again(const Request& request) {
  const std::uint64_t hash = hash_bytes(request.file);
  if (learner_->begin(hash) || request.file == output() || request.file.empty() ||
      request.file.size() > request.max_size || !load()) {
    return false;
  }
  learner_->lore.put_on_trial(*input_);
  last_file_ = request.file;
  is_last_file_edited_ = true;
  last_hash_ = hash;
  last_operator_ = operator_index("judge_runs");
  return true;
}

void Mutator::settle(std::size_t op, const Request& request) {
  const Operator& row = operator_table[op];
  const bool keeps_names = (row.needs & (need::leaf | need::wide_leaf)) != 0 ||
                           !schedule_.uses(operator_index("fit_names"));
  const auto names = keeps_names              ? Lore::Names::Chosen
                     : row.is(trait::crosses) ? Lore::Names::Spliced
                                              : Lore::Names::Drawn;
  Edit edit = make_edit(*input_, *input_, request);
  if (const Lore::Outline* text = learner_->lore.settle(edit, names))
    learner_->words.blanks.offer(*text);
}

bool Mutator::try_word(std::size_t op, Request request) {
  request.file = {};
  request.allow_recent = true;
  input_ = nullptr;
  const std::uint64_t hash = hash_bytes(request.donor.value_or(""));
  const bool works = request.donor && learner_->result_of(hash) == Reception::Worked;
  const std::string_view working = works ? subject_.choices_of(*request.donor, hash) : "";
  return learner_->words.next(working, buffers_, request.random) &&
         judge(op, request) == Verdict::Accepted;
}

// Two operators teach much at first, but find too little for the schedule to favour them: broken
// texts show the error edges, and the search for words may try many blanks before one pays.
bool Mutator::try_early_lesson(const Request& request) {
  constexpr std::size_t bytes = operator_index("engine_bytes");
  constexpr std::size_t word = operator_index("try_word");
  const auto is_due = [&](std::size_t op, std::uint64_t early_tries) {
    if (!schedule_.uses(op) || schedule_.counts(op).tried >= early_tries ||
        !request.random.one_in(4))
      return false;
    schedule_.tried(op);
    return true;
  };
  return (learner_->lacks_broken() && is_due(bytes, 500) && try_bytes(bytes, request)) ||
         (is_due(word, 12'000) && try_word(word, request));
}

Reception Mutator::judge_run(std::string_view file, const Run& run) {
  learner_->read_copies(file, run);
  if (!schedule_.uses(operator_index("judge_runs"))) {
    learner_->lore.dismiss();
    return Reception::Unknown;
  }
  auto origin = Learner::Origin::Grammar;
  if (file == output() && last_operator_ == operator_index("try_word"))
    origin = Learner::Origin::Other;
  if (file == output() && last_operator_ == operator_index("engine_bytes")) {
    const bool broken = learner_->wants_broken() && !subject_.problem(file).empty();
    origin = broken ? Learner::Origin::OutsideGrammar : Learner::Origin::Other;
  }
  return learner_->judge(hash_bytes(file), run, origin);
}

}  // namespace fgen::detail
