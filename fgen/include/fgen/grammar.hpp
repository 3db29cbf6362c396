// Generators of text, from grammars and regular expressions. docs/grammars.md is their manual.
#pragma once

#include <fgen/gen.hpp>
#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace fgen {

/// The files of an ANTLR 4 or JSON grammar, and the changes to make to it.
///
///     fgen::Grammar({"SQLiteLexer.g4", "SQLiteParser.g4"})
///         .replace("table_name", fgen::from_regex("t[0-2]"))
///         .reweight("compound_operator", {8, 1, 1})
class Grammar {
 public:
  /// Files that these import, or name as their lexer, are found beside them.
  Grammar(std::vector<std::string> paths) : paths_(std::move(paths)) {}
  Grammar(std::initializer_list<std::string> paths) : paths_(paths) {}
  /// One path: a string or a std::filesystem::path.
  template <std::convertible_to<std::string> Path>
  Grammar(const Path& path) : paths_{std::string(path)} {}

  /// A grammar written in the program.
  static Grammar from_text(std::string text);

  /// Takes the text of a parser rule or a token from `gen`.
  Grammar& replace(const std::string& rule, const Gen<std::string>& gen);
  /// Sets the odds of a parser rule's alternatives, in their order. One of weight 0 is not drawn.
  Grammar& reweight(const std::string& rule, std::vector<double> weights);
  /// Offers spellings, such as the names of built-in functions, to the tokens that they lex as.
  Grammar& add_words(const std::vector<std::string>& words);

 private:
  friend Gen<std::string> from_grammar(const Grammar& grammar, const std::string& start);

  std::vector<std::string> paths_;
  std::optional<std::string> text_;
  std::map<std::string, Gen<std::string>> replacements_;
  std::map<std::string, std::vector<double>> weights_;
  std::vector<std::string> words_;
};

/// The texts of a grammar, from rule `start`; by default, from the one that looks like a whole
/// file. Throws Error for a grammar that cannot be used, and prints warnings to stderr.
///
///     fgen::from_grammar("JSON.g4").where([](const std::string& s) { return s.size() < 100; })
Gen<std::string> from_grammar(const Grammar& grammar, const std::string& start = {});

/// The texts, in UTF-8, that a regular expression matches as a whole. Throws Error for a bad one.
///
///     fgen::from_regex(R"([a-z]+@[a-z]+\.(com|org))")
Gen<std::string> from_regex(std::string_view pattern);

}  // namespace fgen
