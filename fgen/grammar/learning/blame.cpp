#include "fgen/grammar/learning/blame.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t background_causes = 2;
constexpr double uses_per_length = 200;
// What any text risks at least, so that no rejection is impossible.
constexpr double least_harm = 0.002;

// Calls `visit` with the key of the use in each context, and how many tokens that context names.
template <class Visit>
void for_each_context(const Use& use, const Visit& visit) {
  visit(Use{use.option, {}}.key(), 0);
  if (use.context.last == TokenContext::any) return;
  visit(Use{use.option, {use.context.last}}.key(), 1);
  visit(use.key(), 2);
}

double log_chance_of_rejection(double harm) { return std::log(-std::expm1(-harm - least_harm)); }

// A token's spacing or spelling is seldom the cause of a rejection, but it is in the same texts as
// the token and the alternatives that lead to it. It costs more to blame, so that those win a tie.
double surcharge(const Options& options, std::uint32_t option) {
  return options.is_structure(option) || options.is_presence(option) ? 0 : 2;
}

}  // namespace

void Blame::record(const std::vector<Use>& uses, bool accepted) {
  // By how many tokens the context names.
  constexpr double prices[] = {3.5, 6, 9};
  const std::uint32_t text = harm_.size();
  if (!accepted) harm_.push_back(0);
  const auto count = [&](Suspect& suspect, double times) {
    std::vector<Occurrence>& list = suspect.in_rejected;
    if (accepted) {
      suspect.uses_in_accepted += times;
      return;
    }
    if (list.empty() || list.back().text != text) list.push_back({text, 0});
    list.back().count += static_cast<float>(times);
  };
  count(suspects_[0], 1);
  count(suspects_[1], static_cast<double>(uses.size()) / uses_per_length);
  for (const Use& use : uses) {
    for_each_context(use, [&](std::uint64_t key, int tokens) {
      const auto [number, is_new] = numbers_.try_emplace(key, suspects_.size());
      if (is_new) suspects_.push_back({key, prices[tokens] + surcharge(options_, use.option)});
      count(suspects_[number->second], 1);
    });
  }
}

// Whether lowering the suspect's odds could help. That needs another option of its choice to have
// passed in the same context; if none has, the fault lies with what led there. A suspect with no
// context, other than a spacing, always qualifies: odds_that_avoid also lowers what leads to it.
bool Blame::can_avoid(const Suspect& suspect) const {
  const auto [option, context] = Use::from_key(suspect.key);
  const Options::Option& own = options_[option];
  if (context.last == TokenContext::any && !options_.is_spacing(option)) return true;
  for (std::uint32_t other = own.first; other < own.first + own.count; ++other) {
    const auto found = numbers_.find(Use{other, context}.key());
    if (other != option && found != numbers_.end() &&
        suspects_[found->second].uses_in_accepted > 0) {
      return true;
    }
  }
  return false;
}

// The harm that explains the verdicts best if all else stays, and what that gains over no blame.
Blame::Estimate Blame::estimate(const Suspect& suspect) const {
  const auto log_likelihood = [&](double harm) {
    double sum = -harm * suspect.uses_in_accepted;
    for (const auto [text, count] : suspect.in_rejected) {
      const double total = std::max(0.0, harm_[text] + (harm - suspect.harm) * count);
      if (total < 12) sum += log_chance_of_rejection(total);
    }
    return sum;
  };
  const double unblamed = log_likelihood(0);
  Estimate best;
  // The likelihood has one peak.
  const bool is_background = suspect.price == 0;
  const bool is_common = is_background || suspect.uses_in_accepted > 500;
  for (double harm = is_common ? 0.00625 : 0.05; harm < 7; harm *= is_background ? 1.3 : 2) {
    const double gain = log_likelihood(harm) - unblamed;
    if (gain <= best.gain) break;
    best = {gain, harm};
  }
  best.gain -= suspect.price;
  return best;
}

void Blame::set_harm(Suspect& suspect, double harm) {
  for (const auto [text, count] : suspect.in_rejected) harm_[text] += (harm - suspect.harm) * count;
  suspect.harm = harm;
}

// Blames suspects in order of gain. A gain only falls as others are blamed, so it is worked out
// again only when its suspect comes to the top of the queue.
void Blame::add_culprits() {
  std::priority_queue<std::pair<double, std::size_t>> queue;
  for (std::size_t i = background_causes; i < suspects_.size(); ++i) {
    if (suspects_[i].harm > 0 || suspects_[i].in_rejected.size() < 2 || !can_avoid(suspects_[i]))
      continue;
    if (const double gain = estimate(suspects_[i]).gain; gain > 0) queue.emplace(gain, i);
  }
  while (!queue.empty()) {
    const std::size_t index = queue.top().second;
    queue.pop();
    const Estimate now = estimate(suspects_[index]);
    if (now.gain <= 0) continue;
    if (!queue.empty() && now.gain < queue.top().first) {
      queue.emplace(now.gain, index);
      continue;
    }
    set_harm(suspects_[index], now.harm);
    for (std::size_t i = 0; i < background_causes; ++i) {
      set_harm(suspects_[i], estimate(suspects_[i]).harm);
    }
  }
}

void Blame::review_culprits() {
  for (Suspect& suspect : suspects_) {
    if (suspect.harm == 0 && suspect.price > 0) continue;
    const Estimate now = estimate(suspect);
    set_harm(suspect, now.gain > 0 ? now.harm : 0);
  }
}

void Blame::fit(bool wants_proof) {
  std::fill(harm_.begin(), harm_.end(), 0);
  for (Suspect& suspect : suspects_) suspect.harm = 0;
  for (int round = 0; round < 4; ++round) {
    review_culprits();
    add_culprits();
  }
  review_culprits();
  culprits_.clear();
  for (std::size_t i = background_causes; i < suspects_.size(); ++i) {
    Suspect& suspect = suspects_[i];
    const double proof = 40 * std::sqrt(stake(Use::from_key(suspect.key).option));
    suspect.is_doubtful = wants_proof && suspect.harm > 0 && estimate(suspect).gain < proof;
    if (suspect.harm == 0 || suspect.is_doubtful) continue;
    culprits_.emplace(suspect.key, std::exp(-suspect.harm));
  }
}

Blame::Forecast Blame::forecast(const std::vector<Use>& uses) const {
  // The risk of a use that no accepted text has had, by how many tokens its context names.
  constexpr double risks[] = {0.3, 0.03, 0};
  double harm =
      suspects_[0].harm + suspects_[1].harm * static_cast<double>(uses.size()) / uses_per_length;
  double risk = 0;
  const Suspect unknown{0, 0};
  for (const Use& use : uses) {
    for_each_context(use, [&](std::uint64_t key, int tokens) {
      const auto found = numbers_.find(key);
      const Suspect& suspect = found != numbers_.end() ? suspects_[found->second] : unknown;
      const double passes = suspect.uses_in_accepted;
      risk += risks[tokens] / ((1 + passes) * (1 + passes / 4));
      if (suspect.is_doubtful) {
        risk += std::min(suspect.harm, 0.7);
      } else {
        harm += suspect.harm;
      }
    });
  }
  return {std::exp(-harm), std::exp(-risk)};
}

}  // namespace fgen::detail::grammar
