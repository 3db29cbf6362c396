#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <fgen/detail/subject.hpp>
#include "corpora/files.hpp"

namespace fgen::detail {

/// The entries of a libFuzzer or AFL++ dictionary: on each line `"text"` or `name="text"`, with
/// the escapes \\, \" and \xNN. Other lines are passed over, since the engine reports them itself.
std::vector<std::string> dictionary_entries(std::string_view text);

/// Offers the subject the words of a dictionary file. Returns them. Throws Error if the file cannot
/// be read.
std::vector<std::string> learn_dictionary(const Subject& subject, const fs::path& path);
/// Offers it the words of corpus files, for as long as it wants more.
void learn_corpus(const Subject& subject, const std::vector<fs::path>& files);

}  // namespace fgen::detail
