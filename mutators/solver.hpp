// Makes comparisons come out the other way, by changing the place that an operand came from.
//
// The solver studies one value at a time. That is run once with its comparisons logged. Where an
// operand is found in the value, the other operand is put there. Then single places are *probed*:
// changed by 1 and run again. A comparison whose operands moved depends on that place, and how far
// they moved gives the number that solves it, if a sum, a product or an xor stands in between.
#pragma once

#include "fgen/core/feedback.hpp"
#include "fgen/edits/constants.hpp"
#include "mutators/places.hpp"

namespace fgen::detail {

class Solver {
 public:
  /// What the comparisons ask for is also added to `constants`.
  explicit Solver(Constants& constants);

  /// The value under study. To begin a study, scan one into this, call `begin`, and run it.
  Trace& studied() { return studied_; }
  void begin();
  bool is_done() const;
  /// Makes the next candidate. The edit's input must be `studied`. False if it does not fit.
  bool next(Edit& edit);
  /// Whether the solver needs the run of the last candidate, even if that has been run before.
  bool awaits_run() const { return awaited_ != Awaited::Nothing; }
  /// Call it with the run of the studied value, and with that of each candidate that is run.
  void observe(const Run& run);

 private:
  enum class Awaited { Nothing, Studied, Probe };
  struct Probe {
    Place place;
    /// 1 or -1.
    std::int64_t step;
  };

  void plan(Random& random);
  void plan_number(const Comparison& comparison, std::uint64_t held, std::uint64_t wanted,
                   std::size_t most, Random& random);
  void plan_text(std::string_view held, std::string_view wanted, Random& random);
  void solve_probe(Random& random);
  void solve(const Comparison& before, const Comparison& after, const Place& place);
  /// How often this comparison has been worked on, in all studies.
  std::uint8_t& tries(const Comparison& comparison);

  Constants& constants_;
  Trace studied_;
  Places places_;
  /// Those of the studied value, by site and turn, and those of the last probe.
  std::vector<Comparison> comparisons_;
  std::vector<TextComparison> texts_;
  std::vector<Comparison> probed_;
  Awaited awaited_ = Awaited::Nothing;
  /// The kind of run that has been observed, and is yet to be worked out.
  Awaited observed_ = Awaited::Nothing;
  /// Each has the next one last.
  std::vector<Patch> patches_;
  std::vector<Place> probes_;
  Probe probe_{};
  std::vector<Place> found_;
  std::vector<std::uint8_t> tries_ = std::vector<std::uint8_t>(1 << 14);
};

}  // namespace fgen::detail
