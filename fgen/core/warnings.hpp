#pragma once

#include <string>

namespace fgen::detail {

/// Says nothing if a warning with the same key was printed before. By default, that is its text.
void warn_once(const std::string& text, std::string_view key = {});

}  // namespace fgen::detail
