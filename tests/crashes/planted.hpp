// What the fuzzer in planted.cpp shares with those who drive it.
#pragma once

#include <fgen/fgen.hpp>

namespace planted {

enum class Bug {
  Segfault = 1000,
  Overflow,
  SignedOverflow,
  Throw,
  Leak,
  Recursion,
  Exit,
  Flaky,
  FirstCall,
  Deep,
  Slow,
  TwoAborts,
  TwoChecks,
  TwoAssertions,
  InPredicate,
  Rejected,
  None,
  // Far from the others, so that lowering those does not wait for these.
  Hang = 1900,
  Spin,
  Hunger = 1950,
};

inline fgen::Gen<std::vector<int>> lists() { return fgen::vector_of(fgen::in_range(0, 2000)); }

inline std::string choices_of(const std::vector<int>& numbers) {
  std::string choices;
  for (const int n : numbers) choices += {',', static_cast<char>(n), static_cast<char>(n >> 8)};
  return choices + ".";
}

/// A list of this length that has the bug.
inline std::string crash(Bug bug, std::size_t length = 40) {
  fgen::Random random(length);
  std::vector<int> numbers(length);
  for (int& n : numbers) n = static_cast<int>(100 + random.below(900));
  numbers[length - length / 4] = static_cast<int>(bug);
  return choices_of(numbers);
}

inline std::string minimum(Bug bug) { return choices_of({1, 1, 1, static_cast<int>(bug)}); }

}  // namespace planted
