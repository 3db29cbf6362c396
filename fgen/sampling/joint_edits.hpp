// Edits of several places at once, for predicates under which no single edit is valid.
#pragma once

#include "fgen/edits/operators.hpp"

namespace fgen::detail {

/// Changes two integers by the same amount, or swaps them. That keeps a sum, a difference, a
/// parity or a simple checksum.
bool offset_pair(Edit& edit);

/// Follows an edit whose result is in `edit.buffers`. Counts one integer up, or for a result that
/// is shorter down, in each of some levels around the change: a stored length, size or height.
bool recount(Edit& edit);

}  // namespace fgen::detail
