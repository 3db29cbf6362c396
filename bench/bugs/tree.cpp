#include "tree.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>

namespace bugs {
namespace {

bool keys_between(const Tree& tree, std::int64_t low, std::int64_t high) {
  if (!tree) return true;
  const int key = tree->entry.key;
  return low < key && key < high && keys_between(tree->left, low, key) &&
         keys_between(tree->right, key, high);
}

void collect(const Tree& tree, Model& model) {
  if (!tree) return;
  collect(tree->left, model);
  model.push_back(tree->entry);
  collect(tree->right, model);
}

}  // namespace

Tree node(Colour colour, Tree left, Entry entry, Tree right) {
  return std::make_shared<const Node>(Node{colour, std::move(left), entry, std::move(right)});
}

bool is_bst(const Tree& tree) { return keys_between(tree, INT64_MIN, INT64_MAX); }

Model model_of(const Tree& tree) {
  Model model;
  collect(tree, model);
  return model;
}

Model united(const Model& first, const Model& second) {
  Model both;
  std::set_union(first.begin(), first.end(), second.begin(), second.end(), std::back_inserter(both),
                 [](const Entry& a, const Entry& b) { return a.key < b.key; });
  return both;
}

Model without(Model model, int key) {
  std::erase_if(model, [=](const Entry& entry) { return entry.key == key; });
  return model;
}

}  // namespace bugs
