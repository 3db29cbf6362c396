// Learns the odds of a grammar from real files, and from a judge's verdicts on its draws.
#pragma once

#include <array>

#include "fgen/grammar/learning/experiments.hpp"

namespace fgen::detail::grammar {

// It changes the odds of the graph as it goes, starting from those that were loaded.
class Trainer {
 public:
  Trainer(LanguageNode& root, std::uint64_t seed);

  // Takes the choices of real files, and forgets the odds that were loaded.
  void learn_from_examples(const std::vector<std::string>& examples);

  enum class Aim {
    // Both propose texts whose verdicts would teach much. `explore` more often tries what is seldom
    // drawn, such as tokens with no space between them.
    explore,
    refine,
    // A plain draw by the best odds so far.
    use,
  };
  // Sets the odds from all the verdicts so far.
  void rethink(Aim aim);
  // The choices of a text to judge.
  std::string propose();
  void record(std::string_view choices, bool accepted);

  // As of the last rethink.
  const LearnedOdds& odds() const { return odds_; }

 private:
  bool names_clash() const { return tallies_[1].rate() > 1.025 * tallies_[0].rate(); }
  void vary_names(LearnedOdds& odds, double factor) const;
  void try_other_ways();
  struct Outlook {
    double accepted;
    double median_size;
  };
  Outlook foresee(int draws);
  void fit_growth(double least, double wanted_share);

  LanguageNode& root_;
  Options& options_;
  Random random_;
  // Before any verdict.
  LearnedOdds prior_;
  LearnedOdds odds_;
  // The `odds_` of the last rethink(Aim::use), before vary_names was applied to them.
  LearnedOdds convicted_;
  Blame blame_;
  Experiments experiments_{root_, blame_, random_};
  Aim aim_ = Aim::use;
  double usual_size_;
  int rounds_ = 0;
  // How many draws of Aim::use Blame expected to be accepted, and how many were. Blame misses some
  // culprits, so it expects too many; rate() corrects its forecasts.
  struct Tally {
    double rate() const { return accepted / foreseen; }

    double foreseen = 20;
    double accepted = 20;
  };
  // A text may fail because two names are equal, as in `f(a, a)`, and no single choice is to blame.
  // So even rounds draw the few usual names, odd rounds draw varied ones, and each has a tally.
  std::array<Tally, 2> tallies_;
};

// An option's odds are multiplied by its chance of passing to this power, but by no less than the
// floor: the blame may be wrong, and a fuzzer wants some bad texts.
struct Caution {
  double power;
  double floor;
};
LearnedOdds odds_that_avoid(const Blame& blame, const Options& options, const LearnedOdds& prior,
                            Caution caution);

// The factors that make draws use their options as often as the examples do, or nearer to that.
LearnedOdds odds_of_examples(Options& options, const std::vector<std::string>& examples);

}  // namespace fgen::detail::grammar
