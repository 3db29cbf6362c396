#include "fgen/edits/table.hpp"

#include <set>
#include <unordered_set>

#include "fgen/core/leaf.hpp"

namespace fgen::detail {

unsigned features_of(const Node& root) {
  unsigned features = 0;
  // The levels of an unrolled recursion are different nodes of one kind and type.
  std::set<std::pair<Kind, const TypeTag*>> sorts;
  std::unordered_set<const Node*> seen;
  for (std::vector<const Node*> pending = {root.shape}; !pending.empty();) {
    const Node& node = *pending.back();
    pending.pop_back();
    if (!seen.insert(&node).second) continue;
    pending.insert(pending.end(), node.parts.begin(), node.parts.end());
    if (node.kind == Kind::Bind) return need::predicate - 1;
    if (node.kind == Kind::Select) features |= need::select;
    if (node.kind == Kind::Repeat) features |= need::repeat;
    if (node.kind == Kind::Integer) features |= need::integer;
    if (node.kind == Kind::Ref) features |= need::nesting;
    if (node.is_leaf()) {
      features |= is_narrow(node) ? need::leaf : need::leaf | need::wide_leaf;
    } else if (node.kind != Kind::Pure) {
      features |= need::inner;
      if (node.type != nullptr && !sorts.emplace(node.kind, node.type).second) {
        features |= need::nesting;
      }
    }
  }
  return features;
}

}  // namespace fgen::detail
