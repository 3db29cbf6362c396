// Most values should be small, but bugs wait at the ends of a declared range and around powers of
// two. These edits go there in one step.
#pragma once

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// Gives a string or a container a length at a bound, next to a power of two, or of any scale. At
/// times it takes several to their bounds.
bool stretch(Edit& edit);
/// Repeats the levels between a span and an ancestor many times: `(x)` becomes `((((x))))`.
bool nest(Edit& edit);
/// One of the two, for a fresh value. In the text of a grammar it stretches only counted
/// repeats, such as `x{1,300}`.
bool stretch_draw(Edit& edit);

/// Gives the span of a string or a container this length, by cutting its end or by adding fresh
/// items or copies there. False if its bounds or `Edit::reach` do not allow that.
bool set_length(Edit& edit, SpanIndex span, std::size_t length);

/// Bytes of choices that a value needs for any four strings or containers to reach their maximum
/// sizes. One with no maximum, or a recursion, counts as `without_maximum`: by default, enough to
/// pass a length of 65,536 bytes.
std::size_t size_for_bounds(const Node& root, std::size_t without_maximum = 1 << 17);

}  // namespace fgen::detail
