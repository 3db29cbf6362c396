#include "fgen/edits/table.hpp"

#include <set>

#include "fgen/core/analysis.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {

unsigned features_of(const Node& root) {
  unsigned features = 0;
  // The levels of an unrolled recursion are different nodes of one kind and type.
  std::set<std::pair<Kind, const TypeTag*>> sorts;
  for (const Node* shape : shapes_below(root)) {
    const Node& node = *shape;
    if (node.kind == Kind::Bind) return need::predicate - 1;
    if (node.kind == Kind::Select) features |= need::select;
    if (node.kind == Kind::Repeat) features |= need::repeat;
    if (node.kind == Kind::Integer) features |= need::integer;
    if (node.kind == Kind::Ref) features |= need::nesting;
    if (is_wide(node)) features |= need::wide_leaf;
    if (has_free_length(node)) features |= need::length;
    if (node.is_leaf()) {
      features |= need::leaf;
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
