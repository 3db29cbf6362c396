// A small model of choices by context, learned from examples or from the gradient.
#pragma once

#include <array>
#include <unordered_map>

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// The same for nodes that offer the same choices, such as the levels of an unrolled recursion.
std::uint64_t hash_of_choices(const Node& node);

/// Counts labels in four contexts, from any node that offers these choices, to this very node after
/// these two bytes. Each context refines the one before it as far as its counts warrant.
class ChoiceModel {
 public:
  /// Counts a label that the node `at` chose after `history`.
  void add(const Node& at, std::string_view history, char label, double count);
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
