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

using Case = std::variant<BstCase, RbtCase, TermPtr>;

bool is_red_black(const Tree& tree);
/// Whether the term is closed and has a type.
bool is_well_typed(const TermPtr& term);

/// Insertion and deletion of the entry, and the union of the trees, agree with the model.
bool holds(const BstCase& input);
/// Insertion and deletion of the entry agree with the model, and give red-black trees.
bool holds(const RbtCase& input);
/// Every step of the reduction of a well-typed term keeps its type.
bool holds(const TermPtr& term);

inline bool property_holds(const Case& input) {
  return std::visit([](const auto& chosen) { return holds(chosen); }, input);
}

}  // namespace bugs
