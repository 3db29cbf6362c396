#include "tests/support/puzzles.hpp"

#include <climits>
#include <set>

#include "tests/support/predicates.hpp"

namespace puzzles {
namespace {

using fgen::Gen;
using fgen::in_range;
using fgen::vector_of;
using paper::List;
using paper::TreePtr;
using Pairs = std::vector<std::pair<int, int>>;

int count(const auto& items) { return static_cast<int>(items.size()); }

/// Whether no earlier cell clashes with a later one.
Gen<List> cells(int size, int values, bool (*clash)(int i, int a, int j, int b)) {
  return vector_of(in_range(1, values), size, size).where([=](const List& list) {
    for (int i = 0; i < size; ++i) {
      for (int j = 0; j < i; ++j) {
        if (clash(i, list[i], j, list[j])) return false;
      }
    }
    return true;
  });
}

template <int side>
bool clash_in_line(int i, int a, int j, int b) {
  return a == b && (i / side == j / side || i % side == j % side);
}

bool clash_in_sudoku(int i, int a, int j, int b) {
  return clash_in_line<9>(i, a, j, b) || (a == b && i / 27 == j / 27 && i % 9 / 3 == j % 9 / 3);
}

bool queens_clash(int i, int a, int j, int b) { return a == b || std::abs(a - b) == i - j; }

bool colours_clash(int i, int a, int j, int b) { return a == b && (i * 7 + j * j) % 11 == 0; }

bool is_permutation(const List& list) { return std::set(list.begin(), list.end()).size() == 32; }

/// Each task comes after its proper divisors.
bool is_schedule(const List& tasks) {
  std::vector<bool> done(tasks.size() + 1);
  for (const int task : tasks) {
    if (done[task]) return false;
    for (int earlier = 1; earlier < task; ++earlier) {
      if (task % earlier == 0 && !done[earlier]) return false;
    }
    done[task] = true;
  }
  return true;
}

bool is_zigzag(const List& list) {
  for (int i = 1; i < count(list); ++i) {
    if (i % 2 == 0 ? list[i] >= list[i - 1] : list[i] <= list[i - 1]) return false;
  }
  return count(list) >= 60;
}

bool takes_small_steps(const List& list) {
  for (int i = 1; i < count(list); ++i) {
    if (list[i] <= list[i - 1] || list[i] - list[i - 1] > 10) return false;
  }
  return count(list) >= 25;
}

bool hits_subset_sum(const List& taken) {
  int sum = 0;
  for (int i = 0; i < count(taken); ++i) sum += taken[i] * (1000 + i * i * i * 37 % 9001);
  return sum == 77'777;
}

bool are_apart(const Pairs& bookings) {
  for (int i = 0; i < count(bookings); ++i) {
    if (bookings[i].first >= bookings[i].second) return false;
    for (int j = 0; j < i; ++j) {
      if (bookings[j].first < bookings[i].second && bookings[i].first < bookings[j].second) {
        return false;
      }
    }
  }
  return count(bookings) >= 10;
}

/// Has no cycle and no edge twice.
bool is_simple_dag(const Pairs& edges) {
  std::uint32_t reaches[24] = {};
  for (const auto& [from, to] : edges) {
    if (from == to || (reaches[to] >> from & 1) != 0) return false;
    for (int node = 0; node < 24; ++node) {
      if (node == from || (reaches[node] >> from & 1) != 0) reaches[node] |= reaches[to] | 1U << to;
    }
  }
  return count(edges) >= 30 && std::set(edges.begin(), edges.end()).size() == edges.size();
}

List numbered(const Pairs& pairs) {
  List list;
  for (const auto& [first, second] : pairs) list.push_back(first * 10'000 + second);
  return list;
}

List characters(const std::string& text) { return {text.begin(), text.end()}; }

bool brackets_match(const std::string& text) {
  std::string open;
  for (const char c : text) {
    if (c == '(' || c == '[' || c == '{') {
      open += c == '(' ? ')' : c == '[' ? ']' : '}';
    } else if (open.ends_with(c)) {
      open.pop_back();
    } else {
      return false;
    }
  }
  return open.empty() && count(text) >= 20;
}

/// As in "0a1b2c3d-4e5f-...".
bool is_uuid(const std::string& text) {
  for (int i = 0; i < count(text); ++i) {
    const char c = text[i];
    const bool hex = (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f');
    if (i == 8 || i == 13 || i == 18 || i == 23 ? c != '-' : !hex) return false;
  }
  return count(text) == 36;
}

bool is_url(const std::string& text) {
  return count(text) > 12 && same_text(text.substr(0, 8), "https://") &&
         same_text(text.substr(text.size() - 4), ".org") && text.find(' ') == std::string::npos;
}

template <class T>
Gen<List> rising(const Gen<T>& elements) {
  const auto rises = [](const std::vector<T>& all) {
    return count(all) >= 15 &&
           std::adjacent_find(all.begin(), all.end(), std::greater_equal<>()) == all.end();
  };
  const auto hashes = [](const std::vector<T>& all) {
    List list;
    for (const T& each : all) list.push_back(static_cast<int>(std::hash<T>()(each)));
    return list;
  };
  return fgen::map(hashes, vector_of(elements, 0, 100).where(rises));
}

// Binary trees. The note of a node, its colour, height or priority, stands in `height`.

List keys_of(const TreePtr& tree) {
  if (!tree) return {};
  List keys = keys_of(tree->left);
  keys.push_back(tree->key);
  for (const int key : keys_of(tree->right)) keys.push_back(key);
  return keys;
}

Gen<List> search_trees(int depth, const Gen<int>& notes, const Gen<int>& keys,
                       bool (*holds)(const TreePtr&)) {
  const Gen<TreePtr> leaf = fgen::pure(TreePtr{});
  Gen<TreePtr> trees = leaf;
  for (int level = 0; level < depth; ++level) {
    const auto node = fgen::map(paper::make_avl_node, notes, keys, trees, trees);
    trees = fgen::select<TreePtr>({{'l', leaf}, {'n', node}});
  }
  return fgen::map(keys_of, trees.where([=](const TreePtr& tree) {
    return paper::keys_between(tree, INT_MIN, INT_MAX) && holds(tree);
  }));
}

bool is_red_black(const TreePtr& tree) { return predicates::black_height(tree) >= 0; }

bool is_large_avl(const TreePtr& tree) {
  return paper::is_balanced(tree) && paper::node_count(tree) >= 12;
}

bool is_heap(const TreePtr& tree) {
  return !tree || (paper::stored_height(tree->left) <= tree->height &&
                   paper::stored_height(tree->right) <= tree->height && is_heap(tree->left) &&
                   is_heap(tree->right));
}

struct Page {
  List keys;
  std::vector<Page> pages;
};

/// Appends the keys in order, and gives the height. Negative if it is no B-tree.
int walk(const Page& page, List& keys) {
  if (!page.pages.empty() && page.pages.size() != page.keys.size() + 1) return -1;
  int height = 0;
  for (int i = 0; i <= count(page.keys); ++i) {
    const int below = page.pages.empty() ? 0 : walk(page.pages[i], keys);
    if (below < 0 || (i > 0 && below != height)) return -1;
    height = below;
    if (i == count(page.keys)) break;
    if (!keys.empty() && keys.back() >= page.keys[i]) return -1;
    keys.push_back(page.keys[i]);
  }
  return height + 1;
}

Gen<List> b_trees() {
  const auto pages = fgen::recursive<Page>([](const Gen<Page>& self) {
    return fgen::map(
        [](List keys, std::vector<Page> below) {
          return Page{std::move(keys), std::move(below)};
        },
        vector_of(in_range(0, 999), 1, 3), vector_of(self, 0, 4));
  });
  const auto flatten = [](const Page& page) {
    List keys;
    return walk(page, keys) > 0 ? keys : List{};
  };
  return fgen::map(flatten, pages).where([](const List& keys) { return !keys.empty(); });
}

/// An operation, and the two earlier instructions that it reads.
using Instruction = std::tuple<int, int, int>;

/// The first two operations give a constant of either type. The others add, compare and conjoin.
bool is_typed_ssa(const std::vector<Instruction>& program) {
  std::vector<bool> is_truth;
  for (const auto& [operation, a, b] : program) {
    if (operation >= 2) {
      if (a >= count(is_truth) || b >= count(is_truth)) return false;
      if (is_truth[a] != (operation == 4) || is_truth[b] != (operation == 4)) return false;
    }
    is_truth.push_back(operation == 1 || operation >= 3);
  }
  return count(program) >= 20;
}

List encoded(const std::vector<Instruction>& program) {
  List list;
  for (const auto& [operation, a, b] : program) list.push_back(operation + 5 * (a + 64 * b));
  return list;
}

std::vector<Puzzle> make_puzzles() {
  const auto any = fgen::integers<int>();
  const auto pairs = [](int most) {
    return vector_of(fgen::pair(in_range(0, most), in_range(0, most)), 0, 100);
  };
  const auto programs =
      vector_of(fgen::tuple_of(in_range(0, 4), in_range(0, 63), in_range(0, 63)), 0, 64);
  return {
      {"rising integers", rising(any)},
      {"rising floats", rising(fgen::finite_floats<double>())},
      {"rising strings", rising(fgen::printable_strings(0, 8))},
      {"small steps", vector_of(in_range(0, 100'000), 0, 100).where(takes_small_steps)},
      {"zigzag", vector_of(any, 0, 100).where(is_zigzag)},
      {"permutation", vector_of(in_range(0, 31), 32, 32).where(is_permutation)},
      {"topological order", vector_of(in_range(1, 24), 24, 24).where(is_schedule)},
      {"12 queens", cells(12, 12, queens_clash)},
      {"graph colouring", cells(50, 5, colours_clash)},
      {"Latin square", cells(36, 6, clash_in_line<6>)},
      {"sudoku", cells(81, 9, clash_in_sudoku)},
      {"subset sum", vector_of(in_range(0, 1), 40, 40).where(hits_subset_sum)},
      {"exact sum", vector_of(in_range(-1'000'000, 1'000'000), 0, 100).where([](const List& list) {
         return predicates::sum(list) == 123'456;
       })},
      {"bookings", fgen::map(numbered, pairs(9999).where(are_apart))},
      {"simple DAG", fgen::map(numbered, pairs(23).where(is_simple_dag))},
      {"brackets", fgen::map(characters, fgen::printable_strings(0, 100).where(brackets_match))},
      {"UUID", fgen::map(characters, fgen::ascii_strings(0, 64).where(is_uuid))},
      {"URL", fgen::map(characters, fgen::printable_strings(0, 80).where(is_url))},
      {"red-black tree", search_trees(6, in_range(0, 1), in_range(0, 99), is_red_black)},
      {"large AVL tree", search_trees(6, in_range(0, 9), any, is_large_avl)},
      {"large red-black tree", search_trees(6, in_range(0, 1), any,
                                            [](const TreePtr& tree) {
                                              return paper::node_count(tree) >= 15 &&
                                                     is_red_black(tree);
                                            })},
      {"treap", search_trees(8, in_range(0, 999), in_range(0, 999), is_heap)},
      {"weight-balanced tree", fgen::map(keys_of, predicates::weight_balanced_trees())},
      {"B-tree", b_trees()},
      {"typed stack program", fgen::map(characters, predicates::stack_programs())},
      {"typed SSA program", fgen::map(encoded, programs.where(is_typed_ssa))},
  };
}

}  // namespace

const std::vector<Puzzle>& all() {
  static const std::vector<Puzzle> puzzles = make_puzzles();
  return puzzles;
}

const Gen<List>& named(std::string_view name) {
  for (const Puzzle& puzzle : all()) {
    if (puzzle.name == name) return puzzle.items;
  }
  throw fgen::Error("no puzzle is named '" + std::string(name) + "'");
}

}  // namespace puzzles
