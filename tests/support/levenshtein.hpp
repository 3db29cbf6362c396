// The paper's measure of diversity.
#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <fgen/random.hpp>

namespace paper {

inline std::size_t levenshtein(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, diagonal + 1});
    }
  }
  return row.back();
}

/// Keeps a uniform sample of a stream of choice sequences.
class Diversity {
 public:
  void add(std::string_view choices) {
    if (++seen_ <= 2 * pairs) {
      kept_.emplace_back(choices);
    } else if (const std::size_t index = random_.below(seen_); index < kept_.size()) {
      kept_[index] = choices;
    }
  }

  double mean_distance() {
    std::size_t total = 0;
    for (std::size_t i = 0; i < pairs; ++i) {
      const std::string& first = kept_[random_.below(kept_.size())];
      total += levenshtein(first, kept_[random_.below(kept_.size())]);
    }
    return static_cast<double>(total) / pairs;
  }

 private:
  static constexpr std::size_t pairs = 3000;
  fgen::Random random_;
  std::vector<std::string> kept_;
  std::size_t seen_ = 0;
};

}  // namespace paper
