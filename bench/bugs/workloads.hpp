// What every side of the comparison shares: the shape of the inputs, predicates and properties.
#pragma once

#include <variant>

#include "fuzz_targets/demo/lambda.hpp"
#include "tree.hpp"

namespace bugs {

// Terms are the demo's, with no sums. Their base type is bool, so a literal is 0 or 1.
using lambda::TermPtr;
using lambda::TypePtr;
inline TermPtr boolean(bool value) { return lambda::literal(value ? 1 : 0); }

// The bounds are those of the paper's problems.
inline constexpr int max_depth = 5;
inline constexpr int max_type_depth = 2;
inline constexpr int max_variable = 2;
// The hard workloads need more room.
inline constexpr int tall_tree_depth = 8;
inline constexpr int deep_term_depth = 20;

/// Both trees pass `is_bst`.
struct BstCase {
  Entry entry;
  Tree tree;
  Tree other;
};

/// The tree passes `is_red_black`. Its root may have either colour.
struct RbtCase {
  Entry entry;
  Tree tree;
};

/// The tree passes `is_bst`, or in hard_rbt `is_red_black`.
struct TallTree {
  Tree tree;
};

/// The term passes `is_well_typed`.
struct DeepTerm {
  TermPtr term;
};

using Case = std::variant<BstCase, RbtCase, TermPtr, TallTree, DeepTerm>;

bool is_red_black(const Tree& tree);
/// Whether the term is closed and has a type.
bool is_well_typed(const TermPtr& term);

/// Insertion and deletion of the entry, and the union of the trees, agree with the model.
bool holds(const BstCase& input);
/// Insertion and deletion of the entry agree with the model, and give red-black trees.
bool holds(const RbtCase& input);
/// Every step of the reduction of a well-typed term keeps its type.
bool holds(const TermPtr& term);
/// The tree knows its size, and a cursor finds every key.
bool holds(const TallTree& input);
/// The term stays well typed when its calls are taken apart and rebuilt.
bool holds(const DeepTerm& input);

inline bool property_holds(const Case& input) {
  return std::visit([](const auto& chosen) { return holds(chosen); }, input);
}

}  // namespace bugs
