// The steps from the rules as written to the rules that are generated and parsed, in their order.
#pragma once

#include "fgen/grammar/analysis.hpp"

namespace fgen::detail::grammar {

struct TokenTraits {
  bool exists = true;    // some text lexes as it
  bool varies = false;   // it has several spellings
  bool is_name = false;  // it is an identifier
  bool is_number = false;
  bool is_guarded = false;  // every spelling needs a predicate
};

std::vector<bool> existing_types(const std::vector<TokenTraits>& tokens);

// Replaces '.' and '~' in parser rules by choices of tokens. Then removes, with a warning, the
// alternatives that have no text: those that recurse without end, or need a token that the lexer
// never gives. Throws if nothing is left of the start rule.
void prune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Turns left and right recursion into loops: `e: e '+' e | N` becomes `e: N ('+' N)*`. The language
// stays the same, but a long chain no longer nests, and operators are no longer ambiguous. A rule
// with weights is not changed, since they belong to its alternatives as written.
void unroll_recursion(Syntax& syntax, std::uint32_t rule);

// Turns `name: id | STRING; id: ID | KEY` into `name: ID | KEY | STRING`. An alternative within
// another rule takes more choices, so the shortest name would otherwise be the empty string, which
// the mutator cannot fit to the names around it.
void inline_token_choices(Syntax& syntax, std::uint32_t start);

// Turns `list: head item; head: | list ','` into `list: item | list ',' item`, for
// unroll_recursion.
void inline_list_heads(Syntax& syntax);

// Turns `A | A B | A C` into `A (B | C)?`, and likewise at the other end. Also turns
// `A B C E | A B D E` into `A B (C | D) E`.
void factor_alternatives(Rule& rule);

// Whether `longer` is `plain`, a sequence of two symbols or more, with others put in.
bool adds_to(const Expr& longer, const Expr& plain);

// Reorders and copies alternatives so that choices stored when only `old_types` existed read as
// they did. That fails only if no choice of two old alternatives lies between the start and a new
// part.
void keep_labels(Syntax& syntax, const std::vector<bool>& old_types);

// The sizes of draws, in terminals.
struct Outlook {
  double expected;
  double least;
  bool endless;  // the grammar has texts of any length
};

// Sets the weight of each alternative that has none, and the chance of each repeat.
Outlook tune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens);

// Splits each choice of more than `width` alternatives into nested choices with the same odds.
void narrow_choices(Syntax& syntax, std::size_t width);

// Lets the graph hold long lists that the grammar writes by a recursion that unroll_recursion left.
// Returns the rules by which to parse a text that would otherwise nest too deep, or no rules if
// there is no such list.
Syntax flatten_lists(Syntax& syntax, std::uint32_t start);
// The weight of an alternative that it adds.
inline constexpr double import_only_weight = 1e-12;

}  // namespace fgen::detail::grammar
