// Choice gradient sampling, one sample at a time.
#pragma once

#include <optional>

#include "fgen/core/cursor.hpp"
#include "fgen/sampling/choice_model.hpp"
#include "fgen/sampling/hash_set.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// A model as a distribution for Source::draw.
struct ModelSteer : Node {
  void weigh(const Node& at, std::string_view history,
             std::span<WeightedChoice> next) const override {
    model.weigh(at, history, next);
  }
  ChoiceModel model;
};

/// Samples the derivative for each next choice, makes a choice by fitness, and goes on until a
/// value is whole. Then it starts again.
class GradientWalk : public Strategy {
 public:
  /// As the sample rate: raise it while samples find nothing, and lower it while they find plenty.
  static constexpr std::size_t adaptive = 0;

  /// `learner`, if any, is taught each fitness and steers half of the samples.
  GradientWalk(Source& source, std::size_t sample_rate, ModelSteer* learner = nullptr);

  Proposal propose(std::string& out) override;
  void report(std::string_view choices, const Outcome& outcome) override;

 private:
  void take_gradient();
  void start_choice(std::size_t index);
  void make_choice();
  void adapt(std::size_t total_fitness);

  Source& source_;
  const bool adapts_;
  std::size_t sample_rate_;
  ModelSteer* learner_;

  /// The derivative so far. Empty between walks.
  std::optional<Cursor> cursor_;
  std::vector<std::string> choices_;
  std::vector<std::size_t> fitness_;
  // The choice being sampled.
  std::size_t index_ = 0;
  std::size_t samples_ = 0;
  std::string prefix_;
  HashSet valid_;
};

}  // namespace fgen::detail
