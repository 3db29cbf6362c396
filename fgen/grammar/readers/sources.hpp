// From files to a Syntax, whichever notation they are in.
#pragma once

#include <deque>

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// Throws Error if the file cannot be read. Of one past the size limit, it reads just enough.
Source read_source(const std::string& path);

// Decodes the sources in place; the Syntax points into them. With `from_files`, their names are
// paths, and the grammars that they name are looked for beside them and appended.
Syntax read_syntax(std::deque<Source>& sources, bool from_files);

}  // namespace fgen::detail::grammar
