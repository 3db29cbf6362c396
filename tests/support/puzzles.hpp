// Predicates that almost no large draw passes. They are compiled to report their comparisons.
#pragma once

#include <fgen/fgen.hpp>

namespace puzzles {

struct Puzzle {
  std::string_view name;
  /// Gives one number for each element, node or character of a valid value.
  fgen::Gen<std::vector<int>> items;
};

const std::vector<Puzzle>& all();
/// Throws if there is none of this name.
const fgen::Gen<std::vector<int>>& named(std::string_view name);

/// Compares texts of one size, and reports them as a wrapped memcmp does.
bool same_text(std::string_view a, std::string_view b);

/// Whether this compiler can report comparisons.
extern const bool instrumented;
/// Whether fgen is told of them, as in a fuzzer, or is not, as in a GoogleTest binary.
extern bool comparisons_heard;

}  // namespace puzzles
