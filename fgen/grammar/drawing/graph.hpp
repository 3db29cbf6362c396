// A grammar as an ordinary generator graph.
#pragma once

#include <fgen/gen.hpp>
#include <map>

#include "fgen/grammar/drawing/leanings.hpp"
#include "fgen/grammar/drawing/vocabulary.hpp"

namespace fgen::detail::grammar {

// A node of a grammar's graph. Pieces have the same shape as the rules, so an import can replay the
// parser's decisions on them.
struct Piece : Node {
  enum class Role : std::uint8_t {
    sequence,
    choice,
    repeat,
    reference,
    literal,  // gives `text`
    byte,     // an Integer leaf that picks one byte of `text`
    token,    // a Bytes leaf with the text of a `token_type`; see Sentence::texts
    end,      // EOF; see Sentence::Word::is_end for its `token_type`
    foreign,  // a replaced rule or token: a blank, then the user's generator
    blank,    // see make_blank
    value,    // a number or a string in a protobuf message: a leaf of any kind
  };

  explicit Piece(Role its_role) : role(its_role) { is_piece = true; }

  const Piece& child(std::size_t index) const {
    return static_cast<const Piece&>(*children[index]);
  }
  const Piece& target() const { return static_cast<const Piece&>(*body); }
  bool draw_text(Random& random, std::string& drawn) const override;
  void lean(Preceding preceding, std::span<WeightedChoice> next) const override;
  std::string draw_leaning(Preceding preceding, Random& random) const override;
  // The ways to write a token, in the order of their labels, with their odds before any learning.
  std::vector<WeightedChoice> token_ways() const;

  Role role;
  std::uint32_t token_type = end_type;
  std::string text;
  std::shared_ptr<Vocabulary> vocabulary;  // for a token with several spellings
  std::shared_ptr<Piece> replaced;         // the original of a foreign piece, which imports follow
  Leanings leanings;
};
using PiecePtr = std::shared_ptr<Piece>;

// Users' generators, by the number of the rule or token type that they replace.
struct Replacements {
  std::map<std::uint32_t, NodePtr> rules;
  std::map<std::uint32_t, NodePtr> tokens;
};

struct Graph {
  PiecePtr start;
  std::unique_ptr<RuleSet> rules;
  // How many levels of recursion fit the stack. The deeper the groups within a rule, the fewer.
  int max_depth = 0;
};

// `vocabulary` is null for a grammar without a lexer.
Graph build_graph(const Syntax& syntax, std::uint32_t start,
                  const std::shared_ptr<Vocabulary>& vocabulary, const Replacements& replacements);

// A Bytes leaf that is always drawn empty. Imports store spaces and comments in it.
PiecePtr make_blank();
PiecePtr make_sequence(std::vector<NodePtr> children);
PiecePtr make_foreign(PiecePtr original, NodePtr generator);

}  // namespace fgen::detail::grammar
