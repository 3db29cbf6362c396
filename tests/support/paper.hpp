// The paper's tree and list problems, written with the public API as a user would write them.
#pragma once

#include <algorithm>
#include <cstdlib>

#include <fgen/fgen.hpp>

namespace paper {

struct Tree;
using TreePtr = std::shared_ptr<const Tree>;
struct Tree {
  int height;
  int key;
  TreePtr left;
  TreePtr right;
};

inline TreePtr make_avl_node(int height, int key, TreePtr left, TreePtr right) {
  return std::make_shared<const Tree>(Tree{height, key, std::move(left), std::move(right)});
}

inline TreePtr make_node(int key, TreePtr left, TreePtr right) {
  return make_avl_node(0, key, std::move(left), std::move(right));
}

inline fgen::Gen<TreePtr> trees(int depth) {
  auto leaf = fgen::pure(TreePtr{});
  if (depth == 0) return leaf;
  auto sub = trees(depth - 1);
  return fgen::select<TreePtr>(
      {{'l', leaf}, {'n', fgen::map(make_node, fgen::in_range(0, 9), sub, sub)}});
}

inline fgen::Gen<TreePtr> avl_trees(int depth) {
  auto leaf = fgen::pure(TreePtr{});
  if (depth == 0) return leaf;
  auto sub = avl_trees(depth - 1);
  auto digit = fgen::in_range(0, 9);
  return fgen::select<TreePtr>(
      {{'l', leaf}, {'n', fgen::map(make_avl_node, digit, digit, sub, sub)}});
}

inline bool keys_between(const TreePtr& tree, int low, int high) {
  return !tree ||
         (low < tree->key && tree->key < high && keys_between(tree->left, low, tree->key) &&
          keys_between(tree->right, tree->key, high));
}

inline bool is_bst(const TreePtr& tree) { return keys_between(tree, -1, 10); }

inline int stored_height(const TreePtr& tree) { return tree ? tree->height : 0; }

inline bool is_balanced(const TreePtr& tree) {
  if (!tree) return true;
  const int left = stored_height(tree->left);
  const int right = stored_height(tree->right);
  return tree->height == 1 + std::max(left, right) && std::abs(left - right) <= 1 &&
         is_balanced(tree->left) && is_balanced(tree->right);
}

inline bool is_avl(const TreePtr& tree) { return is_balanced(tree) && is_bst(tree); }

inline int node_count(const TreePtr& tree) {
  return tree ? 1 + node_count(tree->left) + node_count(tree->right) : 0;
}

using List = std::vector<int>;

/// Each list is built back to front.
inline fgen::Gen<List> lists(int length) {
  auto nil = fgen::pure(List{});
  if (length == 0) return nil;
  const auto cons = [](int head, List rest) {
    if (rest.empty()) rest.reserve(20);
    rest.insert(rest.begin(), head);
    return rest;
  };
  return fgen::select<List>(
      {{'n', nil}, {'c', fgen::map(cons, fgen::in_range(0, 9), lists(length - 1))}});
}

inline bool is_sorted(const List& list) { return std::is_sorted(list.begin(), list.end()); }

}  // namespace paper
