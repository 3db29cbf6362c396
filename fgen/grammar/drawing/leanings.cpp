#include "fgen/core/draw.hpp"
#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/lexing/layout.hpp"

namespace fgen::detail::grammar {

TokenContext TokenContext::of(Preceding preceding) {
  // A leaf of a user's generator is no Piece.
  const auto type_of = [](const Node* leaf) {
    return static_cast<std::uint16_t>(leaf != nullptr && leaf->type == nullptr
                                          ? static_cast<const Piece*>(leaf)->token_type
                                          : start);
  };
  return {type_of(preceding.last), type_of(preceding.earlier)};
}

void Leanings::weigh(TokenContext context, std::span<WeightedChoice> next) const {
  for (const Row& row : rows) {
    if (!row.context.covers(context)) continue;
    for (WeightedChoice& choice : next) {
      if (choice.label == row.label) choice.weight *= row.factor;
    }
  }
}

void Piece::lean(Preceding preceding, std::span<WeightedChoice> next) const {
  leanings.weigh(TokenContext::of(preceding), next);
}

std::vector<WeightedChoice> Piece::token_ways() const {
  constexpr double tight_share = 0.03;
  constexpr double word_share = 0.01;
  std::vector<WeightedChoice> ways{{way::spaced, 1 - tight_share}, {way::tight, tight_share}};
  if (!vocabulary) return ways;
  const double usual = vocabulary->usual_share(token_type);
  ways.insert(
      ways.end(),
      {{way::usual, usual}, {way::plain, 0.6 * (1 - usual)}, {way::odd, 0.4 * (1 - usual)}});
  for (std::size_t i = 0; i < leanings.words.size(); ++i) {
    ways.push_back({static_cast<char>(way::first_word + i), word_share});
  }
  return ways;
}

std::string Piece::draw_leaning(Preceding preceding, Random& random) const {
  std::vector<WeightedChoice> ways = token_ways();
  lean(preceding, ways);
  const std::span<WeightedChoice> all(ways);
  std::string mark(pick_weighted(all.first(way::usual), random) == way::tight ? 1 : 0, tight_mark);
  if (!vocabulary) return mark;
  const std::lock_guard lock(vocabulary->mutex);
  for (;;) {
    const std::size_t spelling = way::usual + pick_weighted(all.subspan(way::usual), random);
    if (spelling == ways.size()) return mark;
    if (spelling >= way::first_word) return mark + leanings.words[spelling - way::first_word];
    if (const auto drawn = vocabulary->draw(token_type, random, static_cast<char>(spelling))) {
      return mark + *drawn;
    }
    ways[spelling].weight = 0;
  }
}

}  // namespace fgen::detail::grammar
