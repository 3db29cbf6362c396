#include "fgen/shrink/shrinker.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/writer.hpp"
#include "fgen/edits/transplant.hpp"
#include "fgen/shrink/passes.hpp"

namespace fgen::detail {

Shrinker::Shrinker(NodePtr root, std::string_view start, const ShrinkTask& task)
    : root_(std::move(root)), task_(task) {
  if (!candidate_->scan_repaired(*root_, start)) refuse_to_shrink(false);
  best_ = std::exchange(candidate_, std::make_shared<Trace>());
  weightless_.allow_only(*root_, best_->choices());
  best_complexity_ = complexity(*best_);
  if (task_.weight) best_complexity_.weight = task_.weight(best_->choices());
}

bool Shrinker::valid(std::string_view choices) const {
  check_clock();
  return !filtered() || succeeds([&] { return is_valid(*root_, choices); });
}

double Shrinker::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

void Shrinker::check_clock() const {
  const double limit = task_.limits.seconds;
  if (limit != ShrinkLimits().seconds && seconds() >= limit) throw OutOfBudget{};
}

bool Shrinker::attempt(std::string_view choices) {
  check_clock();
  rejected_ = false;
  if (choices == best_->choices()) return false;
  if (!succeeds([&] { return candidate_->scan_mended(*root_, choices); })) {
    rejected_ = true;
    return false;
  }
  choices = candidate_->choices();
  const std::size_t hash = std::hash<std::string_view>()(choices);
  if (evaluated_.contains(hash)) return false;
  measure(*candidate_, 0, candidate_complexity_);
  if (task_.weight) candidate_complexity_.weight = task_.weight(choices);
  if (!(candidate_complexity_ < best_complexity_) || !weightless_.passes(*root_, choices))
    return false;
  rejected_ = !valid(choices);
  if (rejected_) return false;

  if (evaluations_ >= task_.limits.evaluations) throw OutOfBudget{};
  ++evaluations_;
  evaluated_.insert(hash);
  if (!task_.still_fails(choices)) return false;
  ++improvements_;
  best_ = std::exchange(candidate_, std::make_shared<Trace>());
  weightless_.allow_only(*root_, best_->choices());
  std::swap(best_complexity_, candidate_complexity_);
  return true;
}

bool Shrinker::attempt(const Trace& from, const Change& change) {
  std::string choices;
  rejected_ = !succeeds([&] {
    return replace(from, change.within, change.begin, change.end, change.piece, choices);
  });
  return !rejected_ && attempt_or_repair(choices, change.begin, change.begin + change.piece.size());
}

bool Shrinker::attempt(const Trace& from, Changes changes) {
  if (changes.size() == 1) return attempt(from, changes[0]);
  std::stable_sort(changes.begin(), changes.end(),
                   [](const Change& a, const Change& b) { return a.begin < b.begin; });
  std::string choices;
  std::size_t copied = 0;
  for (const Change& change : changes) {
    if (change.begin < copied) continue;
    choices.append(from.choices().substr(copied, change.begin - copied)).append(change.piece);
    copied = change.end;
  }
  return attempt(choices.append(from.choices().substr(copied)));
}

bool Shrinker::attempt_or_repair(std::string_view choices, std::size_t begin, std::size_t end) {
  if (attempt(choices)) return true;
  if (!repairing || !rejected_ || !filtered()) return false;
  return repaired_.insert(std::hash<std::string_view>()(choices)).second &&
         repair(*this, choices, begin, end);
}

void refuse_to_shrink(bool valid) {
  throw Error(valid ? "shrink: the value does not fail. Start from the choices of one that does"
                    : "shrink: a `where` rejects the value. Start from the choices of a valid one");
}

}  // namespace fgen::detail
