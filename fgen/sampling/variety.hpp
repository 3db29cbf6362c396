#pragma once

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// How large and varied a value is. Each part of it, such as a number, a character, a record or a
/// subtree, counts 16, or 1 if it repeats another.
std::size_t variety_of(const Trace& trace);

}  // namespace fgen::detail
