// Each pass alone, from fixed choices.
#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include <fgen/fgen.hpp>
#include "fgen/shrink/passes.hpp"
#include "tests/support/paper.hpp"

namespace {

using namespace fgen::detail;
using paper::List;
using paper::TreePtr;

/// The choices after one sweep of one pass.
template <class T>
std::string swept(ShrinkPass pass, const fgen::Gen<T>& gen, std::string_view start,
                  const std::type_identity_t<std::function<bool(const T&)>>& fails,
                  bool repairing = false) {
  const ShrinkTask task{
      [&](std::string_view c) { return fails(fgen::parse(gen, c).value().value); }};
  EXPECT_TRUE(task.still_fails(start));
  Shrinker shrinker(gen.node(), start, task);
  shrinker.repairing = repairing;
  sweep(shrinker, {&pass, 1});
  return std::string(shrinker.best()->choices());
}

template <class T>
T swept_value(ShrinkPass pass, const fgen::Gen<T>& gen, const std::type_identity_t<T>& start,
              const std::type_identity_t<std::function<bool(const T&)>>& fails) {
  Inverter inverter;
  EXPECT_TRUE(typed<T>(gen.node()).write(start, inverter));
  return fgen::decode(gen, swept(pass, gen, inverter.out, fails)).value();
}

fgen::Gen<List> digit_lists() { return fgen::vector_of(fgen::in_range(0, 9)); }
fgen::Gen<List> wide_lists() { return fgen::vector_of(fgen::integers<int>()); }

auto holds(int wanted) {
  return [=](const List& list) { return std::count(list.begin(), list.end(), wanted) > 0; };
}

bool has_seven(const TreePtr& t) {
  return t && (t->key == 7 || has_seven(t->left) || has_seven(t->right));
}

TEST(Order, FewerChoicesComeFirstAndThenSimplerOnes) {
  const auto gen = fgen::vector_of(fgen::in_range(-2, 2));
  std::vector<Complexity> keys;
  for (const char* choices : {".", ",0.", ",1.", ",/.", ",2.", ",..", ",0,0.", ",0,2.", ",1,0."}) {
    Trace trace;
    ASSERT_TRUE(trace.scan(*gen.node(), choices));
    keys.push_back(complexity(trace));
  }
  for (std::size_t i = 1; i < keys.size(); ++i) EXPECT_TRUE(keys[i - 1] < keys[i]) << i;
}

TEST(Pass, CompleteShortest) {
  EXPECT_EQ(swept(complete_shortest, paper::trees(4), "n5n2n1llln7n6lll", has_seven), "n5ln7ll");
}

TEST(Pass, HoistChild) {
  EXPECT_EQ(swept(hoist_child, paper::trees(5), "n1ln2ln3n7lll", has_seven), "n7ll");
}

TEST(Pass, HoistDescendantSkipsALevelThatDoesNotFail) {
  const auto odd_root = [](const TreePtr& t) { return has_seven(t) && t->key % 2 == 1; };
  EXPECT_EQ(swept(hoist_child, paper::trees(5), "n1ln2ln7ll", odd_root), "n1ln7ll");
  EXPECT_EQ(swept(hoist_descendant, paper::trees(5), "n1ln2ln7ll", odd_root), "n7ll");
}

TEST(Pass, LowerAlternativeKeepsChildren) {
  const auto digit = fgen::in_range(0, 9);
  const auto gen = fgen::one_of(fgen::map(std::plus<int>(), digit, digit),
                                fgen::map(std::multiplies<int>(), digit, digit));
  EXPECT_EQ(swept(lower_alternative, gen, "134", [](int n) { return n >= 7; }), "034");
}

TEST(Pass, LowerEqualSpans) {
  const auto name = fgen::element_of({'x', 'y', 'z'});
  const auto same = [](const std::pair<char, char>& p) { return p.first == p.second; };
  EXPECT_EQ(swept(lower_equal_spans, fgen::pair(name, name), "22", same), "00");
}

TEST(Pass, LowerEqualSpansLowersTwoKindsAtOnce) {
  const auto gen = fgen::container_of<std::string>(fgen::element_of({'(', ')', '[', ']'}));
  const auto nested = [](const std::string& s) { return s == "[[]]" || s == "(())"; };
  EXPECT_EQ(swept_value(lower_equal_spans, gen, "[[]]", nested), "(())");
}

TEST(Pass, DeleteRunsTakesALogarithmOfTheLength) {
  List start(4000, 1);
  start[1234] = 7;
  start[3210] = 8;
  int calls = 0;
  const auto fails = [&](const List& l) { return ++calls, holds(7)(l) && holds(8)(l); };
  EXPECT_EQ(swept_value(delete_runs, digit_lists(), start, fails), (List{7, 8}));
  EXPECT_LT(calls, 70);
}

TEST(Pass, DeleteRunsKeepsCharactersWhole) {
  const auto fails = [](const std::string& s) { return s.find("é") != std::string::npos; };
  EXPECT_EQ(swept_value(delete_runs, fgen::utf8_strings(), "aß€é😀z", fails), "é");
}

TEST(Pass, DeleteCountedLowersABoundLength) {
  const auto rows = fgen::bind(fgen::in_range<std::size_t>(1, 9), [](std::size_t n) {
    const auto row = fgen::vector_of(fgen::in_range(0, 9), n, n);
    return fgen::pair(row, row);
  });
  const auto fails = [](const std::pair<List, List>& p) {
    return holds(7)(p.first) && holds(8)(p.second);
  };
  EXPECT_EQ(swept(delete_counted, rows, "4,1,2,7,3.,4,5,8,6.", fails), "1,7.,8.");
}

TEST(Pass, DeleteCountedLowersALengthThatAPredicateChecks) {
  using Sized = std::pair<int, List>;
  const auto gen = fgen::pair(fgen::in_range(0, 9), digit_lists()).where([](const Sized& s) {
    return s.first == std::ssize(s.second);
  });
  const auto fails = [](const Sized& s) { return holds(7)(s.second); };
  EXPECT_EQ(swept(delete_counted, gen, "3,1,7,2.", fails), "1,7.");
}

TEST(Pass, DeleteRenumbering) {
  const auto points_at_nine = [](const List& l) {
    return !l.empty() && l[0] < std::ssize(l) && l[l[0]] == 9;
  };
  EXPECT_EQ(swept(delete_renumbering, digit_lists(), ",3,0,0,9.", points_at_nine), ",1,9.");
}

TEST(Pass, DeleteGroups) {
  const auto balanced = [](const List& l) { return holds(7)(l) && holds(1)(l) == holds(2)(l); };
  EXPECT_EQ(swept(delete_runs, digit_lists(), ",1,7,2.", balanced), ",1,7,2.");
  EXPECT_EQ(swept(delete_groups, digit_lists(), ",1,7,2.", balanced), ",7.");
}

TEST(Pass, EditSymmetrically) {
  const auto palindrome = [](const List& l) {
    return l.size() >= 4 && holds(0)(l) && holds(1)(l) && l == List(l.rbegin(), l.rend());
  };
  for (const char* start : {",5,0,6,1,7,1,6,0,5.", ",1,0,0,1.", ",0,0,1,0,0."}) {
    EXPECT_EQ(swept(edit_symmetrically, digit_lists(), start, palindrome), ",0,1,1,0.") << start;
  }
  const auto twins = [](const std::pair<List, List>& p) {
    return p.first == p.second && holds(7)(p.first);
  };
  EXPECT_EQ(
      swept(edit_symmetrically, fgen::pair(digit_lists(), digit_lists()), ",1,7,2.,1,7,2.", twins),
      ",7.,7.");
}

TEST(Pass, SortSiblings) {
  EXPECT_EQ(swept(sort_siblings, digit_lists(), ",3,7,1,2.", holds(7)), ",1,2,3,7.");
  EXPECT_EQ(swept(sort_siblings, paper::trees(4), "n5n7lll", has_seven), "n5ln7ll");
}

TEST(Pass, MergeSiblings) {
  const auto four = [](const std::vector<List>& lists) {
    std::size_t total = 0;
    for (const List& list : lists) total += list.size();
    return total >= 4;
  };
  EXPECT_EQ(swept(merge_siblings, fgen::vector_of(digit_lists()), ",,1,2.,,3.,,4..", four),
            ",,1,2,3,4..");
}

TEST(Pass, ZeroIntegers) {
  EXPECT_EQ(swept(zero_integers, digit_lists(), ",1,2,3,7,4,5,6,8,9.", holds(7)),
            ",0,0,0,7,0,0,0,0,0.");
}

TEST(Pass, LowerInteger) {
  const auto lowered = [](auto gen, auto start, auto fails) {
    return swept_value(lower_integer, gen, start, fails);
  };
  EXPECT_EQ(lowered(fgen::integers<int>(), 987654321, [](int n) { return n > 1234; }), 1235);
  EXPECT_EQ(lowered(fgen::integers<int>(), -987654, [](int n) { return std::abs(n) > 5; }), 6);
  EXPECT_EQ(lowered(fgen::in_range(-90, -10), -77, [](int n) { return n < -20; }), -21);
  EXPECT_EQ(lowered(fgen::integers<std::int64_t>(), INT64_MIN, [](auto n) { return n < -3; }), -4);
  EXPECT_EQ(
      lowered(fgen::integers<std::uint64_t>(), UINT64_MAX, [](auto n) { return n >> 63 != 0; }),
      std::uint64_t{1} << 63);
  const auto hundreds = fgen::integers<int>().where([](int n) { return n % 100 == 0; });
  EXPECT_EQ(lowered(hundreds, 123456700, [](int n) { return n > 4321; }), 4400);
}

TEST(Pass, LowerIntegerInStrides) {
  const auto fails = [](int n) { return n > 50 && n % 7 == 3; };
  EXPECT_EQ(swept_value(lower_integer_in_strides, fgen::integers<int>(), 7003, fails), 52);
}

TEST(Pass, LowerEqualIntegers) {
  const auto fails = [](const List& l) { return l[0] == l[1] && l[1] == l[2] && l[0] > 4; };
  EXPECT_EQ(swept_value(lower_equal_integers, wide_lists(), {900, 900, 900}, fails),
            (List{5, 5, 5}));
  const auto nonzero = [](const List& l) { return l[0] == l[1] && l[0] != 0; };
  EXPECT_EQ(swept_value(lower_equal_integers, wide_lists(), {-1, -1}, nonzero), (List{1, 1}));
}

TEST(Pass, LowerIntegerPairs) {
  const auto fails = [](const List& l) { return l[1] - l[0] == 5000; };
  EXPECT_EQ(swept_value(lower_integer_pairs, wide_lists(), {70000, 75000}, fails), (List{0, 5000}));
}

TEST(Pass, LowerProportionalIntegers) {
  const auto lowered = [](const List& start, auto fails) {
    return swept_value(lower_proportional_integers, wide_lists(), start, fails);
  };
  EXPECT_EQ(
      lowered({7000, 0, -20999}, [](const List& l) { return l[0] > 9 && l[2] == 1 - 3 * l[0]; }),
      (List{10, 0, -29}));
  EXPECT_EQ(lowered({3700, 4100}, [](const List& l) { return l[0] > 0 && 41 * l[0] == 37 * l[1]; }),
            (List{37, 41}));
}

TEST(Pass, LowerTiedIntegers) {
  const auto lowered = [](const List& start, auto fails) {
    return swept_value(lower_tied_integers, wide_lists(), start, fails);
  };
  EXPECT_EQ(lowered({45, 590}, [](const List& l) { return l[0] > 9 && l[1] == 2 * l[0] + 500; }),
            (List{10, 520}));
  EXPECT_EQ(lowered({60, -60}, [](const List& l) { return l[0] > 1 && l[0] * l[1] == -3600; }),
            (List{2, -1800}));
  EXPECT_EQ(lowered({900, 977}, [](const List& l) { return l[0] > 9 && (l[0] ^ l[1]) == 85; }),
            (List{10, 95}));
}

TEST(Pass, MoveValue) {
  const auto fails = [](const List& l) { return std::accumulate(l.begin(), l.end(), 0) == 15; };
  EXPECT_EQ(swept(move_value, digit_lists(), ",5,5,5.", fails), ",0,6,9.");
}

TEST(Pass, LowerFloat) {
  const auto lowered = [](double start, auto fails) {
    return swept_value(lower_float, fgen::floats<double>(), start, fails);
  };
  EXPECT_EQ(lowered(98765.4321, [](double x) { return x > 41.5; }), 42);
  EXPECT_EQ(lowered(-0.372819, [](double x) { return std::abs(x) > 0.15 && std::abs(x) < 1; }),
            0.2);
  EXPECT_EQ(lowered(7.123e250, [](double x) { return x >= 1e100; }), 1e100);
  EXPECT_EQ(lowered(NAN, [](double x) { return !(x < 1000); }), 1000);
  EXPECT_EQ(lowered(-INFINITY, [](double x) { return std::isinf(x); }), INFINITY);
  EXPECT_EQ(swept_value(lower_float, fgen::in_range(2.5F, 2.9F), 2.87654F,
                        [](float x) { return x > 2.65F; }),
            2.7F);
}

TEST(Pass, LowerCharacters) {
  const auto fails = [](const std::string& s) {
    return s[1] == '%' && s[2] == s[4] && s[2] != s[0];
  };
  EXPECT_EQ(swept_value(lower_characters, fgen::printable_strings(), "Q%#z#", fails), "a%bab");
}

TEST(Pass, LowerEqualStrings) {
  using Names = std::pair<std::string, std::string>;
  const auto name = fgen::ascii_strings(1);
  EXPECT_EQ(swept_value(lower_equal_strings, fgen::pair(name, name), {"count", "count"},
                        [](const Names& n) { return n.first == n.second; }),
            Names("a", "a"));
}

TEST(Pass, RepairMendsTheHeightsOfAnAvlTree) {
  const auto gen = paper::avl_trees(5).where(paper::is_avl);
  const auto three = [](const TreePtr& t) { return paper::node_count(t) >= 3; };
  const std::string start = "n31n10lln22ln13ll";
  EXPECT_EQ(swept(complete_shortest, gen, start, three), start);
  EXPECT_EQ(swept(complete_shortest, gen, start, three, true), "n21n10lln12ll");
}

TEST(Pass, RebuildRotatesAnAvlTree) {
  const auto gen = paper::avl_trees(5).where(paper::is_avl);
  const auto tall = [](const TreePtr& t) { return paper::stored_height(t) >= 3; };
  EXPECT_EQ(swept(rebuild, gen, "n32n20ln11lln13ll", tall), "n31n10lln22ln13ll");
}

}  // namespace
