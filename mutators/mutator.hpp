// Mutation and crossover of corpus files, for any engine.
#pragma once

#include <fgen/detail/subject.hpp>
#include "fgen/core/weightless.hpp"
#include "fgen/edits/order_repair.hpp"
#include "mutators/findings.hpp"
#include "mutators/language/learner.hpp"
#include "mutators/recent_files.hpp"
#include "mutators/run_costs.hpp"
#include "mutators/schedule.hpp"
#include "mutators/solver.hpp"
#include "mutators/trace_cache.hpp"
#include "mutators/trimmer.hpp"

namespace fgen::detail {

struct MutatorOptions {
  /// May be null.
  ByteMutator engine = nullptr;
  /// As for Schedule.
  std::string_view operators = {};
  /// May be null. Told the choices that the user's generator or predicate is about to run on.
  void (*before_call)(std::string_view choices) = nullptr;
  /// Mutates a file of real bytes with no regard to the grammar. May be null.
  ByteMutator whole_files = engine;
  /// Whether the engine reports each run to `observe`, with its edges and the comparisons asked
  /// for.
  bool feedback = false;
};

class Mutator {
 public:
  explicit Mutator(const Subject& subject, const MutatorOptions& options = {});
  Mutator(const Mutator&) = delete;
  Mutator& operator=(const Mutator&) = delete;

  /// A new corpus file of 1 to `max_size` bytes, made from any bytes and perhaps a donor's.
  /// It parses strictly, is valid and differs from the input, unless no such file is found or it
  /// is an engine's mutation of real bytes. It has no alternative of weight 0 beyond those that
  /// the input spells out. With feedback, an earlier file may stand in for the input, and a
  /// grammar's text may come back as it is, to have its run judged. Good until the next call.
  std::string_view mutate(std::string_view file, std::size_t max_size, Random& random,
                          std::optional<std::string_view> donor = std::nullopt);

  /// A valid file drawn afresh, if one is found quickly.
  std::optional<std::string_view> draw(std::size_t max_size, Random& random);

  /// A valid file shorter than this one and not empty, if one is found.
  std::optional<std::string_view> shorten(std::string_view file, Random& random);

  /// Learns from the run of a file, which need not be an output. An output's operators get the
  /// credit for the first run after it.
  void observe(std::string_view file, const Run& run);
  /// Whether the record of the next run should hold its comparisons.
  bool wants_comparisons() const {
    return wants_comparisons_ || !has_observed_ || (learner_ && learner_->wants_copies());
  }
  /// For the engine to add what it knows.
  Constants& constants() { return constants_; }

  /// The operator that made the last output.
  std::string_view last_operator() const { return operator_table[last_operator_].name; }
  const Schedule& schedule() const { return schedule_; }
  /// Candidates that reached the predicates, and those of them that were rejected.
  std::uint64_t judged() const { return judged_; }
  std::uint64_t rejected() const { return rejected_; }

 private:
  static constexpr int edit_attempts = 96;

  /// One call of `mutate`.
  struct Request {
    std::string_view file;
    std::optional<std::string_view> donor;
    std::size_t max_size;
    Random& random;
    bool allow_recent = false;
    /// The candidate is a fresh draw, which has an alternative of weight 0 only if it must.
    bool drawn = false;
    /// The edit is one of several for the same output, and not the first.
    bool stacked = false;
  };
  enum class Verdict { Accepted, Unfit, Repeated, Rejected, Weightless };

  /// What to mutate in place of the engine's file, which may be that file.
  std::string_view choose_file(std::string_view offered, Random& random);
  std::optional<std::string_view> choose_donor(std::optional<std::string_view> offered,
                                               Random& random);
  std::string_view hand_over();
  Request begin(std::string_view file, std::size_t max_size, Random& random);
  void start_chain(std::string_view file);
  bool load();
  bool load_choices(std::string_view choices);
  bool scan(Trace& trace, std::string_view choices);
  void enrich(Request& request);
  bool try_operators(Request& request);
  bool apply(std::size_t op, const Trace& input, const Trace& donor, const Request& request);
  Edit make_edit(const Trace& input, const Trace& donor, const Request& request);
  bool fit_budget(const Edit& edit);
  bool try_bytes(std::size_t op, const Request& request);
  bool accept_bytes(std::size_t op, std::string& bytes, const Request& request);
  bool try_solving(std::size_t op, Request request);
  bool begin_study(std::string_view offered, Random& random);
  bool try_trimming(Request request);
  bool try_again(const Request& request);
  void settle(std::size_t op, const Request& request);
  bool try_word(std::size_t op, Request request);
  bool try_early_lesson(const Request& request);
  Reception judge_run(std::string_view file, const Run& run);
  bool try_order(const Request& request);
  bool try_gradient(const Request& request);
  bool try_shrinking(Request& request);
  bool try_fresh_value(const Request& request, bool allow_recent);
  void give_up(const Request& request);
  /// Makes `buffers_.out` the output, if it will do. `input_file` is that of `input_`, if known.
  Verdict judge(std::size_t op, const Request& request, std::string_view input_file = {});
  /// The file of what `load` loads. Empty after an edit of plain bytes.
  std::string_view loaded_file() const {
    return !has_last_choices_ ? entry_ : is_last_file_edited_ ? std::string_view() : last_file_;
  }
  void announce(std::string_view choices) const;
  std::string_view output() const { return last_file_.empty() ? last_choices_ : last_file_; }

  const Subject& subject_;
  const Node& root_;
  MutatorOptions options_;
  /// Whether candidates are run through predicates.
  bool judges_;
  Schedule schedule_;
  Constants constants_;
  Findings findings_;
  RunCosts costs_;
  Trimmer trimmer_;
  Solver solver_{constants_};
  /// What the solver takes a file of real bytes for. Null if it works on their choices.
  NodePtr plain_bytes_;
  bool wants_comparisons_ = false;
  bool has_observed_ = false;
  bool output_has_run_ = false;
  /// Null unless the files are a grammar's texts, and runs are reported.
  std::unique_ptr<Learner> learner_;
  Reception last_result_ = Reception::Unknown;
  std::string donor_;
  RecentFiles recent_;
  TraceCache traces_;
  Trace spare_input_;
  Trace spare_donor_;
  /// The trace of the choices to edit, or null if none is loaded.
  const Trace* input_ = nullptr;
  WeightlessCheck weightless_;
  EditBuffers buffers_;
  OrderRepair order_repair_;
  /// Of the last candidate that a predicate refused.
  Rejection rejection_;
  std::string scratch_;
  /// The input of the edit under way, and its choices as far as a bind has seen them.
  const Trace* edited_ = nullptr;
  std::string watched_;
  /// The last output. Its file is empty where that is the choices themselves. After an edit of
  /// plain bytes, the choices are those from before it.
  std::string last_choices_;
  std::string last_file_;
  std::uint64_t last_hash_ = 0;
  std::string next_file_;
  /// An engine mutates its own last output a few times in a row. This is where that chain began.
  std::string entry_;
  std::uint64_t entry_hash_ = 0;
  bool has_last_choices_ = false;
  bool is_last_file_edited_ = false;
  std::size_t last_operator_ = operator_index("fresh_value");
  /// The shortest valid output so far, for when nothing else can be found.
  std::string fallback_;
  std::uint64_t judged_ = 0;
  std::uint64_t judged_before_run_ = 0;
  std::uint64_t rejected_ = 0;
};

}  // namespace fgen::detail
