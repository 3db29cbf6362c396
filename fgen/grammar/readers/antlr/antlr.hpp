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
  bool has_mode = false;                            // a `mode` line comes before it in its file
  std::vector<std::vector<LexerCommand>> commands;  // for each alternative
};

struct AntlrFile {
  enum class Role { combined, lexer, parser };

  Role role = Role::combined;
  Name name;  // empty in a file with no `grammar` line, which holds corrections
  std::optional<Name> vocabulary;  // the tokenVocab option
  bool either_case = false;        // the caseInsensitive option
  std::vector<Name> indentation;   // the option of that name: NEWLINE, INDENT and DEDENT
  bool is_corrected = false;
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

// Replaces the grammar's rules by the corrections of the same name, and adds the others.
void correct(AntlrFile& grammar, const AntlrFile& corrections);

// Merges the files, given in any order, with all that they name into one combined grammar.
AntlrFile merge_antlr_files(Sources& sources);

// `place` is where the option names the tokens.
void declare_indentation(Syntax& syntax, Indentation types, Place place);

}  // namespace fgen::detail::grammar
