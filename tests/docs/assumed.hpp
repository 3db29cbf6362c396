// What the manual's short examples take as given. They are compiled, never linked.
#pragma once

#include <fgen/commands.hpp>
#include <fgen/context.hpp>
#include <fgen/fuzz.hpp>
#include <fgen/names.hpp>

struct Tree;
using TreePtr = std::shared_ptr<const Tree>;
struct Tree {
  int key;
  TreePtr left;
  TreePtr right;
};

TreePtr make_node(int key, TreePtr left, TreePtr right);
fgen::Gen<TreePtr> trees(int height);
bool is_bst(const TreePtr& tree);
void check(const TreePtr& tree);
bool passes_luhn(const std::vector<int>& number);
void charge(const std::vector<int>& card, int amount);
bool survives(const std::vector<int>& list);
std::string big_endian(std::size_t number);
std::uint32_t crc32(const std::string& bytes);

extern fgen::Gen<int> keys;
extern fgen::Gen<TreePtr> subtrees;
extern fgen::Gen<std::vector<int>> digits;
extern fgen::Gen<std::string> payloads;
extern fgen::Gen<std::string> json_texts;
