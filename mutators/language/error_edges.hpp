// Tells from its edges whether a run met an error, for a harness that does not say.
//
// A text that is outside the grammar almost always fails. The edges that nearly all such runs reach
// include the target's way of reporting an error, which errors of other kinds take too. Those that
// the other runs nearly all reach as well, as in setting up, say nothing and are left out.
#pragma once

#include <vector>

#include "fgen/core/feedback.hpp"

namespace fgen::detail {

class ErrorEdges {
 public:
  ErrorEdges();

  /// Whether more runs of texts outside the grammar are wanted. The first come from a few files,
  /// and so share many edges that have nothing to do with errors.
  bool wants_broken() const { return broken_ < 1024; }
  /// Whether there are too few of those even for a first guess.
  bool lacks_broken() const { return broken_ < 64; }
  /// Learns from a run. `broken` says that its text is known to be outside the grammar.
  void add(std::span<const Hit> edges, bool broken);
  /// Unknown until error edges have been found.
  Reception judge(std::span<const Hit> edges) const;

 private:
  struct Edge {
    std::uint16_t broken = 0;
    std::uint16_t others = 0;
    bool is_error = false;
  };

  std::vector<Edge> edges_;
  unsigned broken_ = 0;
  unsigned others_ = 0;
  std::size_t errors_ = 0;
};

}  // namespace fgen::detail
