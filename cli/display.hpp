// Text for a terminal.
#pragma once

#include <fgen/detail/subject.hpp>
#include "cli/arguments.hpp"
#include "corpora/files.hpp"

namespace fgen::detail {

/// The text with control bytes other than newline and tab, and malformed UTF-8, as \xNN.
std::string escape_controls(std::string_view text);

/// The word, quoted if a shell would otherwise split or expand it.
std::string shell_word(std::string_view word);

/// The line that shows the choice string of a corpus file.
std::string choices_line(const Subject& subject, std::string_view file);
/// The lines that show its value. This runs the user's generator and printer.
std::string value_lines(const Subject& subject, std::string_view file);

/// The files that a verb's operands name. Throws UsageError if there are no operands or one is
/// absent.
std::vector<fs::path> operand_files(const Arguments& arguments);

/// "1 file", "2 files".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace fgen::detail
