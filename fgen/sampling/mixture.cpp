#include "fgen/sampling/mixture.hpp"

#include <cmath>
#include <optional>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/sampling/breeder.hpp"
#include "fgen/sampling/draws.hpp"
#include "fgen/sampling/enumeration.hpp"
#include "fgen/sampling/gradient.hpp"
#include "fgen/sampling/growth.hpp"
#include "fgen/sampling/stretched_draws.hpp"

namespace fgen::detail {
namespace {

class Mixture : public Strategy {
 public:
  Mixture(Source& source, const Ingredients& ingredients)
      : source_(source), ingredients_(ingredients), breeder_(source) {
    source.features = features_of(*source.root) | (source.filtered ? need::predicate : 0U);
    // A value drawn afresh adds more variety than the neighbour of a known one.
    add<SmallDraws>(4);
    plain_ = add<PlainDraws>(8);
    add<SkewedDraws>(4, skewed_room_);
    enumeration_ = add<Enumeration>(1);
    if (source.filtered) {
      add<ResumedDraws>(4);
      add<GradientWalk>(2, GradientWalk::adaptive);
    }
    std::vector<const Operator*> growers;
    for (const Operator& op : operator_table) {
      const bool wanted =
          op.sampler == Ingredient::Staging ? ingredients.staging : ingredients.mutation;
      if (op.sampler == Ingredient::None || !wanted || !op.applies(source.features)) continue;
      growers.push_back(&op);
      if (op.sampler != Ingredient::Climbing) moves_.push_back(&op);
    }
    if (source.filtered && ingredients.mutation && ingredients.growth > 0) {
      climb_ = drawers_.size();
      add<Climb>(8);
      growth_.emplace(source, breeder_, growers);
    }
    for (std::size_t i = 0; i < drawers_.size() + moves_.size(); ++i) {
      bandit_.add_arm(i == climb_ ? 4 : 1);
    }
    if (!source.fixed.empty() || !may_stretch(*source.root) ||
        (!source.root->unbounded && (source.features & need::length) == 0))
      ingredients_.stretched = 0;
    if (ingredients_.stretched > 0) stretcher_.emplace(*source.root, source.max_size);
  }

  Proposal propose(std::string& out) override {
    ++turn_;
    stretched_ = growing_ = false;
    // Until something is valid there is nothing to breed from, and nothing to learn.
    if (breeder_.empty()) {
      // A predicate that has refused the first few draws needs the climb most.
      const bool climbs = climb_ != no_arm && turn_ > 64 && turn_ % 8 != 0;
      arm_ = climbs ? climb_ : draws_++ % drawers_.size();
    } else if (stretch_is_due()) {
      ++stretches_;
      stretched_ = stretcher_->stretch(out.assign(breeder_.pick_small()), source_.random);
      return stretched_ ? Proposal::Made : Proposal::None;
    } else if (growth_is_due()) {
      ++growth_steps_;
      growing_ = true;
      return growth_->propose(out);
    } else {
      if (planned_ == 0) plan();
      if (planned_ == 0) return Proposal::None;
      arm_ = plan_[--planned_].arm;
    }
    if (arm_ >= drawers_.size()) {
      out.swap(plan_[planned_].choices);
      source_.hash = plan_[planned_].hash;
      return Proposal::Made;
    }
    return drawers_[arm_].strategy->propose(out);
  }

  void report(std::string_view choices, const Outcome& outcome) override {
    if (stretched_) {
      ingredients_.stretched -= outcome.fresh ? 1 : 0;
      return;
    }
    if (growing_) {
      growth_->report(choices, outcome);
      if (outcome.fresh && choices.size() <= largest_) breeder_.add(choices);
      return;
    }
    rejections_ += outcome.called && !outcome.valid ? 1 : 0;
    const std::size_t arm = std::exchange(arm_, no_arm);
    if (arm == no_arm && !outcome.fresh) return;
    const bool drawn = arm < drawers_.size();
    if (drawn) drawers_[arm].strategy->report(choices, outcome);
    const bool breeding = !breeder_.empty();
    const double rarity = outcome.fresh ? breeder_.add(choices) : 0;
    if (arm != no_arm && breeding) record(arm, choices.size(), outcome.called, rarity);
    const bool sets_scale = arm == no_arm || (drawn && drawers_[arm].strategy.get() == plain_) ||
                            (outcome.fresh && !breeding);
    if (sets_scale) largest_ = std::max(largest_, 2 * choices.size());
    if (!breeder_.empty()) skewed_room_ = largest_;
  }

