// Searches that cost a logarithm where a test is monotone, and one call where it never passes.
#pragma once

#include <algorithm>
#include <cstdint>

namespace fgen::detail {

/// Narrows down to a number that passes next to one that does not. Either may be the larger.
template <class Test>
std::uint64_t bisect(std::uint64_t passing, std::uint64_t refused, Test test) {
  for (;;) {
    const auto [low, high] = std::minmax({passing, refused});
    if (high - low <= 1) return passing;
    const std::uint64_t middle = low + (high - low) / 2;
    (test(middle) ? passing : refused) = middle;
  }
}

/// A large number up to `most` that passes, or 0, which is not tested.
template <class Test>
std::uint64_t find_largest(std::uint64_t most, Test test) {
  std::uint64_t passing = 0;
  while (passing < most) {
    const std::uint64_t next = passing + std::clamp<std::uint64_t>(passing, 1, most - passing);
    if (!test(next)) return bisect(passing, next, test);
    passing = next;
  }
  return passing;
}

/// A small number that passes, given that `passing` does and 1 does not. Squaring finds the
/// magnitude first, so that a small answer is cheap even from 2^64.
template <class Test>
std::uint64_t find_smallest(std::uint64_t passing, Test test) {
  std::uint64_t refused = 1;
  for (unsigned bits = 1; bits < 64 && (std::uint64_t{1} << bits) < passing; bits *= 2) {
    const std::uint64_t next = std::uint64_t{1} << bits;
    (test(next) ? passing : refused) = next;
  }
  while (passing / 16 > refused) (test(refused * 8) ? passing : refused) = refused * 8;
  return bisect(passing, refused, test);
}

/// Tries 0 and 1, and searches on only if one step down from `start` passes.
template <class Test>
void lower_from(std::uint64_t start, Test test) {
  if (start == 0 || test(0) || start == 1 || test(1)) return;
  if (start > 2 && test(start - 1)) find_smallest(start - 1, test);
}

/// Gets rid of as many of `size` items as it can. `prepare()` gives a test of runs [first, last) of
/// the items as they then are; after it passes, later items may have moved but earlier ones not.
template <class Prepare>
void sweep_runs(std::size_t size, Prepare prepare) {
  auto test = prepare();
  for (std::size_t end = size; end > 0;) {
    const std::size_t gone = find_largest(end, [&](std::size_t n) { return test(end - n, end); });
    if (gone > 0) test = prepare();
    end -= std::min(end, gone + 1);
  }
}

}  // namespace fgen::detail
