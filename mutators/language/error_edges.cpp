#include "mutators/language/error_edges.hpp"

namespace fgen::detail {

// `add` is called inside an engine's run; see Findings::Findings.
ErrorEdges::ErrorEdges() { edges_.reserve(64); }

void ErrorEdges::add(std::span<const Hit> edges, bool broken) {
  constexpr unsigned enough_others = 4096;
  if (broken ? !wants_broken() : others_ == enough_others) return;
  ++(broken ? broken_ : others_);
  for (const Hit& hit : edges) {
    if (hit.edge >= edges_.size()) edges_.resize(2 * std::size_t{hit.edge} + 1);
    ++(broken ? edges_[hit.edge].broken : edges_[hit.edge].others);
  }
  // Going through all the edges after each run would be slow.
  if (broken_ < 16 || (broken ? broken_ % 16 : others_ % 64) != 0) return;
  errors_ = 0;
  // If very few texts work, the error edges are nearly as common as those of setting up.
  for (const double common : {0.9, 0.97, 0.99}) {
    for (Edge& edge : edges_) {
      edge.is_error = edge.broken >= 0.9 * broken_ && edge.others < common * others_;
      errors_ += edge.is_error ? 1 : 0;
    }
    if (errors_ > 0) break;
  }
}

Reception ErrorEdges::judge(std::span<const Hit> edges) const {
  if (errors_ == 0) return Reception::Unknown;
  std::size_t reached = 0;
  for (const Hit& hit : edges) {
    if (hit.edge < edges_.size() && edges_[hit.edge].is_error) ++reached;
  }
  // Many error edges are the parser's own, which an error of another kind does not take.
  return 10 * reached < 3 * errors_ ? Reception::Worked : Reception::Failed;
}

}  // namespace fgen::detail
