// ANTLR 4 grammars: reading one file, and joining several into a Syntax.
#pragma once

#include <optional>
#include <set>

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
  std::vector<std::string> further_modes;           // only from flex
  bool looks_ahead = false;                         // only from flex
  bool is_refusal = false;                          // only from flex; no literal stands for it
  bool has_mode = false;                            // a `mode` line comes before it in its file
  std::vector<std::vector<LexerCommand>> commands;  // for each alternative
};

struct AntlrFile {
  enum class Role { combined, lexer, parser };

  bool is_token(std::string_view symbol) const;

  Role role = Role::combined;
  Name name;  // empty in a file with no `grammar` line, which holds corrections
  std::optional<Name> vocabulary;  // the tokenVocab option
  bool either_case = false;        // the caseInsensitive option
  std::vector<Name> indentation;   // the option of that name: NEWLINE, INDENT and DEDENT
  bool is_corrected = false;
  std::vector<Name> imports;
  std::vector<Name> tokens;
  std::vector<AntlrRule> parser_rules;
  std::vector<AntlrRule> lexer_rules;  // from flex, several may have one name
  // From yacc: the tokens that do not start with a capital, and the parser rules that do.
  std::set<std::string, std::less<>> odd_names;
  std::vector<Place> code;  // actions and predicates
};

inline constexpr std::string_view default_mode = "DEFAULT_MODE";

bool is_token_name(std::string_view name);

// `owner` is the grammar that imports this one, or that it corrects.
AntlrFile read_antlr_file(const Source& source, const AntlrFile& owner = {});

// Replaces the grammar's rules by the corrections of the same name, and adds the others.
void correct(AntlrFile& grammar, const AntlrFile& corrections);

// Merges the files, given in any order, with all that they name into one combined grammar.
AntlrFile merge_antlr_files(Sources& sources);

Syntax link_antlr(AntlrFile grammar);

// `place` is where the option names the tokens.
void declare_indentation(Syntax& syntax, Indentation types, Place place);

}  // namespace fgen::detail::grammar
