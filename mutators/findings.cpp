#include "mutators/findings.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace fgen::detail {
namespace {

/// The classes of counts that libFuzzer and AFL++ tell apart: 1, 2, 3, 4-7, 8-15, 16-31, 32-127,
/// more.
constexpr auto class_of_count = [] {
  std::array<std::uint8_t, 256> bits{};
  for (unsigned count = 1; count < 256; ++count) {
    const auto width = static_cast<unsigned>(std::bit_width(count));
    bits[count] =
        static_cast<std::uint8_t>(1U << (count < 4 ? count - 1 : width - (count < 64 ? 0 : 1)));
  }
  return bits;
}();

}  // namespace

// `add` is called inside an engine's run, where more allocations than releases look like a leak.
// A buffer that is already on the heap grows by one of each.
Findings::Findings() {
  constexpr std::size_t on_heap = 64;
  seen_.reserve(on_heap);
  for (std::string& lead : leads_) lead.reserve(on_heap);
  for (Champion& champion : champions_) champion.file.reserve(on_heap);
}

double Findings::add(std::string_view file, const Run& run) {
  double worth = add_edges(run.edges);
  if (add_scores(file, run.scores) || run.kept) worth = 1;
  if ((add_matches(run.comparisons) || worth == 1) && run.accepted) {
    leads_[top_++ % leads_.size()] = file;
    waiting_ = std::min(waiting_ + 1, leads_.size());
  }
  return worth;
}

double Findings::add_edges(std::span<const Hit> edges) {
  constexpr double new_count = 0.125;
  double worth = 0;
  for (const auto& [edge, count] : edges) {
    if (edge >= seen_.size()) seen_.resize(2 * edge + 1);
    std::uint8_t& seen = seen_[edge];
    if ((seen & class_of_count[count]) != 0) continue;
    worth = std::max(worth, seen == 0 ? 1 : new_count);
    seen |= class_of_count[count];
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
