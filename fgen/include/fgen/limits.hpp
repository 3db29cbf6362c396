#pragma once

#include <cstddef>
#include <limits>

namespace fgen {

/// The budgets of a recursion. Once one is spent, the value ends as soon as it can.
///
///     fgen::recursive<Expr>(define, {.depth = 8, .typical_size = 64})
struct Limits {
  /// No budget may allow more levels than this, which fit an 8 MiB stack under sanitizers.
  static constexpr int max_depth = 2048;

  /// Levels of recursion and of bind.
  int depth = 128;
  /// Bytes of choices after which no recursion goes deeper.
  std::size_t size = std::size_t{1} << 20;
  /// Bytes of choices that a freshly drawn value aims to stay under. Mutation grows past it.
  std::size_t typical_size = 256;
};

/// When to settle for the best so far.
struct ShrinkLimits {
  /// Calls of the "still fails" function.
  std::size_t evaluations = std::numeric_limits<std::size_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
};

}  // namespace fgen
