// Naive generators under predicates unlike the paper's four.
#pragma once

#include <numeric>

#include "tests/support/paper.hpp"

namespace predicates {

using paper::List;
using paper::TreePtr;

inline int sum(const List& list) { return std::accumulate(list.begin(), list.end(), 0); }

inline fgen::Gen<List> fixed_sums() {
  return fgen::vector_of(fgen::in_range(0, 100), 0, 20).where([](const List& list) {
    return sum(list) == 500;
  });
}

/// A length, a payload, and the payload's sum in 16 bits.
inline fgen::Gen<std::tuple<int, List, int>> packets() {
  const auto bytes = fgen::in_range(0, 255);
  return fgen::tuple_of(bytes, fgen::vector_of(bytes, 4, 32), fgen::in_range(0, 65535))
      .where([](const auto& packet) {
        const auto& [length, payload, checksum] = packet;
        return length == static_cast<int>(payload.size()) && checksum == sum(payload);
      });
}

inline fgen::Gen<List> long_sorted_lists() {
  return fgen::vector_of(fgen::in_range(0, 9)).where([](const List& list) {
    return list.size() >= 30 && paper::is_sorted(list);
  });
}

/// Each element has a predicate of its own, so a plain draw passes once in 17^12.
inline fgen::Gen<List> filtered_elements() {
  return fgen::vector_of(fgen::in_range(0, 254).where([](int n) { return n % 17 == 3; }), 12, 12);
}

/// Trees with keys to 99, and a note from 0 to `most` in the place of the height.
inline fgen::Gen<TreePtr> annotated_trees(int most) {
  return fgen::recursive<TreePtr>([&](const fgen::Gen<TreePtr>& sub) {
    const auto node =
        fgen::map(paper::make_avl_node, fgen::in_range(0, most), fgen::in_range(0, 99), sub, sub);
    return fgen::select<TreePtr>({{'l', fgen::pure(TreePtr{})}, {'n', node}});
  });
}

/// Negative if the paths differ, or a red node (noted 1) has a red child.
inline int black_height(const TreePtr& tree, bool under_red = true) {
  if (!tree) return 0;
  const bool red = tree->height == 1;
  const int left = black_height(tree->left, red);
  if ((red && under_red) || left < 0 || left != black_height(tree->right, red)) return -1;
  return left + (red ? 0 : 1);
}

inline fgen::Gen<TreePtr> red_black_trees() {
  return annotated_trees(1).where([](const TreePtr& tree) {
    return black_height(tree) >= 0 && paper::keys_between(tree, -1, 100);
  });
}

inline bool is_weight_balanced(const TreePtr& tree) {
  if (!tree) return true;
  const int left = paper::stored_height(tree->left) + 1;
  const int right = paper::stored_height(tree->right) + 1;
  return tree->height == left + right - 1 && left <= 3 * right && right <= 3 * left &&
         is_weight_balanced(tree->left) && is_weight_balanced(tree->right);
}

/// Each node stores its size.
inline fgen::Gen<TreePtr> weight_balanced_trees() {
  return annotated_trees(63).where([](const TreePtr& tree) {
    return is_weight_balanced(tree) && paper::keys_between(tree, -1, 100);
  });
}

/// Programs for a stack machine, whose operations must find operands of the right types, and which
/// must leave one value.
inline fgen::Gen<std::string> stack_programs() {
  const auto operations = fgen::element_of({'1', 't', '+', '<', '&', '?', 'd', 's'});
  return fgen::container_of<std::string>(operations, 0, 64).where([](const std::string& program) {
    std::string stack;
    const auto rewrite = [&](std::string_view from, std::string_view to) {
      if (!stack.ends_with(from)) return false;
      stack.replace(stack.size() - from.size(), from.size(), to);
      return true;
    };
    const auto run = [&](char operation) {
      switch (operation) {
        case '1': return rewrite("", "i");
        case 't': return rewrite("", "b");
        case '+': return rewrite("ii", "i");
        case '<': return rewrite("ii", "b");
        case '&': return rewrite("bb", "b");
        case '?': return rewrite("bii", "i") || rewrite("bbb", "b");
        case 'd': return rewrite("i", "ii") || rewrite("b", "bb");
        default: return rewrite("ib", "bi") || rewrite("bi", "ib");
      }
    };
    return std::all_of(program.begin(), program.end(), run) && stack.size() == 1;
  });
}

}  // namespace predicates
