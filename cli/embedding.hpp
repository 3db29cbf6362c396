// A grammar inside a fuzzer's binary.
#pragma once

#include "corpora/files.hpp"
#include "fgen/grammar/language/language.hpp"

namespace fgen::detail {

/// Writes a C++ file that defines `fgen_embedded_grammar`, and beside it `.d`, which tells a build
/// system every grammar file that it was made from.
void write_embedding(const grammar::Language& language, const fs::path& out);

/// The grammar in that array.
grammar::Language embedded_language(const unsigned char* embedded);

}  // namespace fgen::detail
