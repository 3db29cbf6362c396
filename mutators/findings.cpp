#include "mutators/findings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fgen::detail {

// `add` is called inside an engine's run, where more allocations than releases look like a leak.
// A buffer that is already on the heap grows by one of each.
Findings::Findings() {
  constexpr std::size_t on_heap = 64;
  for (std::string& lead : leads_) lead.reserve(on_heap);
  for (Champion& champion : champions_) champion.file.reserve(on_heap);
}

double Findings::add(std::string_view file, const Run& run, const Merits& merits) {
  const EdgePool::Novelty novelty = pool.add(file, run.edges, merits);
  // New counts are many, and seldom lead anywhere.
  double worth = novelty.edges > 0 ? std::sqrt(novelty.edges) : novelty.counts > 0 ? 0.03 : 0;
  if (add_scores(file, run.scores) || run.kept) worth = std::max(worth, 1.0);
  if ((add_matches(run.comparisons) || worth >= 1) && run.accepted) {
    leads_[top_++ % leads_.size()] = file;
    waiting_ = std::min(waiting_ + 1, leads_.size());
  }
  return worth;
}

bool Findings::add_scores(std::string_view file, std::span<const double> scores) {
  bool is_record = false;
  score_names_ = std::max(score_names_, scores.size());
  for (std::size_t i = 0; i < scores.size(); ++i) {
    Champion& champion = champions_[i];
    const bool beats = scores[i] > champion.score;
    // Taking ties lets the search cross a plateau.
    if (!beats && (scores[i] < champion.score || file.size() > champion.file.size())) continue;
    champion.score = scores[i];
    champion.file = file;
    is_record |= beats;
  }
  return is_record;
}

bool Findings::add_matches(std::span<const Comparison> comparisons) {
  bool is_record = false;
  for (const Comparison& comparison : comparisons) {
    std::uint8_t& most = matches_[comparison.site % matches_.size()];
    is_record |= comparison.matches > most;
    most = std::max(most, comparison.matches);
  }
  return is_record;
}

std::optional<std::string_view> Findings::take_lead() {
  if (waiting_ == 0) return std::nullopt;
  --waiting_;
  return leads_[--top_ % leads_.size()];
}

std::optional<std::string_view> Findings::champion(Random& random) const {
  if (score_names_ == 0) return std::nullopt;
  const Champion& champion = champions_[random.below(score_names_)];
  if (champion.score == no_score) return std::nullopt;
  return champion.file;
}

}  // namespace fgen::detail
