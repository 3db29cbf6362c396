#pragma once

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// Measures how unusual a value's choices are among those of the values found. Left to itself,
/// breeding fills up with whatever stays valid most easily, such as sums of literals.
class Rarity {
 public:
  /// The mean rarity of its one-byte choices. A choice is counted together with those of its parent
  /// and grandparent, so a variable under two lambdas is rarer than a variable.
  float of(const Trace& trace) { return measure(trace, 0); }
  /// The same, and counts the value as found.
  float add(const Trace& trace) { return measure(trace, 1); }

 private:
  /// Hashes of a span's choice, and of that with its parent's.
  struct Lineage {
    std::uint64_t own = 0;
    std::uint64_t with_parent = 0;
  };
  float measure(const Trace& trace, std::uint32_t increment);

  std::vector<std::uint32_t> counts_ = std::vector<std::uint32_t>(1 << 15);
  std::size_t total_ = 0;
  std::vector<Lineage> lineages_;
};

}  // namespace fgen::detail
