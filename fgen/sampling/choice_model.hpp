// A small model of choices by context, learned from examples.
#pragma once

#include <array>
#include <unordered_map>

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// Equal for nodes that offer the same choices, such as the levels of an unrolled recursion.
std::uint64_t hash_of_choices(const Node& node);

/// Counts how often each label is chosen in four contexts, from the widest to the narrowest: at any
/// node that offers these choices; the same after one given byte; after two; and at this very node
/// after two. Each context corrects the odds of the one before it, the more so the more it has
/// seen.
class ChoiceModel {
 public:
  /// Counts every one-byte choice of the trace.
  void learn(const Trace& trace);
  /// Moves the weights toward the counts. A weight is 0 afterwards only if it was before.
  void weigh(const Node& at, std::string_view history, std::span<WeightedChoice> next) const;

 private:
  using Counts = FlatMap<char, double>;
  static std::array<std::uint64_t, 4> contexts(const Node& at, std::string_view history);

  std::unordered_map<std::uint64_t, Counts> counts_;
};

}  // namespace fgen::detail
