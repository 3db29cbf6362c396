// A grammar and its odds inside a fuzzer's binary.
#pragma once

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"
#include "fgen/grammar/language/language.hpp"

namespace fgen::detail {

/// Writes a C or C++ file that defines `fgen_embedded_grammar` unless the language is null, and
/// `fgen_embedded_odds` unless their path is empty. The depfile, if one is named, tells a build
/// system every file that it was made from.
void write_embedding(const grammar::Language* language, const fs::path& odds, const fs::path& out,
                     const fs::path& depfile);

/// Gives the subject's grammar the odds in this file, or else in FGEN_ODDS, or else in
/// `fgen_embedded_odds`, if any. Prints warnings. Throws Error.
void use_odds(const Subject& subject, std::string path = {});

/// The grammar in that array.
grammar::Language embedded_language(const unsigned char* embedded);

}  // namespace fgen::detail
