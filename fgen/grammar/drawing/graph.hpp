// A grammar as an ordinary generator graph.
#pragma once

#include <fgen/gen.hpp>
#include <map>

#include "fgen/grammar/drawing/vocabulary.hpp"

namespace fgen::detail::grammar {

// Every node of the graph. It mirrors the rules, so the parser's decisions follow it.
struct Piece : Node {
  enum class Role : std::uint8_t {
    sequence,
    choice,
    repeat,
    reference,
    literal,  // `text`
    byte,     // an index into `text`
    token,    // a leaf, as in Sentence, for a token of `token_type`
    end,      // `token_type` may stand in for it
    foreign,  // children: the hidden text before it, and the user's generator
    blank,    // a leaf that only imports fill
  };

  explicit Piece(Role its_role) : role(its_role) {}

  const Piece& child(std::size_t index) const {
    return static_cast<const Piece&>(*children[index]);
  }
  const Piece& target() const { return static_cast<const Piece&>(*body); }
  bool draw_text(Random& random, std::string& drawn) const override;

  Role role;
  std::uint32_t token_type = end_type;
  std::string text;
  std::shared_ptr<Vocabulary> vocabulary;  // for a token with several spellings
  std::shared_ptr<Piece> replaced;         // what a foreign piece is parsed as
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
  // The levels of recursion that fit the stack, given how deep the rules nest within.
  int max_depth = 0;
};

// `vocabulary` is null for a grammar without a lexer.
Graph build_graph(const Syntax& syntax, std::uint32_t start,
                  const std::shared_ptr<Vocabulary>& vocabulary, const Replacements& replacements);

PiecePtr make_blank();
PiecePtr make_sequence(std::vector<NodePtr> children);

}  // namespace fgen::detail::grammar
