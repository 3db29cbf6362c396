#pragma once

#include <fgen/gen.hpp>

namespace fgen {

/// The generator's text, now and then with a few bytes inserted, changed, copied or cut, to reach
/// error paths. The edits are choices too, so they are mutated, and shrink to none. What they
/// insert is often one of `words`, if given.
///
///     fgen::corrupt(json_texts, {"\\u", "1e", "/*"})
Gen<std::string> corrupt(const Gen<std::string>& gen, std::vector<std::string> words = {});
Gen<std::vector<std::uint8_t>> corrupt(const Gen<std::vector<std::uint8_t>>& gen,
                                       std::vector<std::string> words = {});

}  // namespace fgen
