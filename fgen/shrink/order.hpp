// The one order that defines "simpler": fewer choices, then simpler choices from the left.
#pragma once

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// A choice is simpler the lower its ranks:
/// - an alternative listed earlier, and a shorter container or string;
/// - an integer nearer zero, as in 0, 1, -1, 2;
/// - a whole float, then one with fewer digits, then an infinity, then NaN;
/// - a character earlier in `byte_of_rank`. Each byte of a string counts as a choice.
struct Complexity {
  bool operator<(const Complexity& other) const;

  std::size_t weight = 0;
  std::size_t choices = 0;
  std::vector<std::uint64_t> ranks;
};

/// Of one span and all below it. `out` keeps its storage, and its weight.
void measure(const Trace& trace, SpanIndex span, Complexity& out);

inline Complexity complexity(const Trace& trace, SpanIndex span = 0) {
  Complexity result;
  measure(trace, span, result);
  return result;
}

/// Raw bytes are in numeric order. Text has a to z, A to Z, 0 to 9, the other printable characters
/// and then the rest. A leaf with no type is a token of a grammar, and so is text.
char byte_of_rank(const Node& leaf, std::size_t rank);
std::size_t rank_of_byte(const Node& leaf, char byte);

}  // namespace fgen::detail
