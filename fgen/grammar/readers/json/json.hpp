// JSON grammars: reading one file, and the layouts that write an alternative as one string.
#pragma once

#include <optional>

#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {

// Rules whose names are not linked yet. An alternative that was one string is a literal, and one
// that was a list is a sequence of literals.
struct JsonFile {
  std::vector<Rule> rules;
  // It is a list of [name, text] pairs, as for Nautilus.
  bool has_pairs = false;
  // A text is never a name, as in the layouts of Nautilus and Gramatron.
  bool quotes_texts = false;
  // The value of the key "ebnf".
  std::optional<bool> ebnf;
};

JsonFile read_json_file(const Source& source);

// Cuts each alternative that is one string into literals and uses of rules, by the file's layout.
void split_alternatives(JsonFile& file, std::vector<std::string>& warnings);

// The length of the <name> that `text` starts with, or 0.
std::size_t name_length(std::string_view text);

}  // namespace fgen::detail::grammar
