// How well a problem shrinks from many random failing starts. The tests and the benchmark share it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include <fgen/fgen.hpp>

namespace shrinking {

struct Score {
  int runs = 0;
  /// Runs that ended at the minimum.
  int minimal = 0;
  double mean_evaluations = 0;
  double mean_start_bytes = 0;
  /// The choices that some other run ended with, to reproduce a miss.
  std::string miss;
};

struct Problem {
  std::string name;
  std::function<Score(int runs)> score;
  /// Mean evaluations of the best known library and of Hypothesis; 0 where there is no figure.
  int record = 0;
  int hypothesis = 0;
};

/// `start(random)` gives valid choices, and `is_minimum` judges a fgen::Shrunk.
template <class T, class Start, class Fails, class IsMinimum>
Score score_runs(int runs, const fgen::Gen<T>& gen, Start start, Fails fails,
                 IsMinimum is_minimum) {
  Score score;
  for (fgen::Random random(1); score.runs < runs;) {
    const std::string choices = start(random);
    if (!fails(fgen::decode(gen, choices).value())) continue;
    const fgen::Shrunk<T> result = fgen::shrink(gen, choices, fails);
    ++score.runs;
    score.mean_evaluations += static_cast<double>(result.evaluations) / runs;
    score.mean_start_bytes += static_cast<double>(choices.size()) / runs;
    if (is_minimum(result)) {
      ++score.minimal;
    } else {
      score.miss = fgen::quoted(result.choices);
    }
  }
  return score;
}

/// The problems of jlink/shrinking-challenge.
std::vector<Problem> challenge_problems();
/// Failures of valid AVL trees and well-typed terms, whose minimum is found by enumeration.
std::vector<Problem> filtered_problems();
/// Failures that tie parts of a value together, so that no part can shrink alone.
std::vector<Problem> related_problems();

}  // namespace shrinking
