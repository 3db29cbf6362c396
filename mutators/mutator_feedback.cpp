// What the mutator does only under an engine that reports its runs.
#include <algorithm>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/edits/spans.hpp"
#include "mutators/mutator.hpp"

namespace fgen::detail {

std::string_view Mutator::choose_file(std::string_view offered, Random& random) {
  const bool chained = offered == output();
  // On a large target, moving on to the file of a rare edge pays more than editing the last output
  // again. A small target has few such edges, and its last ones may need several edits in a row.
  constexpr std::size_t many_edges = 1000;
  const bool moves_on = findings_.pool.edges() > many_edges;
  // A chain also ends after a slow or a failing run, since edits of that output would be so too.
  if (chained && !moves_on && !costs_.last_was_slow() && last_result_ != Reception::Failed)
    return offered;
  std::optional<std::string_view> own = findings_.champion(random);
  if (!own || !random.one_in(3)) {
    const bool pooled =
        schedule_.pick_pool(random, chained || !costs_.affords(hash_bytes(offered), random));
    own = pooled ? findings_.pool.pick(random, learner_ && !random.one_in(5)) : std::nullopt;
  }
  return own ? scratch_.assign(*own) : offered;
}

// Most texts in an engine's corpus fail, and so would their parts.
std::optional<std::string_view> Mutator::choose_donor(std::optional<std::string_view> offered,
                                                      Random& random) {
  if (offered && random.one_in(10) && costs_.affords(hash_bytes(*offered), random)) return offered;
  const std::optional<std::string_view> own = findings_.pool.pick(random, true);
  return own ? donor_.assign(*own) : offered;
}

void Mutator::observe(std::string_view file, const Run& run) {
  // libFuzzer runs an input again when it suspects a leak.
  if (file == output() && !file.empty() && std::exchange(output_has_run_, true)) return;
  if (!std::exchange(has_observed_, true)) {
    // A target that sets itself up compares the keys of its tables, which may be in no data.
    for (const TextComparison& text : run.texts) {
      for (const int side : {0, 1})
        constants_.add_word(Constants::Source::Comparisons, text.side(side));
    }
  }
  const auto cost =
      static_cast<double>(RunCosts::any_run + file.size() + 8 * run.edges.size() + run.effort);
  if (learner_) last_result_ = judge_run(file, run);
  const bool works = last_result_ == Reception::Worked;
  // The files of a corpus were trimmed when they were found. Doing it again after each restart
  // would take long, and meet the same crashes.
  const bool is_old = file != output() || last_operator_ == operator_index("judge_runs");
  double worth = findings_.add(file, run, {cost / costs_.typical(), works, is_old});
  // A word that is new to the lore pays later, in other texts.
  if (last_operator_ == operator_index("try_word") && file == output() &&
      learner_->words.observe(run, works, worth >= 1)) {
    worth += 0.3;
  }
  costs_.add(worth > 0 ? hash_bytes(file) : 0, cost);
  // Logging comparisons about doubles their cost. Each candidate that the predicates judged was
  // built, which on a quick target costs as much as a run.
  const std::uint64_t judged = judged_ - std::exchange(judged_before_run_, judged_);
  const std::uint64_t more = (wants_comparisons_ ? run.effort : 0) +
                             (judges_ ? judged * (RunCosts::any_run + 8 * file.size()) : 0);
  schedule_.credit(worth, cost + static_cast<double>(more));
  if (std::exchange(wants_comparisons_, false)) solver_.observe(run);
}

// Like the solver, this works on a file of its own.
bool Mutator::try_trimming(Request request) {
  constexpr std::size_t op = operator_index("trim");
  // A short file focuses the edits. It pays far more if it is also quicker to run.
  const double share = 0.1 + 0.35 * costs_.avoidable();
  if (!schedule_.uses(op) || request.random.unit() >= share) return false;
  EdgePool& pool = findings_.pool;
  for (int attempt = 0; attempt < 8; ++attempt) {
    const std::optional<std::string_view> file = pool.trimming();
    if (file && load_choices(subject_.choices_of(*file, hash_bytes(*file)))) {
      request.file = *file;
      request.max_size = std::min(request.max_size, file->size());
      if (Edit edit = make_edit(*input_, *input_, request); trimmer_.next(edit)) {
        schedule_.tried(op);
        if (fit_budget(edit) && judge(op, request) == Verdict::Accepted) return true;
        continue;
      }
    }
    trimmer_.restart();
    if (!pool.trim_another(request.random)) return false;
  }
  return false;
}

// The solver works on a value of its own, a step at each call, whatever file is offered.
bool Mutator::try_solving(std::size_t op, Request request) {
  constexpr int steps = 8;
  // With no lead waiting, the offered file is studied. That may be the last output, whose numbers
  // may suit a comparison where no corpus file's do. A study begins by running its file unchanged,
  // which `judge` would refuse if that were `request.file`.
  const std::string_view offered = std::exchange(request.file, {});
  input_ = nullptr;
  for (int step = 0; step < steps && (step == 0 || !solver_.is_done()); ++step) {
    if (solver_.is_done()) {
      if (!begin_study(offered, request.random)) return false;
    } else if (Edit edit = make_edit(solver_.studied(), solver_.studied(), request);
               !solver_.next(edit) || !fit_budget(edit)) {
      continue;
    }
    request.allow_recent = solver_.awaits_run();
    if (plain_bytes_) {
      std::string& bytes = buffers_.text.assign(Reader(buffers_.out).bytes(*plain_bytes_));
      wants_comparisons_ = accept_bytes(op, bytes, request);
    } else {
      weightless_.allow_only(root_, solver_.studied().choices());
      wants_comparisons_ = judge(op, request) == Verdict::Accepted;
    }
    if (wants_comparisons_) return true;
  }
  return false;
}

bool Mutator::begin_study(std::string_view offered, Random& random) {
  const std::string_view file = findings_.take_lead().value_or(offered);
  if (!costs_.affords(hash_bytes(file), random)) return false;
  Trace& studied = solver_.studied();
  buffers_.piece.clear();
  if (plain_bytes_) append_fitted(*plain_bytes_, buffers_.text.assign(file), buffers_.piece);
  if (!(plain_bytes_ ? studied.scan(*plain_bytes_, buffers_.piece)
                     : scan(studied, subject_.choices_of(file, hash_bytes(file)))))
    return false;
  solver_.begin();
  buffers_.out = studied.choices();
  return true;
}

}  // namespace fgen::detail
