#pragma once

#include <functional>
#include <limits>
#include <map>

#include <fgen/recursive.hpp>

namespace targets {

using Text = fgen::Gen<std::string>;

/// A short way to write large tables of fgen::one_of, fgen::concat and fgen::Rules.
///
/// A table has one phrase on each line. A phrase is literal text, and:
///
///     3* ...        at the start, its weight; otherwise 1
///     @name         the rule of that name, which may be defined later
///     @{a|b|}       one of these phrases, which may have weights too
///     @name{a|b}    the same, passed through the wrapper of that name
///     @@ @| @} @(   a literal @, |, } or {
///     @/            a line break
///
/// Alternatives are stored by position, so new ones go at the end.
class Phrases {
 public:
  using Wrapper = std::function<Text(const Text&)>;

  /// Starts with the wrappers `list` (1 to 4, with commas), `many` (1 to 6, adjoined), `corrupt`
  /// and `times` (one phrase up to 300 times, with § counting them).
  Phrases();

  void rule(const std::string& name, std::string_view table);
  void rule(const std::string& name, const Text& gen);
  void wrapper(const std::string& name, Wrapper wrap);
  Text phrase(std::string_view source);
  Text finish(const Text& start, const fgen::Limits& limits);

 private:
  class Choices;

  Text named(const std::string& name);
  /// Reads up to a | or } that belongs to an enclosing choice.
  Text read_phrase(std::string_view& rest, bool in_choice);
  Text read_hole(std::string_view& rest);

  fgen::Rules rules_;
  std::map<std::string, Text> named_;
  std::map<std::string, Wrapper> wrappers_;
};

/// The text with `name` in place of each §.
std::string filled(const std::string& name, std::string text);

/// Integers in decimal.
Text decimal(std::int64_t min, std::int64_t max);

/// Printable text between these quotes, with no quote or backslash of its own. It is a leaf, so
/// the engine's dictionary and traced comparisons reach it.
Text quoted_text(char quote);

/// UTF-8 with no control character, quote or backslash.
Text unescaped_text();

}  // namespace targets
