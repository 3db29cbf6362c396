// A binary search tree with eight planted bugs.
#include "bugs.hpp"
#include "workloads.hpp"

namespace bugs::bst {
namespace {

Bug insert_drops_tree("bst/insert_drops_tree");
Bug insert_never_goes_right("bst/insert_never_goes_right");
Bug insert_keeps_old_value("bst/insert_keeps_old_value");
Bug delete_drops_path("bst/delete_drops_path");
Bug delete_goes_wrong_way("bst/delete_goes_wrong_way");
Bug union_assumes_order("bst/union_assumes_order");
Bug union_compares_only_roots("bst/union_compares_only_roots");
Bug union_swaps_sides("bst/union_swaps_sides");

Tree branch(Tree left, Entry entry, Tree right) {
  return node(Colour::Black, std::move(left), entry, std::move(right));
}

Tree insert(const Tree& tree, Entry entry) {
  if (!tree || insert_drops_tree) return branch({}, entry, {});
  const auto& [colour, left, own, right] = *tree;
  if (entry.key < own.key) return branch(insert(left, entry), own, right);
  if (entry.key > own.key && !insert_never_goes_right)
    return branch(left, own, insert(right, entry));
  return branch(left, {own.key, insert_keeps_old_value ? own.value : entry.value}, right);
}

/// Every key of `low` is below every key of `high`.
Tree join(const Tree& low, const Tree& high) {
  if (!low || !high) return low ? low : high;
  return branch(low->left, low->entry,
                branch(join(low->right, high->left), high->entry, high->right));
}

Tree erase(const Tree& tree, int key) {
  if (!tree) return tree;
  const auto& [colour, left, own, right] = *tree;
  if (key == own.key) return join(left, right);
  const bool go_left = delete_goes_wrong_way ? key > own.key : key < own.key;
  if (delete_drops_path) return erase(go_left ? left : right, key);
  return go_left ? branch(erase(left, key), own, right) : branch(left, own, erase(right, key));
}

Tree below(const Tree& tree, int key) {
  if (!tree) return tree;
  if (key <= tree->entry.key) return below(tree->left, key);
  return branch(tree->left, tree->entry, below(tree->right, key));
}

Tree above(const Tree& tree, int key) {
  if (!tree) return tree;
  if (key >= tree->entry.key) return above(tree->right, key);
  return branch(above(tree->left, key), tree->entry, tree->right);
}

/// Where both have a key, the first one's value stays.
Tree unite(const Tree& first, const Tree& second) {
  if (!first || !second) return first ? first : second;
  if (union_assumes_order) return join(first, second);
  const auto& [colour, left, own, right] = *first;
  if (union_compares_only_roots || union_swaps_sides) {
    if (own.key > second->entry.key) return unite(second, first);
    if (own.key < second->entry.key && union_compares_only_roots) {
      return branch(left, own, branch(unite(right, second->left), second->entry, second->right));
    }
  }
  return branch(unite(left, below(second, own.key)), own, unite(right, above(second, own.key)));
}

}  // namespace
}  // namespace bugs::bst

bool bugs::holds(const BstCase& input) {
  const auto& [entry, tree, other] = input;
  const Model model = model_of(tree);
  return model_of(bst::insert(tree, entry)) == united({entry}, model) &&
         model_of(bst::erase(tree, entry.key)) == without(model, entry.key) &&
         model_of(bst::unite(tree, other)) == united(model, model_of(other));
}
