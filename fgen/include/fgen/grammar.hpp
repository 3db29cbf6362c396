// Generators of text, from grammars and regular expressions. docs/grammars.md is their manual.
#pragma once

#include <fgen/gen.hpp>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace fgen {

/// A grammar in ANTLR 4, bison, lemon, ABNF, JSON or protobuf, and the changes to make to it.
/// Nothing is read or checked until `from_grammar`, which throws Error for a change that does not
/// fit, such as an unknown rule.
///
///     auto grammar = fgen::Grammar::from_text(R"(
///       grammar Query;
///       query : ('get' | 'drop') table EOF;
///       table : NAME;
///       NAME : [a-z]+;
///       SPACE : ' ' -> skip;
///     )");
///     grammar.replace("table", fgen::element_of({"users", "orders"}));
///     auto queries = fgen::from_grammar(grammar);
class Grammar {
 public:
  /// The grammar in these files, in any order. Files that they name by `import` or `tokenVocab` are
  /// looked for beside them.
  ///
  ///     const fgen::Grammar sql({"SQLiteLexer.g4", "SQLiteParser.g4"});
  Grammar(std::vector<std::string> paths) : paths_(std::move(paths)) {}
  Grammar(std::initializer_list<std::string> paths) : paths_(paths) {}
  /// One path: a string or a std::filesystem::path.
  template <std::convertible_to<std::string> Path>
  Grammar(const Path& path) : paths_{std::string(path)} {}

  /// A grammar of one file, given as its text.
  static Grammar from_text(std::string text);

  /// Takes the text of a parser rule or a token from `gen`. That text need not fit the grammar.
  Grammar& replace(const std::string& rule, const Gen<std::string>& gen);

  /// Sets the odds of a parser rule's alternatives, one weight each, in their order. An alternative
  /// of weight 0 is not drawn.
  ///
  ///     auto bits = fgen::Grammar::from_text("grammar Bits; bit : '0' | '1';");
  ///     auto mostly_zeros = fgen::from_grammar(bits.reweight("bit", {9, 1}));
  Grammar& reweight(const std::string& rule, std::vector<double> weights);

  /// Adds words, such as the names of built-in functions, for tokens to use. A word goes to the
  /// token that the grammar's lexer reads it as.
  ///
  ///     auto calls = fgen::Grammar::from_text("grammar Calls; call : NAME '()'; NAME : [a-z]+;");
  ///     auto known_calls = fgen::from_grammar(calls.add_words({"abs", "min"}));
  Grammar& add_words(const std::vector<std::string>& words);

 private:
  friend Gen<std::string> from_grammar(const Grammar& grammar, const std::string& start);

  std::vector<std::string> paths_;
  std::optional<std::string> text_;
  std::map<std::string, Gen<std::string>> replacements_;
  std::map<std::string, std::vector<double>> weights_;
  std::vector<std::string> words_;
};

/// The texts of a grammar, starting from the rule `start`. The default is `<start>`, or else the
/// rule that no other uses and that leads to most of the grammar. `invert` parses a text. Throws
/// Error for a grammar that cannot be read or used, and prints warnings to stderr.
///
///     auto grammar = fgen::Grammar::from_text("grammar Nest; nest : 'x' | '(' nest ')';");
///     auto nests = fgen::from_grammar(grammar, "nest");
///     fgen::decode(nests, *fgen::invert(nests, "((x))"));  // gives "((x))"
Gen<std::string> from_grammar(const Grammar& grammar, const std::string& start = {});

/// The texts, in UTF-8, that a regular expression matches as a whole. Throws Error, with the
/// column, for a malformed pattern and for back-references, lookaround and `\b`.
///
///     auto emails = fgen::from_regex(R"([a-z]+@[a-z]+\.(com|org))");
///     fgen::invert(emails, "me@example.org").has_value();  // gives true
Gen<std::string> from_regex(std::string_view pattern);

}  // namespace fgen
