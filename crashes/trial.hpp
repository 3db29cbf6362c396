#pragma once

#include <string>
#include <vector>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// The files that the code under test survives, tried in a fresh process. Of those that fail, the
/// smallest for each failure is saved as a crash file in the working directory, with a message.
/// Throws Error if they cannot be tried.
std::vector<std::string> survivors(const Subject& subject, std::vector<std::string> files);

}  // namespace fgen::detail
