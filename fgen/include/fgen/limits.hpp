#pragma once

#include <cstddef>
#include <limits>

namespace fgen {

/// The budgets of a recursion, for `recursive`, `Rules::finish` and `limited`. Once `depth` or
/// `size` is spent, the value ends as soon as it can. Those functions throw Error for a depth
/// outside 0 to `max_depth`.
///
///     struct Tree { std::vector<Tree> children; };
///     auto shallow = fgen::limited(fgen::arbitrary<Tree>(), {.depth = 8, .typical_size = 64});
struct Limits {
  /// The largest `depth` allowed. This many levels fit an 8 MiB stack under sanitizers.
  static constexpr int max_depth = 2048;

  /// Levels of recursion and of bind.
  int depth = 128;
  /// Bytes of choices after which no recursion goes deeper.
  std::size_t size = std::size_t{1} << 20;
  /// Bytes of choices that most fresh values stay under. A few are stretched toward the bounds of a
  /// length or of `depth`, and mutation grows past it too.
  std::size_t typical_size = 256;
};

/// Bounds on `shrink`, which returns the best value so far when it reaches one. By default there
/// are none.
///
///     const fgen::ShrinkLimits limits{.evaluations = 1000, .seconds = 5};
struct ShrinkLimits {
  /// Calls of `still_fails`. The first call, which checks the starting value, is always made.
  std::size_t evaluations = std::numeric_limits<std::size_t>::max();
  double seconds = std::numeric_limits<double>::infinity();
};

}  // namespace fgen
