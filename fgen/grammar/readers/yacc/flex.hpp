// The parts of flex's reader: patterns, and what actions do.
#pragma once

#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {

// Where the pattern of each definition starts.
using FlexDefinitions = std::map<std::string, TextCursor, std::less<>>;

struct FlexPattern {
  // A choice. Flex matches bytes and fgen characters, so a pattern for UTF-8 becomes its
  // characters.
  Expr body;
  bool starts_line = false;  // ^
  bool looks_ahead = false;  // $, or a trailing context
};

struct FlexOptions {
  bool either_case = false;
  bool counts_bind_loosely = false;  // ab{2} is abab, as in lex
};

FlexPattern read_flex_pattern(TextCursor& in, const FlexDefinitions& definitions,
                              FlexOptions options, ElementCounter& elements);
// What stays of a pattern's matches after yyless(); see Effect::kept. Empty if that depends on the
// text.
std::optional<Expr> kept_part(const Expr& body, int kept);
// The parts of a sequence, with nested sequences spliced in and a set for each character of a
// literal.
std::vector<Expr> elements_of(const Expr& expr);
// A literal of a lexer rule.
Expr make_lexer_literal(Place place, std::string_view text, bool either_case);

// What one way through an action does.
struct Effect {
  friend auto operator<=>(const Effect&, const Effect&) = default;
  // The start condition after this effect in `mode`, or empty if it is one from the stack.
  std::string mode_after(const std::string& mode) const {
    if (mode_changes.empty()) return mode;
    return mode_changes.back().first == "popMode" ? "" : mode_changes.back().second;
  }

  bool fails = false;     // it reports an error
  bool looks_up = false;  // it returns a token that the action does not show
  std::string token;      // or empty
  // Each is a lexer command and its argument.
  std::vector<std::pair<std::string, std::string>> mode_changes;
  bool keeps_text = false;  // yymore()
  bool ends_input = false;  // yyterminate(), or return 0
  bool reads_on = false;    // input()
  bool is_obscure = false;  // it changes the input in a way that is not followed
  // After yyless(): how many characters stay, or if negative how many are given back.
  std::optional<int> kept = {};
};

// What is known when an action runs.
struct ActionSetting {
  const YaccFile& parser;
  const CProgram& program;
  const std::vector<std::string>& modes;  // the first is INITIAL
  std::string mode;
  std::string char_token;  // the token of yytext[*char_read], or empty if it is not known
  std::size_t& steps_left;
  bool saves_modes;       // some action keeps YY_START in a variable
  std::string text = {};  // yytext, or empty if it is none of `words`
  // Set by follow_action.
  bool reads_mode = false;                    // YY_START
  std::optional<std::size_t> char_read = {};  // the index, if the action reads yytext[index]
  std::set<std::string> cases = {};           // the labels of its switches, as tokens
  // The words that it compares yytext with, and for each whether it ignores case.
  std::map<std::string, bool> words = {};
  Steps steps = {};
};

// Runs the action, and the functions of the file that it calls, on what is known without the text.
// A condition that is not known is taken both ways. The likeliest effect is last.
std::vector<Effect> follow_action(const Code& action, ActionSetting& setting);

struct FlexRule {
  Place place;
  std::vector<std::string> modes;
  FlexPattern pattern;
  bool is_for_end = false;  // <<EOF>>
  Code action;
};

struct FlexFile {
  std::vector<std::string> modes{"INITIAL"};
  std::vector<FlexRule> rules;
  bool skips_unmatched = true;  // no %option nodefault
  CProgram program;
};

// One thing that a rule may do, for the texts of `body` in these start conditions.
struct Outcome {
  const FlexRule* rule;
  Expr body;
  Effect effect;
  std::vector<std::string> modes;
  bool is_unlikely;
  bool looks_ahead = rule->pattern.looks_ahead;
};

// It also notes in `lexer` what it cannot follow, and the tokens that come at the end of the input.
std::vector<Outcome> follow_flex_rules(const FlexFile& file, const YaccFile& parser,
                                       YaccLexer& lexer);
void translate_flex_rules(const FlexFile& file, const YaccFile& parser, YaccLexer& lexer);

}  // namespace fgen::detail::grammar
