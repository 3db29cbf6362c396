// What the notations that are like regular expressions have in common.
#pragma once

#include "fgen/grammar/syntax.hpp"

namespace fgen::detail::grammar {

// The set of the ranges that `pairs` lists by their ends: "09az" is [0-9a-z].
CharSet set_of(std::string_view pairs);
// Reads the "alpha:]" that follows "[:".
CharSet read_posix_class(TextCursor& in);
// Reads the digits of a repeat's count.
std::uint32_t read_count(TextCursor& in);

// The bounds of a repeat.
struct RepeatCounts {
  std::uint32_t min;
  std::uint32_t max;
};
// Reads the "3}", "3,}" or "3,5}" that follows the brace at `opening`.
RepeatCounts read_counts(TextCursor& in, Place opening);
// Takes a ?, * or + if one is next.
template <class Scanner>
std::optional<RepeatCounts> take_repeat_sign(Scanner& in) {
  if (in.take("?")) return RepeatCounts{0, 1};
  if (in.take("*")) return RepeatCounts{0, unbounded};
  if (in.take("+")) return RepeatCounts{1, unbounded};
  return std::nullopt;
}

// What one step of a grammar with no lexer matches: characters in UTF-8, or bytes above 0x7F.
struct CharClass {
  // If the class names such a byte, as [^\xff] does, its complement is the other single bytes.
  // Otherwise it is all the other characters.
  CharClass complement() const;
  Expr to_expr(Place place) const;

  CharSet characters;
  CharSet bytes;
};

}  // namespace fgen::detail::grammar
