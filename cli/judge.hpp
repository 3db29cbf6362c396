// A command as a predicate: it accepts a text by exiting with 0.
#pragma once

#include <deque>
#include <unordered_set>

#include "cli/valid_values.hpp"
#include "cli/verbs.hpp"
#include "crashes/runner.hpp"
#include "fgen/grammar/learning/trainer.hpp"

namespace fgen::detail {

class Judge {
 public:
  /// Reads the call's command, --jobs, --timeout, --seconds and --suffix, for which `suffix` is the
  /// default.
  explicit Judge(const Call& call, const std::string& suffix = {});
  ~Judge() { end_progress(); }

  /// Whether each text is accepted, and shows progress. If Ctrl-C or the time cuts it short, gives
  /// the verdicts on the first texts only. Throws UsageError if the command cannot be run.
  std::vector<bool> judge(const std::vector<std::string>& texts);
  bool is_stopped() const;
  /// The share of --seconds that has passed.
  double time_spent() const;
  std::size_t calls() const { return calls_; }
  /// As in "; 3 ran out of time or memory; 1 crashed it", or empty.
  std::string troubles() const;
  void end_progress();

  /// For the progress line; 0 if unknown.
  std::size_t planned_calls = 0;

 private:
  void show_progress();

  Runner runner_;
  RunLimits limits_;
  const double started_ = clock_seconds();
  std::size_t calls_ = 0;
  std::size_t accepted_ = 0;
  std::size_t stopped_ = 0;
  std::size_t crashed_ = 0;
  std::string last_words_;
  double shown_at_ = started_;
  bool line_open_ = false;
};

/// The values of a subject that the call's command accepts. A grammar's odds are learned meanwhile.
class AcceptedValues {
 public:
  /// About `count` are wanted. If `varied`, they are distinct, and as unlike the earlier as may be.
  AcceptedValues(const Call& call, ValidValues& values, std::uint64_t seed, std::size_t count,
                 bool varied);

  /// The choices of one. Empty once the calls or the time are spent, or it seems hopeless.
  std::optional<std::string> next();
  /// The end of a message that says why there are no more.
  std::string why() const;

 private:
  void judge_more();

  const Subject& subject_;
  ValidValues& values_;
  Judge judge_;
  std::optional<grammar::Trainer> trainer_;
  std::size_t wanted_;
  std::size_t most_calls_;
  bool varied_;
  std::deque<std::string> ready_;
  std::unordered_set<std::uint64_t> seen_;
  std::size_t calls_at_last_find_ = 0;
  std::size_t next_rethink_ = 32;
};

}  // namespace fgen::detail
