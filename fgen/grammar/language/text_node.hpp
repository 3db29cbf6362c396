// The typed root of a grammar's graph: reading renders text, and writing imports it.
#pragma once

#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/import/parser.hpp"
#include "fgen/grammar/language/language.hpp"
#include "fgen/grammar/lexing/layout.hpp"

namespace fgen::detail::grammar {

// The root's choices are, in order: those of the start rule; with a lexer, a leaf for the hidden
// text after the last token; and a select of the Ending, unless only `plain` is possible. Draws
// always end in `plain`. The other endings let an import give back its exact bytes.
class TextNode final : public Typed<std::string> {
 public:
  enum Ending : std::uint8_t {
    plain,
    verbatim,  // sets Sentence::verbatim
    patched,   // verbatim, then two leaves: how many bytes to cut (in decimal), and what to add
  };

  static NodePtr make(Graph graph, std::shared_ptr<Vocabulary> vocabulary, Parser parser,
                      bool keeps_unmatched, std::size_t typical_size);
  TextNode(Graph graph, std::shared_ptr<Vocabulary> vocabulary, Parser parser);

  // In a very ambiguous grammar a long text has so many readings that parsers, ANTLR's among them,
  // all but hang on it. This lowers the size of fresh draws until they are quick to parse.
  void shorten_ambiguous_draws();

  std::optional<std::string> read(Reader& reader) const override;
  bool write(const std::string& text, Inverter& inverter) const override;

  // Empty only if a user's generator rejects its value.
  std::optional<Text> render(Reader& reader) const;
  std::string rendered(std::string_view choices) const override;
  bool parsed(std::string_view text, std::string& choices) const override;
  Import import(std::string_view text) const;
  void add_words(std::string_view text, WordOrigin origin) const;
  std::string name_marks() const;

 private:
  struct Parse {
    Tokens tokens;
    Derivation derivation;
  };

  Parse parse(std::string_view text, int matches_at_end = 0) const;
  bool draws_are_ambiguous() const;
  void set_ending(std::string& choices, Ending ending) const;
  std::string patch(std::string choices, std::string_view text) const;

  Graph graph_;
  std::shared_ptr<Vocabulary> vocabulary_;
  PiecePtr trailer_;
  PiecePtr ending_;
  mutable std::mutex parser_mutex_;
  mutable Parser parser_;
};

}  // namespace fgen::detail::grammar
