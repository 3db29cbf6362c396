#include "fgen/grammar/learning/trainer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fgen::detail::grammar {

namespace {

// In bytes. A median below this gives a fuzzer too little to start from.
constexpr double least_size = 72;

}  // namespace

Trainer::Trainer(LanguageNode& root, std::uint64_t seed)
    : root_(root),
      options_(root.options()),
      random_(seed),
      prior_(root.odds()),
      odds_(prior_),
      convicted_(prior_),
      blame_(options_) {
  root_.set_odds(odds_);
  usual_size_ = std::max(foresee(200).median_size, least_size);
  constexpr int draws = 500;
  for (int i = 0; i < draws; ++i) {
    for (const Use& use : options_.uses_in(experiments_.draw()))
      blame_.raise_stake(use.option, 1.0 / draws);
  }
}

void Trainer::learn_from_examples(const std::vector<std::string>& examples) {
  odds_ = odds_of_examples(options_, examples);
  // Real files are far longer than a good draw, so their lists' odds are scaled to the usual size.
  fit_growth(usual_size_, 2);
  prior_ = odds_;
}

Trainer::Outlook Trainer::foresee(int draws) {
  std::vector<std::size_t> sizes;
  double accepted = 0;
  for (int i = 0; i < draws; ++i) {
    const std::string choices = experiments_.draw();
    sizes.push_back(root_.rendered(choices).size());
    accepted += blame_.forecast(options_.uses_in(choices)).accepted;
  }
  std::sort(sizes.begin(), sizes.end());
  return {accepted / draws * std::min(tallies_[names_clash() ? 1 : 0].rate(), 1.0),
          static_cast<double>(sizes[sizes.size() / 2])};
}

// Makes draws as long as they usually are. While too few would be accepted it makes them shorter,
// but not below `least` bytes.
void Trainer::fit_growth(double least, double wanted_share) {
  double low = prior_.growth / 32;
  double high = prior_.growth * 8;
  for (int step = 0; step < 7; ++step) {
    odds_.growth = std::sqrt(low * high);
    root_.set_odds(odds_);
    const Outlook outlook = foresee(aim_ == Aim::use ? 100 + 80 * step : 60);
    const bool is_too_long = outlook.median_size > usual_size_ ||
                             (outlook.median_size > least && outlook.accepted < wanted_share);
    (is_too_long ? high : low) = odds_.growth;
  }
  odds_.growth = std::sqrt(low * high);
  root_.set_odds(odds_);
}

void Trainer::rethink(Aim aim) {
  const LearnedOdds earlier = std::exchange(aim_, aim) == Aim::use ? convicted_ : prior_;
  blame_.fit(aim != Aim::use);
  if (aim != Aim::use) {
    odds_ = odds_that_avoid(blame_, options_, prior_, {.power = 1.5, .floor = 0.05});
    fit_growth(least_size / 2, 0.5);
    return try_other_ways();
  }
  odds_ = odds_that_avoid(blame_, options_, prior_, {.power = 4, .floor = 0.004});
  // A blamed option is seldom drawn again, so a later fit may find too little evidence against it.
  // Each option therefore keeps the lower of its earlier factor and its new one.
  for (const auto& [key, factor] : earlier.factors) {
    double& now = odds_.factors.try_emplace(key, 1).first->second;
    now = std::min(now, factor);
  }
  convicted_ = odds_;
  if (names_clash()) vary_names(odds_, 0.05);
  fit_growth(least_size, 0.95);
  convicted_.growth = odds_.growth;
  try_other_ways();
}

void Trainer::vary_names(LearnedOdds& odds, double factor) const {
  for (std::uint32_t option = 0; option < options_.size(); ++option) {
    const Piece* piece = options_[option].piece;
    const std::uint64_t key = Use{option, {}}.key();
    if (piece != nullptr && piece->is_name && options_[option].label == way::usual &&
        !prior_.factors.contains(key) && !options_.is_presence(option)) {
      odds.factors.try_emplace(key, 1).first->second *= factor;
    }
  }
}

// Sets the odds for the next round of draws. It raises ways of writing that are seldom drawn, and
// that a language may need: tokens that touch, a name that is repeated, and names that differ.
void Trainer::try_other_ways() {
  const double boost = aim_ == Aim::explore ? 30 : aim_ == Aim::refine ? 4 : 1;
  LearnedOdds tried = aim_ == Aim::use ? convicted_ : odds_;
  if (++rounds_ % 2 == 1) vary_names(tried, 0.03);
  for (std::uint32_t option = 0; option < options_.size(); ++option) {
    const auto& [piece, label, first, count, weight, name] = options_[option];
    const std::uint64_t key = Use{option, {}}.key();
    if (prior_.factors.contains(key) || options_.is_presence(option)) continue;
    if (piece == nullptr ? label == way::tight
                         : piece->role == Piece::Role::sequence && label == more_label) {
      tried.factors.try_emplace(key, 1).first->second *= boost;
    }
  }
  root_.set_odds(tried);
}

std::string Trainer::propose() {
  return aim_ == Aim::use ? experiments_.draw() : experiments_.propose();
}

void Trainer::record(std::string_view choices, bool accepted) {
  const std::vector<Use> uses = options_.uses_in(choices);
  if (aim_ == Aim::use) {
    tallies_[rounds_ % 2].foreseen += blame_.forecast(uses).accepted;
    tallies_[rounds_ % 2].accepted += accepted ? 1 : 0;
  }
  blame_.record(uses, accepted);
  experiments_.record(choices, uses, accepted);
}

}  // namespace fgen::detail::grammar
