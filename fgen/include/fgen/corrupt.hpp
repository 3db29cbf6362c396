#pragma once

#include <fgen/gen.hpp>

namespace fgen {

/// The generator's text or bytes, about half the time with a few bytes inserted, changed, copied or
/// cut, to reach a parser's error paths. The edits are choices too, so they are mutated, and
/// shrinking removes those that a failure does not need. What they insert is often one of `words`.
///
///     auto numbers = fgen::corrupt(fgen::from_regex("-?[0-9]+"), {"1e", "0x"});
///     auto packets = fgen::corrupt(fgen::bytes(4, 16));
Gen<std::string> corrupt(const Gen<std::string>& gen, std::vector<std::string> words = {});
Gen<std::vector<std::uint8_t>> corrupt(const Gen<std::vector<std::uint8_t>>& gen,
                                       std::vector<std::string> words = {});

}  // namespace fgen
