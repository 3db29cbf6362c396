// Finds the few choices that get a text rejected, from verdicts on whole texts.
//
// The model is that each use of a *culprit* spoils a text with a chance of its own, and that any
// text may also fail for its length or for no known reason. A culprit is an option, anywhere or
// after one or two given tokens. Culprits are added while they make the verdicts much likelier, so
// few are blamed, and each in the widest context that the evidence bears.
#pragma once

#include "fgen/grammar/learning/options.hpp"

namespace fgen::detail::grammar {

class Blame {
 public:
  explicit Blame(const Options& options) : options_(options) {}

  void record(const std::vector<Use>& uses, bool accepted);
  // Finds the culprits anew. With `wants_proof`, one that few verdicts speak against is left out,
  // and counts as untried, so that it is tried again.
  void fit(bool wants_proof);

  // How often a draw uses the option before any verdict, up to 1. Blaming a common option wrongly
  // costs more, so it takes more evidence.
  double stake(std::uint32_t option) const { return std::min(stakes_[option], 1.0); }
  void raise_stake(std::uint32_t option, double uses) { stakes_[option] += uses; }

  // By Use::key: the chance that one use does no harm.
  const std::unordered_map<std::uint64_t, double>& culprits() const { return culprits_; }
  // The chance that a text is accepted, and the chance that none of its little-tried uses spoils
  // it.
  struct Forecast {
    double accepted;
    double untried_pass;
  };
  Forecast forecast(const std::vector<Use>& uses) const;

 private:
  struct Occurrence {
    std::uint32_t text;
    float count;
  };
  struct Suspect {
    std::uint64_t key;
    // How much likelier it must make the verdicts, as a logarithm.
    double price;
    std::vector<Occurrence> in_rejected = {};
    double uses_in_accepted = 0;
    // Minus the logarithm of the chance that one use does no harm. 0 if it is not blamed.
    double harm = 0;
    bool is_doubtful = false;
  };
  struct Estimate {
    double gain = 0;
    double harm = 0;
  };

  bool can_avoid(const Suspect& suspect) const;
  Estimate estimate(const Suspect& suspect) const;
  void set_harm(Suspect& suspect, double harm);
  void add_culprits();
  void review_culprits();

  const Options& options_;
  mutable std::unordered_map<std::uint32_t, double> stakes_;
  // The first two are "any text" and "the length".
  std::vector<Suspect> suspects_{{0, 0}, {0, 0}};
  std::unordered_map<std::uint64_t, std::uint32_t> numbers_;
  // For each rejected text, the sum of the harm in it.
  std::vector<double> harm_;
  std::unordered_map<std::uint64_t, double> culprits_;
};

}  // namespace fgen::detail::grammar
