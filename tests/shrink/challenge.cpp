// The problems of jlink/shrinking-challenge, written with the public API as a user would.
#include <algorithm>
#include <climits>
#include <numeric>
#include <set>

#include "tests/shrink/score.hpp"
#include "tests/support/paper.hpp"

namespace shrinking {
namespace {

using paper::List;
using paper::TreePtr;
using Lists = std::vector<List>;

template <class T, class Fails, class IsMinimum>
Problem problem(std::string name, int record, int hypothesis, fgen::Gen<T> gen, Fails fails,
                IsMinimum is_minimum) {
  const auto score = [=](int runs) {
    return score_runs(
        runs, gen, [&](fgen::Random& random) { return fgen::sample_choices(gen, random); }, fails,
        [&](const fgen::Shrunk<T>& result) { return is_minimum(result.value); });
  };
  return {std::move(name), score, record, hypothesis};
}

template <class T>
auto equals(T expected) {
  return [=](const T& value) { return value == expected; };
}

fgen::Gen<List> integer_lists() { return fgen::vector_of(fgen::integers<int>()); }

List flatten(const Lists& lists) {
  List all;
  for (const List& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

std::size_t count_distinct(const List& list) { return std::set(list.begin(), list.end()).size(); }

Problem bound5(std::string name, int record, std::size_t longest) {
  const auto sum = [](const List& list) {
    return static_cast<std::int16_t>(std::accumulate(list.begin(), list.end(), 0));
  };
  const auto list =
      fgen::vector_of(fgen::in_range(-32768, 32767), 0, longest).where([=](const List& l) {
        return sum(l) < 256;
      });
  const auto collect = [](auto... lists) { return Lists{lists...}; };
  return problem(
      std::move(name), record, record, fgen::map(collect, list, list, list, list, list),
      [=](const Lists& lists) { return sum(flatten(lists)) >= 5 * 256; },
      [](Lists lists) {
        std::sort(lists.begin(), lists.end());
        return lists == Lists{{}, {}, {}, {-32768}, {-1}};
      });
}

// An expression is a tree whose height field holds the operator, or 0 for a literal.

bool divides_by_literal_zero(const TreePtr& e) {
  if (e->height == 0) return false;
  return (e->height == '/' && e->right->height == 0 && e->right->key == 0) ||
         divides_by_literal_zero(e->left) || divides_by_literal_zero(e->right);
}

std::optional<long long> evaluate(const TreePtr& e) {
  if (e->height == 0) return e->key;
  const std::optional<long long> left = evaluate(e->left);
  const std::optional<long long> right = evaluate(e->right);
  if (!left || !right || (e->height == '/' && *right == 0)) return std::nullopt;
  return e->height == '+' ? *left + *right : *left / *right;
}

std::string formula(const TreePtr& e) {
  if (e->height == 0) return std::to_string(e->key);
  return "(" + formula(e->left) + static_cast<char>(e->height) + formula(e->right) + ")";
}

Problem calculator() {
  const auto expressions = fgen::recursive<TreePtr>([](const fgen::Gen<TreePtr>& self) {
    const auto none = fgen::pure(TreePtr{});
    const auto operation = [&](int sign) {
      return fgen::map(paper::make_avl_node, fgen::pure(sign), fgen::pure(0), self, self);
    };
    return fgen::one_of(fgen::map(paper::make_node, fgen::integers<int>(), none, none),
                        operation('+'), operation('/'));
  });
  return problem(
      "calculator", 341, 341, expressions.where(std::not_fn(divides_by_literal_zero)),
      [](const TreePtr& e) { return !evaluate(e); },
      [](const TreePtr& e) { return formula(e) == "(0/(0+0))"; });
}

Problem coupling() {
  const auto lists = fgen::vector_of(fgen::in_range(0, 10)).where([](const List& list) {
    return std::all_of(list.begin(), list.end(), [&](int j) { return j < std::ssize(list); });
  });
  const auto has_cycle = [](const List& list) {
    for (int i = 0; i < std::ssize(list); ++i) {
      if (list[i] != i && list[list[i]] == i) return true;
    }
    return false;
  };
  return problem("coupling", 140, 0, lists, has_cycle, equals(List{1, 0}));
}

Problem deletion() {
  using Input = std::pair<List, int>;
  const auto inputs = fgen::bind(fgen::vector_of(fgen::integers<int>(), 1), [](const List& list) {
    return fgen::pair(fgen::pure(list), fgen::in_range(0, static_cast<int>(list.size()) - 1));
  });
  const auto remains = [](const Input& input) {
    return std::count(input.first.begin(), input.first.end(), input.first[input.second]) > 1;
  };
  return problem("deletion", 81, 81, inputs, remains, equals(Input{{0, 0}, 0}));
}

Problem difference(std::string name, int record, int least, int most, int second) {
  using Input = std::pair<int, int>;
  const auto positive = fgen::in_range(1, INT_MAX);
  const auto fails = [=](const Input& input) {
    const int distance = std::abs(input.first - input.second);
    return input.first >= 10 && least <= distance && distance <= most;
  };
  return problem(std::move(name), record, 0, fgen::pair(positive, positive), fails,
                 equals(Input{10, second}));
}

fgen::Gen<TreePtr> heaps(int least, int size) {
  auto empty = fgen::pure(TreePtr{});
  if (size == 0) return empty;
  const auto node = fgen::bind(fgen::in_range(least, INT_MAX), [=](int key) {
    const auto below = heaps(key, size / 2);
    return fgen::map(paper::make_node, fgen::pure(key), below, below);
  });
  return fgen::select<TreePtr>({{'e', empty, 1}, {'n', node, 7}});
}

TreePtr merge_heaps(const TreePtr& a, const TreePtr& b) {
  if (!a || !b) return a ? a : b;
  if (a->key > b->key) return merge_heaps(b, a);
  return paper::make_node(a->key, merge_heaps(a->right, b), a->left);
}

/// In the order in which a stack visits them.
void append_keys(const TreePtr& heap, List& keys) {
  if (!heap) return;
  keys.push_back(heap->key);
  append_keys(heap->right, keys);
  append_keys(heap->left, keys);
}

Problem binary_heap() {
  const auto lists_unsorted = [](const TreePtr& heap) {
    if (!heap) return false;
    List keys = {heap->key};
    append_keys(merge_heaps(heap->left, heap->right), keys);
    return !paper::is_sorted(keys);
  };
  return problem("binary heap", 0, 187, heaps(INT_MIN, 20), lists_unsorted,
                 [](const TreePtr& heap) {
                   List keys;
                   append_keys(heap, keys);
                   std::sort(keys.begin(), keys.end());
                   return keys == List{0, 0, 0, 1};
                 });
}

}  // namespace

std::vector<Problem> challenge_problems() {
  const auto sized_lists = fgen::bind(fgen::in_range<std::size_t>(1, 100), [](std::size_t n) {
    return fgen::vector_of(fgen::in_range(0, 1000), n, n);
  });
  return {
      problem(
          "reverse", 18, 46, integer_lists(),
          [](const List& list) { return list != List(list.rbegin(), list.rend()); },
          equals(List{0, 1})),
      bound5("bound5", 137, 1),
      bound5("bound5, up to ten", 0, 10),
      problem(
          "large union", 341, 341, fgen::vector_of(integer_lists()),
          [](const Lists& lists) { return count_distinct(flatten(lists)) >= 5; },
          equals(Lists{{0, 1, -1, 2, -2}})),
      problem(
          "length list", 85, 85, sized_lists,
          [](const List& list) { return *std::max_element(list.begin(), list.end()) >= 900; },
          equals(List{900})),
      calculator(),
      coupling(),
      deletion(),
      problem(
          "distinct", 24, 0, integer_lists(),
          [](const List& list) { return count_distinct(list) >= 3; }, equals(List{0, 1, -1})),
      problem(
          "nested lists", 21, 0, fgen::vector_of(fgen::vector_of(fgen::pure(0))),
          [](const Lists& lists) { return flatten(lists).size() > 10; },
          equals(Lists{List(11, 0)})),
      difference("difference zero", 386, 0, 0, 10),
      difference("difference small", 296, 1, 4, 6),
      difference("difference one", 0, 1, 1, 9),
      binary_heap(),
  };
}

}  // namespace shrinking
