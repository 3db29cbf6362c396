// The typed root of a grammar's graph: reading renders text, and writing imports it.
#pragma once

#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/import/parser.hpp"
#include "fgen/grammar/language/language_node.hpp"
#include "fgen/grammar/lexing/layout.hpp"

namespace fgen::detail::grammar {

// The root's choices are, in order: those of the start rule; with a lexer, a leaf for the hidden
// text after the last token; and a select of the Ending, unless only `plain` is possible.
class TextNode final : public LanguageNode {
 public:
  // A *patch* is two leaves: how many bytes to cut from the end (in decimal), and what to add. It
  // lets an import give back its exact bytes. The first three are those of format 1, and read the
  // lexer as without_guards gives it.
  enum Ending : std::uint8_t {
    plain,         // Spacing::tight
    verbatim,      // Spacing::verbatim
    patched,       // the same, and a patch
    wide,          // Spacing::wide
    wide_patched,  // the same, and a patch
    // Without a lexer: a list of odd texts, each after the count of bytes since the last; a patch.
    interrupted,
  };

  struct Parts {
    Graph graph;
    Parser parser;
    // What flatten_lists gave.
    Syntax flat_syntax;
    // Both are null without a lexer. The second is for the endings of format 1.
    std::shared_ptr<Vocabulary> vocabulary;
    std::shared_ptr<Vocabulary> former_vocabulary;
    bool keeps_unmatched;
  };

  static NodePtr make(Parts parts, std::size_t typical_size);
  explicit TextNode(Parts given);

  // In a very ambiguous grammar a long text has so many readings that parsers, ANTLR's among them,
  // all but hang on it. This lowers the size of fresh draws until they are quick to parse.
  void shorten_ambiguous_draws();

  Built<std::string> read(Reader& reader) const override;
  bool write_at(const void* value, Inverter& inverter) const override;

  // Empty only if a user's generator rejects its value.
  std::optional<Text> render(Reader& reader) const;
  std::string rendered(std::string_view choices) const override;
  bool parsed(std::string_view text, std::string& choices) const override;
  Import import(std::string_view text, bool wants_choices) const override;
  void add_words(std::string_view text, WordOrigin origin) const override;
  std::string name_marks() const override;
  void set_odds(const LearnedOdds& odds) override;

 private:
  Options list_options() const override { return {*graph_.start, vocabulary_.get()}; }
  void add_ending();
  Derivation parse(std::string_view text, bool recovers = false, bool is_flat = false) const;
  bool draws_are_ambiguous() const;
  void end_exactly(std::string& choices, std::string_view text, std::span<const Token> tokens,
                   bool is_whole) const;

  Graph graph_;
  std::shared_ptr<Vocabulary> vocabulary_;
  std::shared_ptr<Vocabulary> former_vocabulary_;
  bool keeps_unmatched_;
  PiecePtr trailer_;
  PiecePtr ending_;
  Syntax flat_syntax_;
  // With a lexer, the vocabulary's mutex guards the parsers instead.
  mutable std::mutex parser_mutex_;
  mutable Parser parser_;
  mutable std::optional<Parser> flat_parser_;
};

}  // namespace fgen::detail::grammar
