// Text made of parts.
#pragma once

#include <fgen/leaves.hpp>

namespace fgen {

/// One text of each part, joined in order. Void if a part is. `invert` throws Error for a concat of
/// several parts.
///
///     auto negatives = fgen::concat({fgen::pure("-"), fgen::element_of({"one", "two"})});
///     fgen::decode(negatives, "1");  // gives "-two"
Gen<std::string> concat(const std::vector<Gen<std::string>>& parts);

/// From min to max texts of `parts`, with the separator between them. Throws Error if min > max.
/// `invert` throws Error for it.
///
///     auto arguments = fgen::join(fgen::element_of({"x", "y"}), ", ", 0, 4);
///     fgen::decode(arguments, ",0,1.");  // gives "x, y"
Gen<std::string> join(const Gen<std::string>& parts, std::string separator, std::size_t min = 0,
                      std::size_t max = unbounded);

}  // namespace fgen
