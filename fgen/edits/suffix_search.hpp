#pragma once

#include <fgen/random.hpp>
#include "fgen/core/cursor.hpp"

namespace fgen::detail {

/// A short gradient search: samples the derivative for each next choice in turn, and descends by
/// one of them while none gives a valid value. Sets `out` to the first whole valid sequence that
/// starts with `prefix` (whole choices), has at most `max_size` bytes and is not `except`.
/// It runs the predicates at most `calls` times, and tells `before_call` what on.
bool search_valid_suffix(const NodePtr& root, std::string_view prefix, std::size_t max_size,
                         std::size_t calls, Random& random, std::string& out,
                         std::string_view except = {},
                         void (*before_call)(std::string_view) = nullptr);

}  // namespace fgen::detail
