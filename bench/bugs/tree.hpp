// Persistent finite maps as binary trees, and the model that they are checked against.
#pragma once

#include <memory>
#include <vector>

namespace bugs {

enum class Colour : bool { Black, Red };

struct Entry {
  int key;
  int value;
  bool operator==(const Entry&) const = default;
};

struct Node;
/// Null is the empty tree.
using Tree = std::shared_ptr<const Node>;
struct Node {
  Colour colour;
  Tree left;
  Entry entry;
  Tree right;
};

Tree node(Colour colour, Tree left, Entry entry, Tree right);
/// Whether the keys rise strictly from left to right.
bool is_bst(const Tree& tree);

/// Entries in order of key.
using Model = std::vector<Entry>;
Model model_of(const Tree& tree);
/// Where both have a key, the first one's value stays.
Model united(const Model& first, const Model& second);
Model without(Model model, int key);

}  // namespace bugs
