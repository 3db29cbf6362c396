// A grammar as data, whichever notation it was written in.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "fgen/grammar/char_set.hpp"
#include "fgen/grammar/text.hpp"

namespace fgen::detail::grammar {

// The limits that docs/grammars.md states.
inline constexpr std::size_t max_source_bytes = 4 << 20;
inline constexpr std::size_t max_sources = 64;
inline constexpr int max_group_nesting = 100;
inline constexpr int max_rule_nesting = 250;
inline constexpr std::size_t max_elements = 500'000;
inline constexpr std::size_t max_rules = 20'000;
inline constexpr std::size_t max_token_types = 8192;
inline constexpr std::size_t max_shortest_length = 100'000;

inline constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

struct Expr {
  enum class Kind : std::uint8_t {
    sequence,
    choice,       // with no parts, matches nothing
    repeat,       // parts[0], from `min` to `max` times
    literal,      // `text`; from ANTLR, `parts` also holds a set for each character
    set,          // one of `set`: a code point in a lexer rule, otherwise a byte
    rule,         // named `text`; rule number `index` once linked
    token,        // of type `index`
    other_token,  // any token but those in `parts`
    end,          // EOF
  };

  Expr() = default;
  Expr(Kind of_kind, Place at, std::vector<Expr> with_parts = {})
      : kind(of_kind), place(at), parts(std::move(with_parts)) {}

  bool is(Kind other) const { return kind == other; }

  Kind kind = Kind::sequence;
  bool greedy = true;
  bool guarded = false;  // an alternative that had a predicate
  bool rare = false;     // that predicate was {rare}?
  // If a choice has gained alternatives since format 1 (see docs/format.md), how many it had then.
  // For a repeat that was then only an optional part, 1. Otherwise 0.
  std::uint8_t formerly = 0;
  std::uint32_t index = 0;
  std::uint32_t min = 0;
  std::uint32_t max = 0;
  double weight = -1;  // an alternative's weight; if negative, tune() chooses it
  double chance = -1;  // a repeat's chance of one more element; negative until tune()
  Place place;
  std::vector<Expr> parts;
  std::string text;
  CharSet set;
};
using Kind = Expr::Kind;

Expr make_set(Place place, CharSet set);
Expr make_text(Kind kind, Place place, std::string text);
Expr make_repeat(Expr element, std::uint32_t min, std::uint32_t max);
// A sequence or a choice of `parts`. If there is only one part, returns that part.
Expr make_group(Kind kind, Place place, std::vector<Expr> parts);

// Fails if a group at this depth is past the limit.
void check_group_nesting(Place place, int depth);
[[noreturn]] void fail_too_large(Place place);

// Lets a reader refuse a huge grammar before it has built much of it.
class ElementCounter {
 public:
  void add(Place place, std::size_t elements = 1) {
    if ((count_ += elements) > max_elements) fail_too_large(place);
  }

 private:
  std::size_t count_ = 0;
};

// Calls `visit` on `expr` and all within it, parents first.
template <class E, class Visit>
void for_each_expr(E& expr, const Visit& visit) {
  visit(expr);
  for (auto& part : expr.parts) for_each_expr(part, visit);
}

struct Rule {
  std::string name;
  Place place;
  Expr body;  // readers always give a choice, even of one alternative
  // The grammar names it but does not define it, and the reader has warned of that.
  bool is_missing = false;
};

inline bool has_weights(const Rule& rule) {
  return !rule.body.parts.empty() && rule.body.parts[0].weight >= 0;
}

// A lexer rule with its commands, such as `-> skip`. If a rule has commands, each of its
// alternatives is a pattern of its own.
struct Pattern {
  enum class Outcome : std::uint8_t { token, skip, more };
  struct ModeChange {
    enum Kind : std::uint8_t { set, push, pop } kind;
    std::uint32_t mode;
  };

  bool visible() const { return outcome == Outcome::token && !hidden; }

  Expr body;
  std::uint32_t mode = 0;
  std::uint32_t type = 0;
  Outcome outcome = Outcome::token;
  bool hidden = false;       // on a channel that the parser does not read
  bool gives_way = false;    // format 1 left it out; see without_guards
  bool looks_ahead = false;  // it is guarded, and may win over a longer match
  std::int8_t nesting = 0;   // 1 for an opening bracket, and -1 for a closing one
  std::vector<ModeChange> mode_changes;
};

struct TokenType {
  std::string name;
  bool declared = true;      // false if only the parser names it
  bool is_reported = false;  // the reader has warned that it may have no spelling
};

inline constexpr std::uint32_t end_type = 0;

// The token types of a language whose blocks are indented. The last two have no text.
struct Indentation {
  std::uint32_t newline;
  std::uint32_t indent;
  std::uint32_t dedent;
};

struct Lexicon {
  bool has_guards() const;
  bool is_block_edge(std::uint32_t type) const {
    return indentation && (type == indentation->indent || type == indentation->dedent);
  }

  std::vector<Rule> rules;        // every lexer rule, for the patterns to refer to
  std::vector<Pattern> patterns;  // the earlier wins a tie
  std::vector<TokenType> types;   // empty if the grammar has no lexer; the first is EOF
  std::uint32_t modes = 1;
  std::optional<Indentation> indentation;
};

// The lexicon as format 1 read it: every predicate is true, except that of a rule that is just a
// literal which another rule has without one.
Lexicon without_guards(Lexicon lexicon);

// A token that no lexer rule spells.
struct Guess {
  std::string token;
  // Its name or alias in lower case, without affixes such as TOK_.
  std::string stem;
  // It is taken to be any of these texts, in either case, or to match any of these ANTLR patterns.
  // With neither, it is unknown.
  std::vector<std::string> texts = {};
  std::vector<std::string> patterns = {};
  bool is_class = false;  // it seems to stand for several keywords

  bool is_unknown() const { return texts.empty() && patterns.empty(); }
  // As the body of an ANTLR lexer rule.
  std::string body() const;
};

struct Syntax {
  bool has_lexer() const { return !lexicon.types.empty(); }

  std::vector<Rule> rules;
  Lexicon lexicon;
  std::vector<std::string> warnings;
  std::vector<Guess> guesses;
  bool is_bnf = false;  // the notation has no optional parts or groups
  std::string start;    // the start rule, if the notation names one
  bool is_new = false;  // format 1 could not read it, so no choices of that format exist
};

}  // namespace fgen::detail::grammar
