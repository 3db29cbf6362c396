// Grammars for bison, yacc and lemon, with lexers for flex. They are translated to an AntlrFile, so
// that ANTLR's corrections and linker serve them too.
#pragma once

#include "fgen/grammar/readers/antlr/antlr.hpp"
#include "fgen/grammar/readers/yacc/c_idioms.hpp"

namespace fgen::detail::grammar {

// A token that is written as a literal has that literal for its name: '+' or "==".
struct YaccToken {
  Place place;
  std::size_t order = 0;  // of its declaration
  long number = 0;        // as in `%token NAME 300`, or 0
  std::string alias;
  std::string fallback;    // the token that lemon reads it as where it does not fit
  bool has_value = false;  // it is declared with a type
  bool is_end = false;     // it is the end of the input
  int uses = 0;            // in productions
};

struct Precedence {
  enum class Side : std::uint8_t { left, right, none, unknown };

  int level = 0;  // a higher one binds tighter, and 0 is none
  Side side = Side::unknown;
};

struct Production {
  Name rule;
  // Each is the use of a rule, which may name a token, or a choice of those.
  std::vector<Expr> symbols = {};
  std::string precedence = {};  // the token that %prec names
  bool is_refused = false;      // its action always reports an error
  // By the index of a symbol, the words that an action compares it with.
  std::map<std::size_t, std::set<std::string>> compared_words = {};
};

struct YaccFile {
  YaccToken& declare(const Name& token);
  bool uses_token(const std::string& name) const {
    const auto found = tokens.find(name);
    return found != tokens.end() && found->second.uses > 0;
  }
  // The token that a name in C code stands for, as TOK_IF or make_IF may for IF. Empty if none.
  std::string token_in_code(const std::string& word) const;
  // The token that is declared with this number, or is the character with this code. Empty if none.
  std::string token_with_number(long number) const;

  Place place;
  std::map<std::string, YaccToken> tokens;
  std::map<std::string, Precedence> precedences;
  std::vector<Production> productions;
  Name start;
  std::string prefix;    // of the tokens' names in C
  std::string wildcard;  // lemon's token for any other
  CProgram program;
};

std::string name_of_char_token(char c);

// The indices of a production's symbols, by what its actions call them: `$1`, `$name` or lemon's
// `X`.
using SymbolLabels = std::map<std::string, std::size_t>;
// Notes whether the action reports an error before any `if`, and the words that it compares and
// does not refuse.
void read_action(std::string_view action, const SymbolLabels& symbols, Production& production);

void read_bison_file(const Source& source, YaccFile& file);
void read_lemon_file(const Source& source, YaccFile& file);

// The rules for the productions of one name: the first has that name. Where precedence makes some
// texts a syntax error, as a < b < c under %nonassoc, further rules keep them out.
std::vector<AntlrRule> rules_by_precedence(const std::vector<Production>& productions,
                                           const YaccFile& file);

// What a lexer gives for text that it refuses. No production has this token.
inline constexpr char invalid_token[] = "invalid text";

// Reads lexer rules in ANTLR's notation, and appends them under this name and place.
void add_lexer_rules(const std::string& name, Place place, const std::string& text,
                     std::vector<AntlrRule>& rules);

struct YaccLexer {
  std::vector<AntlrRule> rules;
  // Some action returns a token that it looks up, so those with no rule may still have spellings.
  bool looks_up = false;
  std::set<std::string> given_at_end;  // by a rule for <<EOF>>
  // Tokens that no rule gives for sure, as TYPE in `return is_type(yytext) ? TYPE : NAME`.
  std::set<std::string> doubtful;
  // The rules whose actions change the input in a way that is not followed, by their offsets.
  std::map<std::size_t, Place> obscure;
  // The words that tables in the code give to tokens.
  std::map<std::string, std::vector<std::string>> listed;
};

void read_flex_file(const Source& source, const YaccFile& parser, bool either_case,
                    YaccLexer& lexer);
// Adds the entries of keyword tables, such as {"while", WHILE}, to `lexer.listed`.
void read_keyword_tables(CodeSpan code, const YaccFile& parser, YaccLexer& lexer);
// Adds rules for the tokens that have none, where it can, and for blanks if there is no flex file.
std::vector<Guess> guess_spellings(const YaccFile& parser, YaccLexer& lexer);

}  // namespace fgen::detail::grammar