  bool exhausted() const override { return enumeration_->exhausted(); }
  bool stretched() const override { return stretched_; }

 private:
  static constexpr std::size_t no_arm = no_max;
  struct Drawer {
    std::unique_ptr<Strategy> strategy;
    /// The reward for a new value, where that of a move is 1.
    double worth;
  };
  struct Planned {
    std::size_t arm = 0;
    std::string choices;
    std::uint64_t hash = 0;
  };

  template <class S, class... Args>
  const Strategy* add(double worth, Args&&... args) {
    drawers_.push_back({std::make_unique<S>(source_, std::forward<Args>(args)...), worth});
    return drawers_.back().strategy.get();
  }

  // Stretching and growth have fixed shares, since large values cost more than small ones and the
  // bandit would starve them. The shares fall as a search goes on, so a long one loses little.
  bool stretch_is_due() const {
    return ingredients_.stretched > 0 && 6 * (stretches_ + 1) < turn_ &&
           stretches_ * stretches_ < 64 * turn_;
  }
  bool growth_is_due() const {
    const auto steps = static_cast<double>(growth_steps_);
    return growth_ && growth_steps_ < 3 * rejections_ && turn_ % 4 != 0 &&
           steps * steps <
               ingredients_.growth * ingredients_.growth * static_cast<double>(rejections_);
  }

  /// Picks the next 16 arms, and makes the candidates of the moves among them at once. One scan of
  /// a parent then serves them all, and their entries in the hash sets are fetched meanwhile.
  void plan() {
    breeder_.take_parent();
    for (std::size_t i = 0; i < plan_.size(); ++i) {
      auto& [arm, choices, hash] = plan_[planned_];
      arm = bandit_.pick(source_.random);
      if (arm >= drawers_.size()) {
        if (!breeder_.breed(*moves_[arm - drawers_.size()], choices) || choices.size() > largest_) {
          record(arm, 0, false, 0);
          continue;
        }
        hash = hash_bytes(choices);
        source_.seen.prefetch(hash);
        source_.rejected.prefetch(hash);
      }
      ++planned_;
    }
  }

  void record(std::size_t arm, std::size_t size, bool called, double rarity) {
    const bool drawn = arm < drawers_.size();
    const auto bytes = static_cast<double>(size);
    const bool walks = drawn || moves_[arm - drawers_.size()]->is(trait::walks);
    // Users bound the calls of their predicates, so one that finds nothing counts three times.
    const double calls = !called ? 0 : rarity > 0 ? 1 : 3;
    const double cost = (walks ? 60 + 3 * bytes : 16 + bytes / 8) + calls * (32 + bytes);
    const double reward = rarity * (drawn ? drawers_[arm].worth : 1);
    bandit_.record(arm, reward, cost);
    if (!drawn) breeder_.record(reward, cost);
  }

  Source& source_;
  /// Its `stretched` counts down.
  Ingredients ingredients_;
  std::vector<Drawer> drawers_;
  const Strategy* plain_;
  const Strategy* enumeration_;
  std::size_t climb_ = no_arm;
  Breeder breeder_;
  std::optional<Growth> growth_;
  std::optional<Stretcher> stretcher_;
  /// Whether the latest proposal came from `growth_`, or from `stretcher_`.
  bool growing_ = false;
  bool stretched_ = false;
  std::vector<const Operator*> moves_;
  /// Its arms are the drawers, then the moves.
  Bandit bandit_{sampling_temper};
  std::array<Planned, 16> plan_;
  std::size_t planned_ = 0;
  std::size_t arm_ = no_arm;
  // Counts of proposals.
  std::size_t turn_ = 0;
  std::size_t draws_ = 0;
  std::size_t stretches_ = 0;
  std::size_t growth_steps_ = 0;
  std::size_t rejections_ = 0;
  /// The most bytes of an edited value. Edits would let values grow without end, so this is twice
  /// the size of the largest plain draw, example or first valid value.
  std::size_t largest_ = 128;
  std::size_t skewed_room_ = 4096;
};

}  // namespace

std::unique_ptr<Strategy> make_mixture(Source& source, const Ingredients& ingredients) {
  return std::make_unique<Mixture>(source, ingredients);
}

}  // namespace fgen::detail
