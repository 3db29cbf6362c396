#pragma once

#include <fgen/detail/node.hpp>

namespace fgen::detail {

/// What a bind adds to a cost, so that a shortest completion avoids binds where it can.
inline constexpr std::uint64_t bind_cost = std::uint64_t{1} << 32;

/// Works out a new node's flags and shortest completion from its children. A node inside an open
/// recursion is worked out again when that closes.
void settle(const NodePtr& node);

/// Every node of the structure once, the root's shape first. What follows a bind is not among them.
std::vector<const Node*> shapes_below(const Node& root);

}  // namespace fgen::detail
