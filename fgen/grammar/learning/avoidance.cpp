// From blame to odds. Some culprits are no choice, such as a token or the end of a list, and some
// choices have only bad options. So the chance of passing is worked out for every piece of the
// graph, and an option loses weight for all that it must lead to.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "fgen/grammar/learning/trainer.hpp"

namespace fgen::detail::grammar {
namespace {

class Avoider {
 public:
  Avoider(const Options& options, const LearnedOdds& prior, const Blame& blame, Caution caution)
      : options_(options), prior_(prior), blame_(blame), caution_(caution) {}

  LearnedOdds odds() {
    // A recursive rule is taken to pass as often as it did in the round before.
    constexpr int rounds = 6;
    for (int round = 0; round < rounds; ++round) {
      last_round_ = std::exchange(passes_, {});
      for (pending_ = {&options_.start()}; !pending_.empty();) {
        const Piece& piece = *pending_.back();
        pending_.pop_back();
        pass(piece);
      }
    }
    for (const auto& [key, harmless] : blame_.culprits()) {
      const Use use = Use::from_key(key);
      const Piece* piece = options_[use.option].piece;
      if (options_.is_presence(use.option)) continue;
      // A spacing, a spelling or a repeated name gets a steeper factor. Ruling one out loses
      // little, and its odds may start at 50 to 1.
      if (!options_.is_structure(use.option) || piece->role == Piece::Role::sequence) {
        factors_[key] = std::max(
            std::pow(harmless, caution_.power * (options_.is_spacing(use.option) ? 3 : 20)), 1e-4);
      } else if (use.context.last != TokenContext::any) {
        factors_[key] = factor_for(harmless);
      }
    }
    LearnedOdds odds = prior_;
    for (const auto& [key, factor] : factors_) {
      if (factor < 0.6) odds.factors.try_emplace(key, 1).first->second *= factor;
    }
    return odds;
  }

 private:
  template <class Map>
  static double value_or_1(const Map& map, const typename Map::key_type& key) {
    const auto found = map.find(key);
    return found != map.end() ? found->second : 1;
  }

  double harmless(std::uint32_t option) const {
    return value_or_1(blame_.culprits(), Use{option, {}}.key());
  }

  double factor_for(double chance) const {
    return std::max(std::pow(chance, caution_.power), caution_.floor);
  }

  // Sets the factor of an option whose chance of passing is this share of the best one's, and
  // returns its new weight.
  double weigh(std::uint32_t option, double share) {
    const std::uint64_t key = Use{option, {}}.key();
    return options_[option].weight * value_or_1(prior_.factors, key) *
           (factors_[key] = factor_for(share));
  }

  double pass(const Piece& piece) {
    if (const auto known = passes_.find(&piece); known != passes_.end()) return known->second;
    const double chance = std::max(work_out(piece), 1e-6);
    return passes_[&piece] = chance;
  }

  double work_out(const Piece& piece) {
    using Role = Piece::Role;
    const std::uint32_t first = options_.first_of(piece);
    std::vector<double> parts;
    for (std::size_t i = 0; piece.role != Role::foreign && i < piece.children.size(); ++i) {
      parts.push_back(pass(piece.child(i)));
    }
    switch (piece.role) {
      case Role::token: return harmless(options_.presence_of(piece));
      case Role::reference:
        pending_.push_back(&piece.target());
        return value_or_1(last_round_, &piece.target());
      case Role::choice: return choose(first, parts);
      case Role::repeat: {
        const double least = std::pow(parts[0], piece.min);
        if (piece.min == piece.max) return least;
        if (piece.max == 1) return choose(first, {1, parts[0]});
        // A list must end somewhere, so blame on its end belongs to the list as a whole.
        const double element = harmless(first + 1) * parts[0];
        const double more = weigh(first + 1, element);
        const double stop = weigh(first, 1);
        return least * harmless(first) * stop / (stop + more * (1 - element));
      }
      default: return std::accumulate(parts.begin(), parts.end(), 1.0, std::multiplies<>());
    }
  }

  double choose(std::uint32_t first, std::vector<double> chances) {
    double best = 1e-9;
    for (std::uint32_t i = 0; i < chances.size(); ++i) {
      chances[i] *= harmless(first + i);
      // An option that is hardly ever drawn has had no chance to be blamed, so it cannot be the
      // best.
      if (options_[first + i].weight > 0.01) best = std::max(best, chances[i]);
    }
    double total = 1e-300;
    double passing = 0;
    for (std::uint32_t i = 0; i < chances.size(); ++i) {
      const double weight = weigh(first + i, std::min(chances[i] / best, 1.0));
      total += weight;
      passing += weight * chances[i];
    }
    return passing / total;
  }

  const Options& options_;
  const LearnedOdds& prior_;
  const Blame& blame_;
  Caution caution_;
  std::unordered_map<const Piece*, double> passes_;
  std::unordered_map<const Piece*, double> last_round_;
  std::vector<const Piece*> pending_;
  std::map<std::uint64_t, double> factors_;
};

}  // namespace

LearnedOdds odds_that_avoid(const Blame& blame, const Options& options, const LearnedOdds& prior,
                            Caution caution) {
  return Avoider(options, prior, blame, caution).odds();
}

}  // namespace fgen::detail::grammar
