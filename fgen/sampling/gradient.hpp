// Choice gradient sampling, one sample at a time.
#pragma once

#include <optional>

#include "fgen/core/cursor.hpp"
#include "fgen/sampling/hash_set.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// Samples the derivative for each next choice, makes a choice by fitness, and goes on until a
/// value is whole. Then it starts again.
class GradientWalk : public Strategy {
 public:
  /// As the sample rate: raise it while samples find nothing, and lower it while they find plenty.
  static constexpr std::size_t adaptive = 0;

  GradientWalk(Source& source, std::size_t sample_rate);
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
