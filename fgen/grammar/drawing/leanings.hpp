// The learned odds of one piece of a grammar's graph.
#pragma once

#include <fgen/detail/node.hpp>

namespace fgen::detail::grammar {

// Where a choice is made: the types of the two tokens before it. Either may be left open.
struct TokenContext {
  static constexpr std::uint16_t any = 0xFFFF;
  // The start of the text counts as a token of this type.
  static constexpr std::uint16_t start = 0;

  static TokenContext of(Preceding preceding);
  bool covers(TokenContext other) const {
    return (last == any || last == other.last) && (earlier == any || earlier == other.earlier);
  }

  std::uint16_t last = any;
  std::uint16_t earlier = any;
};

// A token's choices have no labels in the graph. These stand for them.
namespace way {
enum : char {
  spaced,
  tight,
  // Of a token with several spellings: one of the few usual ones; one of letters and digits; one
  // with other characters. The learned words follow.
  usual,
  plain,
  odd,
  first_word,
};
}

struct Leanings {
  struct Row {
    char label;
    TokenContext context;
    double factor;
  };

  // Multiplies each weight by the factors of the rows that apply.
  void weigh(TokenContext context, std::span<WeightedChoice> next) const;

  std::vector<Row> rows;
  std::vector<std::string> words;
};

}  // namespace fgen::detail::grammar
