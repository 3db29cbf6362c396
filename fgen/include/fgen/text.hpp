// Text made of parts.
#pragma once

#include <fgen/leaves.hpp>

namespace fgen {

/// One text of each part, in order.
///
///     fgen::concat({fgen::pure("-"), digits})
Gen<std::string> concat(const std::vector<Gen<std::string>>& parts);

/// From min to max texts, with the separator between them.
///
///     fgen::join(arguments, ", ", 0, 4)
Gen<std::string> join(const Gen<std::string>& parts, std::string separator, std::size_t min = 0,
                      std::size_t max = unbounded);

}  // namespace fgen
