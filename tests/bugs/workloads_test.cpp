// The benchmark means something only if its workloads are right, and its bugs can be found.
#include <gtest/gtest.h>

#include <fgen/fgen.hpp>
#include "bench/bugs/bugs.hpp"
#include "bench/bugs/generators.hpp"

namespace {

using bugs::Case;

std::string entry_choices(int key, int value) {
  std::string choices;
  for (const int number : {key, value})
    choices += fgen::invert(fgen::integers<int>(), number).value();
  return choices;
}

/// The choices of a tree drawn in preorder: 'b' or 'r' for a node, '.' for an empty tree. Its keys
/// are 2, 4, 6 and so on.
std::string tree_choices(std::string_view& drawing, int depth, bool coloured, int& key) {
  const char mark = drawing.front();
  drawing.remove_prefix(1);
  if (mark == '.') return depth == 0 ? "" : "l";
  std::string choices = !coloured ? "n" : mark == 'b' ? "n0" : "n1";
  choices += tree_choices(drawing, depth - 1, coloured, key);
  key += 2;
  choices += entry_choices(key, coloured ? 0 : key * depth);
  return choices + tree_choices(drawing, depth - 1, coloured, key);
}

std::string drawn(std::string_view drawing, bool coloured, int depth = bugs::max_depth) {
  int key = 0;
  return tree_choices(drawing, depth, coloured, key);
}

/// Cases that between them show every bug. Being parsed, they are within the generator's reach.
std::vector<Case> witnesses(std::string_view workload) {
  std::vector<std::string> all;
  if (workload == "stlc") {
    all = {"alBb0b0",     "alBv0b0",       "lBalBv1b0",   "alBlFBBv0b0",
           "alBlFBBv1b0", "lBalBlFBBv1v0", "lFBBalBv0b0", "alFBBv0lBv0"};
  } else if (workload == "hard_rbt") {
    all = {drawn("rbrbrbr...b..b..bb..b..bb..b..bbb..b..bb..b..", true, bugs::tall_tree_depth)};
  } else if (workload == "hard_stlc") {
    all = {"aaaaaaaalBlBlBlBlBlBlBlFBBb0b0b0b0b0b0b0b0lBb0"};
  } else if (workload == "hard_bst") {
    std::string full = ".";
    for (int level = 0; level < 7; ++level) full = std::string("b").append(full).append(full);
    all = {drawn(full, false, bugs::tall_tree_depth)};
  }
  for (int key = 1; key < 26; ++key) {
    if (workload == "bst") {
      for (const char* tree : {"bb..b..", "b.b.."})
        all.push_back(entry_choices(key, 1) + drawn(tree, false) + drawn("bb..b..", false));
      all.push_back(entry_choices(key, 1) + drawn("bb..b..", false) + drawn("b.b..", false));
    } else if (workload == "rbt") {
      for (const char* tree :
           {"br..r..", "bbr..r..br..r..", "brbr..r..b..rb..br..r..", "bb..rb..b..", "brb..b..b..",
            "bb..rbr..r..b..", "bbrb..b.r..rb..b..bb..b.."})
        all.push_back(entry_choices(key, 1) + drawn(tree, true));
    }
  }
  const fgen::Gen<Case> cases = bugs::cases(workload);
  std::vector<Case> parsed;
  parsed.reserve(all.size());
  for (const std::string& choices : all)
    parsed.push_back(fgen::parse(cases, choices).value().value);
  return parsed;
}

TEST(PlantedBugs, PropertiesHoldWithNoneOn) {
  for (const char* workload : {"bst", "rbt", "stlc", "hard_rbt", "hard_stlc", "hard_bst"}) {
    for (const Case& input : witnesses(workload)) ASSERT_TRUE(property_holds(input)) << workload;
    auto samples = fgen::valid_values(bugs::cases(workload), {.count = 2000, .seconds = 600});
    for (const Case& input : samples)
      ASSERT_TRUE(property_holds(input)) << workload << " " << fgen::quoted(samples.choices());
  }
}

TEST(PlantedBugs, EachBreaksItsProperty) {
  EXPECT_EQ(bugs::all_bugs().size(), 36U);
  for (bugs::Bug* bug : bugs::all_bugs()) {
    const std::vector<Case> inputs = witnesses(bug->workload());
    bug->switch_to(true);
    EXPECT_FALSE(std::all_of(inputs.begin(), inputs.end(), bugs::property_holds)) << bug->name();
    bug->switch_to(false);
  }
}

}  // namespace
