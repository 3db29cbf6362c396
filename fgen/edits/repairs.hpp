// Ways to mend a value that an edit has left invalid. Unlike the other edits, these draw nothing:
// they offer every candidate in turn, as the shrinker needs.
#pragma once

#include <functional>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {

struct Broken {
  /// The value that a predicate rejected.
  const Trace& trace;
  /// The bytes that the edit wrote.
  std::size_t begin;
  std::size_t end;
  /// Takes changes to that value. True ends the search.
  std::function<bool(Changes)> offer;
};

/// True if an offer was taken.
using Repair = bool (*)(const Broken&);

/// A node often stores a summary of what is below it, such as a height or a size. This adds -1, -2
/// or 1 to one field of the nearest ancestor of the edit, then of the nearest two, and so on.
bool shift_ancestors(const Broken& broken);

/// Gives one integer near the edit a nearby value.
bool change_one_number(const Broken& broken);

}  // namespace fgen::detail
