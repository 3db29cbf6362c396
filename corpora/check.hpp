#pragma once

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// Why a corpus file does not parse strictly, naming the first choice that does not fit; empty if
/// it does. No predicate runs, other than in the heads of binds.
std::string strictness_problem(const Subject& subject, std::string_view file);

/// The same, or else which predicate rejects its value; empty for a good file.
std::string file_problem(const Subject& subject, std::string_view file);

}  // namespace fgen::detail
