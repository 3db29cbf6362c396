// What the runs so far have reached, and the inputs that deserve more work for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mutators/edge_pool.hpp"

namespace fgen::detail {

class Findings {
 public:
  Findings();

  /// Takes in the run of a file, and returns what it was worth: 0 if nothing in it is new, and 1
  /// or more for new edges or a record score.
  double add(std::string_view file, const Run& run, const Merits& merits = {});

  /// Hands over the latest file that was worth 1 or more, or that made a comparison come out equal
  /// more often than any before it. Good until the next `add`.
  std::optional<std::string_view> take_lead();
  /// A file that holds the record of a score. Good until the next `add`.
  std::optional<std::string_view> champion(Random& random) const;

  EdgePool pool;

 private:
  bool add_scores(std::string_view file, std::span<const double> scores);
  bool add_matches(std::span<const Comparison> comparisons);

  struct Champion {
    double score = no_score;
    std::string file;
  };

  /// By a hash of the site: the most `Comparison::matches`.
  std::vector<std::uint8_t> matches_ = std::vector<std::uint8_t>(1 << 14);
  std::array<Champion, most_scores> champions_;
  std::size_t score_names_ = 0;
  /// A stack that forgets its oldest entries.
  std::array<std::string, 64> leads_;
  std::size_t top_ = 0;
  std::size_t waiting_ = 0;
};

}  // namespace fgen::detail
