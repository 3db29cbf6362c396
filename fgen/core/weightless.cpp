#include "fgen/core/weightless.hpp"

#include <algorithm>
#include <atomic>

#include "fgen/core/analysis.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

// The graph does not show the tail of a bind. But a tail was built before its choices are checked,
// so until this is set, no tail can have an alternative of weight 0.
std::atomic<bool> any_weightless_alternative = false;

}  // namespace

std::size_t sure_completion(const Node& select, int depth) {
  const bool sure =
      select.weighted_cost < bind_cost && allows(select, select.weighted_shortest, depth);
  return sure ? select.weighted_shortest : select.shortest;
}

void note_weightless_alternative() { any_weightless_alternative = true; }

void WeightlessCheck::find(const Node& root, std::string_view choices) {
  found_.clear();
  if (!root.shuns && !(root.dynamic && any_weightless_alternative)) return;
  unused_.clear();
  Writer writer(unused_, choices);
  writer.list_shunned(found_);
  writer.write(root);
  std::sort(found_.begin(), found_.end());
}

void WeightlessCheck::allow(const Node& root, std::string_view choices) {
  find(root, choices);
  for (const std::uint64_t hash : found_) {
    allowed_.insert(std::upper_bound(allowed_.begin(), allowed_.end(), hash), hash);
  }
}

bool WeightlessCheck::passes(const Node& root, std::string_view choices) {
  find(root, choices);
  return std::includes(allowed_.begin(), allowed_.end(), found_.begin(), found_.end());
}

}  // namespace fgen::detail
