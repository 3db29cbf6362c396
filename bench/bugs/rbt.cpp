// A red-black tree, with Okasaki's insertion and Kahrs's deletion, and fifteen planted bugs.
#include "bugs.hpp"
#include "workloads.hpp"

namespace bugs::rbt {
namespace {

Bug insert_drops_tree("rbt/insert_drops_tree");
Bug insert_never_goes_right("rbt/insert_never_goes_right");
Bug insert_keeps_old_value("rbt/insert_keeps_old_value");
Bug insert_adds_black("rbt/insert_adds_black");
Bug insert_skips_left_balance("rbt/insert_skips_left_balance");
Bug insert_skips_right_balance("rbt/insert_skips_right_balance");
Bug left_left_swaps_subtrees("rbt/left_left_swaps_subtrees");
Bug right_left_swaps_subtrees("rbt/right_left_swaps_subtrees");
Bug delete_drops_path("rbt/delete_drops_path");
Bug delete_goes_wrong_way("rbt/delete_goes_wrong_way");
Bug delete_leaves_root_red("rbt/delete_leaves_root_red");
Bug short_left_skips_recolour("rbt/short_left_skips_recolour");
Bug short_right_skips_recolour("rbt/short_right_skips_recolour");
Bug join_blackens_reds("rbt/join_blackens_reds");
Bug join_reddens_blacks("rbt/join_reddens_blacks");

bool is_red(const Tree& tree) { return tree && tree->colour == Colour::Red; }
/// An empty tree has no colour here.
bool is_black(const Tree& tree) { return tree && tree->colour == Colour::Black; }

Tree red(Tree left, Entry entry, Tree right) {
  return node(Colour::Red, std::move(left), entry, std::move(right));
}
Tree black(Tree left, Entry entry, Tree right) {
  return node(Colour::Black, std::move(left), entry, std::move(right));
}
Tree painted(Colour colour, const Tree& tree) {
  return tree ? node(colour, tree->left, tree->entry, tree->right) : tree;
}

/// Three entries and the four subtrees around them, in order.
Tree rotated(const Tree& a, Entry x, const Tree& b, Entry y, const Tree& c, Entry z,
             const Tree& d) {
  return red(black(a, x, b), y, black(c, z, d));
}

/// A black node, rotated if a red child has a red child.
Tree balance(const Tree& left, Entry entry, const Tree& right) {
  if (is_red(left) && is_red(left->left)) {
    const auto& [colour, a, x, b] = *left->left;
    if (left_left_swaps_subtrees) return rotated(a, x, b, left->entry, right, entry, left->right);
    return rotated(a, x, b, left->entry, left->right, entry, right);
  }
  if (is_red(left) && is_red(left->right)) {
    const auto& [colour, b, y, c] = *left->right;
    return rotated(left->left, left->entry, b, y, c, entry, right);
  }
  if (is_red(right) && is_red(right->left)) {
    const auto& [colour, b, y, c] = *right->left;
    if (right_left_swaps_subtrees) return rotated(left, entry, c, y, b, right->entry, right->right);
    return rotated(left, entry, b, y, c, right->entry, right->right);
  }
  if (is_red(right) && is_red(right->right)) {
    const auto& [colour, c, z, d] = *right->right;
    return rotated(left, entry, right->left, right->entry, c, z, d);
  }
  return black(left, entry, right);
}

Tree insert_below(const Tree& tree, Entry entry) {
  if (!tree) return insert_adds_black ? black({}, entry, {}) : red({}, entry, {});
  if (insert_drops_tree) return red({}, entry, {});
  const auto& [colour, left, own, right] = *tree;
  if (entry.key < own.key) {
    const Tree grown = insert_below(left, entry);
    return is_red(tree) || insert_skips_left_balance ? node(colour, grown, own, right)
                                                     : balance(grown, own, right);
  }
  if (entry.key > own.key && !insert_never_goes_right) {
    const Tree grown = insert_below(right, entry);
    return is_red(tree) || insert_skips_right_balance ? node(colour, left, own, grown)
                                                      : balance(left, own, grown);
  }
  return node(colour, left, {own.key, insert_keeps_old_value ? own.value : entry.value}, right);
}

/// A node whose left side is one black node short.
Tree mend_short_left(const Tree& left, Entry entry, const Tree& right) {
  if (is_red(left)) return red(painted(Colour::Black, left), entry, right);
  if (is_black(right)) return balance(left, entry, painted(Colour::Red, right));
  // Only another bug leads here, and the property then finds the result unbalanced.
  if (!right || !right->left) return red(left, entry, right);
  const auto& [colour, a, middle, b] = *right->left;
  const Tree far = short_left_skips_recolour ? right->right : painted(Colour::Red, right->right);
  return red(black(left, entry, a), middle, balance(b, right->entry, far));
}

Tree mend_short_right(const Tree& left, Entry entry, const Tree& right) {
  if (is_red(right)) return red(left, entry, painted(Colour::Black, right));
  if (is_black(left)) return balance(painted(Colour::Red, left), entry, right);
  if (!left || !left->right) return red(left, entry, right);
  const auto& [colour, a, middle, b] = *left->right;
  const Tree far = short_right_skips_recolour ? left->left : painted(Colour::Red, left->left);
  return red(balance(far, left->entry, a), middle, black(b, entry, right));
}

/// The two have one black height, and every key of `low` is below every key of `high`.
Tree join(const Tree& low, const Tree& high) {
  if (!low || !high) return low ? low : high;
  if (low->colour != high->colour) {
    return is_red(high) ? red(join(low, high->left), high->entry, high->right)
                        : red(low->left, low->entry, join(low->right, high));
  }
  const Tree middle = join(low->right, high->left);
  if (is_red(middle)) {
    Colour colour = low->colour;
    if (join_blackens_reds) colour = Colour::Black;
    if (join_reddens_blacks) colour = Colour::Red;
    return red(node(colour, low->left, low->entry, middle->left), middle->entry,
               node(colour, middle->right, high->entry, high->right));
  }
  const Tree rest = node(high->colour, middle, high->entry, high->right);
  return is_red(low) ? red(low->left, low->entry, rest)
                     : mend_short_left(low->left, low->entry, rest);
}

/// A black tree comes back one black node short, whether or not it held the key.
Tree erase_below(const Tree& tree, int key) {
  if (!tree) return tree;
  const auto& [colour, left, own, right] = *tree;
  if (key == own.key) return join(left, right);
  const bool go_left = delete_goes_wrong_way ? key > own.key : key < own.key;
  Tree rest = erase_below(go_left ? left : right, key);
  if (delete_drops_path) return rest;
  if (go_left) return is_black(left) ? mend_short_left(rest, own, right) : red(rest, own, right);
  return is_black(right) ? mend_short_right(left, own, rest) : red(left, own, rest);
}

Tree insert(const Tree& tree, Entry entry) {
  return painted(Colour::Black, insert_below(tree, entry));
}

Tree erase(const Tree& tree, int key) {
  const Tree rest = erase_below(tree, key);
  return delete_leaves_root_red ? rest : painted(Colour::Black, rest);
}

/// Negative if paths differ in it, or a red node has a red child.
int black_height(const Tree& tree) {
  if (!tree) return 0;
  if (is_red(tree) && (is_red(tree->left) || is_red(tree->right))) return -1;
  const int height = black_height(tree->left);
  if (height < 0 || height != black_height(tree->right)) return -1;
  return is_black(tree) ? height + 1 : height;
}

}  // namespace
}  // namespace bugs::rbt

bool bugs::is_red_black(const Tree& tree) { return is_bst(tree) && rbt::black_height(tree) >= 0; }

bool bugs::holds(const RbtCase& input) {
  const auto& [entry, tree] = input;
  const Model model = model_of(tree);
  const Tree larger = rbt::insert(tree, entry);
  const Tree smaller = rbt::erase(tree, entry.key);
  return is_red_black(larger) && model_of(larger) == united({entry}, model) &&
         is_red_black(smaller) && model_of(smaller) == without(model, entry.key);
}
