#include "fgen/shrink/shrinker.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/edits/suffix_search.hpp"
#include "fgen/edits/table.hpp"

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
  const std::uint64_t hash = hash_bytes(choices);
  if (evaluated_.contains(hash)) return false;
  measure(*candidate_, 0, candidate_complexity_);
  if (task_.weight) {
    candidate_complexity_.weight = task_.weight(choices);
    if (candidate_complexity_.weight >= best_complexity_.weight) return false;
  }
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
  return attempt(changed(from, std::move(changes)));
}

bool Shrinker::attempt_or_repair(std::string_view choices, std::size_t begin, std::size_t end) {
  if (attempt(choices)) return true;
  if (!repairing || !rejected_ || !filtered()) return false;
  if (!repaired_.insert(hash_bytes(choices)).second) return false;
  // What a repair offers is not repaired in turn.
  repairing = false;
  const bool repaired = repair(choices, begin, end);
  repairing = true;
  return repaired;
}

// Offers valid neighbours of choices that a predicate rejected after [begin, end) was changed.
bool Shrinker::repair(std::string_view choices, std::size_t begin, std::size_t end) {
  constexpr std::size_t most_evaluations = 3;
  constexpr std::size_t predicate_calls = 64;
  Trace trace;
  if (!succeeds([&] { return trace.scan(*root_, choices); })) return false;
  const Broken broken{trace, begin, end,
                      [&, last = evaluations_ + most_evaluations](Changes changes) {
                        return evaluations_ < last && attempt(trace, std::move(changes));
                      }};
  for (const Operator& op : operator_table) {
    if (op.shrinker != nullptr && op.shrinker(broken)) return true;
  }
  // Last, keep all up to the end of the edit, and search the derivative there for a valid rest.
  Random random(hash_bytes(choices));
  std::string found;
  return succeeds([&] {
           return search_valid_suffix(root_, choices.substr(0, end), best_->choices().size(),
                                      predicate_calls, random, found);
         }) &&
         attempt(found);
}

void refuse_to_shrink(bool valid) {
  throw Error(valid ? "shrink: the value does not fail. Start from the choices of one that does"
                    : "shrink: a `where` rejects the value. Start from the choices of a valid one");
}

}  // namespace fgen::detail
