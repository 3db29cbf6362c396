// The best choices so far. Every pass offers its candidates through `attempt`.
#pragma once

#include <unordered_set>

#include <fgen/shrink.hpp>
#include "fgen/core/environment.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/edits/spans.hpp"
#include "fgen/shrink/order.hpp"

namespace fgen::detail {

/// A trace stays as it is when a better one is found, so a search can keep working from it.
using Snapshot = std::shared_ptr<const Trace>;

/// Whether a step that runs a user's `map`, `bind` or predicate succeeds. One that throws does not.
template <class Step>
bool succeeds(Step step) {
  try {
    return step();
  } catch (const std::exception&) {
    return false;
  }
}

class Shrinker {
 public:
  /// Thrown through the passes when a limit is reached.
  struct OutOfBudget {};

  /// Throws Error if `start` describes no value. The task must outlive the shrinker.
  Shrinker(NodePtr root, std::string_view start, const ShrinkTask& task);

  const NodePtr& root() const { return root_; }
  const ShrinkTask& task() const { return task_; }
  /// Since the start.
  double seconds() const { return clock_seconds() - started_; }
  Snapshot best() const { return best_; }
  const Complexity& best_complexity() const { return best_complexity_; }
  std::size_t evaluations() const { return evaluations_; }
  std::size_t improvements() const { return improvements_; }
  /// Whether predicates are run here, and can refuse a candidate for free.
  bool filtered() const { return root_->filtered && task_.run_predicates; }
  bool valid(std::string_view choices) const;

  // Each is true if the candidate is simpler, valid and still fails, and so is now the best.

  bool attempt(std::string_view choices);
  /// Where the change is in the head of a bind, the tail keeps all that still fits.
  bool attempt(const Trace& from, const Change& change);
  /// The result of `changed` is read as `decode` would.
  bool attempt(const Trace& from, Changes changes);

  /// Whether the last candidate was simpler, but a predicate rejected it.
  bool rejected() const { return rejected_; }

  /// While set, a changed candidate that a predicate rejects gets a search for a valid one near it.
  bool repairing = false;
  /// Evaluations that `rebuild` has used, and the best when it last ended.
  std::size_t spent_rebuilding = 0;
  Snapshot rebuilt;

 private:
  bool attempt_or_repair(std::string_view choices, std::size_t begin, std::size_t end);
  bool repair(std::string_view choices, std::size_t begin, std::size_t end);
  void check_clock() const;

  NodePtr root_;
  const ShrinkTask& task_;
  const double started_ = clock_seconds();
  Snapshot best_;
  Complexity best_complexity_;
  std::shared_ptr<Trace> candidate_ = std::make_shared<Trace>();
  Complexity candidate_complexity_;
  WeightlessCheck weightless_;
  /// Hashes, since candidates may be large and many.
  std::unordered_set<std::uint64_t> evaluated_;
  std::unordered_set<std::uint64_t> repaired_;
  std::size_t evaluations_ = 0;
  std::size_t improvements_ = 0;
  bool rejected_ = false;
};

}  // namespace fgen::detail
