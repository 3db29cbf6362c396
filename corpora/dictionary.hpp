#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"

namespace fgen::detail {

/// The entries of a libFuzzer or AFL++ dictionary: on each line `"text"` or `name="text"`, with
/// the escapes \\, \" and \xNN. It may be in UTF-16, with any line ends. Throws Error for another
/// line that is not blank or a comment. `name` is the file's.
std::vector<std::string> dictionary_entries(const std::string& name, std::string_view bytes);

/// Offers the subject the words of a dictionary file. Returns them. Throws Error if the file cannot
/// be read, or is malformed.
std::vector<std::string> learn_dictionary(const Subject& subject, const fs::path& path);
/// Offers it the words of corpus files, for as long as it wants more.
void learn_corpus(const Subject& subject, const std::vector<fs::path>& files);

}  // namespace fgen::detail
