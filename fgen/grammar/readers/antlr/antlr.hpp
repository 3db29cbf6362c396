// ANTLR 4 grammars: reading one file, and joining several into a Syntax.
#pragma once

#include <optional>

#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {

struct Name {
  std::string text;
  Place place;
};

// What follows "->", such as pushMode(INSIDE).
struct LexerCommand {
  Name name;
  Name argument;
};

struct AntlrRule : Rule {
  bool fragment = false;
  std::string mode;
  std::vector<std::vector<LexerCommand>> commands;  // for each alternative
};

struct AntlrFile {
  enum class Role { combined, lexer, parser };

  Role role = Role::combined;
  Name name;
  std::optional<Name> vocabulary;  // the tokenVocab option
  bool either_case = false;        // the caseInsensitive option
  std::vector<Name> imports;
  std::vector<Name> tokens;
  std::vector<AntlrRule> parser_rules;
  std::vector<AntlrRule> lexer_rules;
  std::vector<Place> code;  // actions and predicates
};

inline constexpr std::string_view default_mode = "DEFAULT_MODE";

bool is_token_name(std::string_view name);

// `either_case` is the setting of the grammar that imports this one.
AntlrFile read_antlr_file(const Source& source, bool either_case = false);

// Merges the files, given in any order, with all that they name into one combined grammar.
AntlrFile merge_antlr_files(Sources& sources);

}  // namespace fgen::detail::grammar
