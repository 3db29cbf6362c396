#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fgen::detail {

/// The entries of a libFuzzer or AFL++ dictionary: on each line `"text"` or `name="text"`, with
/// the escapes \\, \" and \xNN. Other lines are passed over, since the engine reports them itself.
std::vector<std::string> dictionary_entries(std::string_view text);

}  // namespace fgen::detail
