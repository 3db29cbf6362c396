// Building the root, and sizing its draws.
#include "fgen/grammar/language/text_node.hpp"

#include <fgen/interpret.hpp>

namespace fgen::detail::grammar {

TextNode::TextNode(Parts given)
    : graph_(std::move(given.graph)),
      vocabulary_(std::move(given.vocabulary)),
      former_vocabulary_(std::move(given.former_vocabulary)),
      keeps_unmatched_(given.keeps_unmatched),
      flat_syntax_(std::move(given.flat_syntax)),
      parser_(std::move(given.parser)) {}

NodePtr TextNode::make(Parts parts, std::size_t typical_size) {
  auto node = std::make_shared<TextNode>(std::move(parts));
  std::vector<NodePtr> children{node->graph_.start};
  if (node->vocabulary_) {
    node->filtered = true;
    children.push_back(node->trailer_ = make_blank());
  }
  if (node->vocabulary_ || node->keeps_unmatched_) {
    node->add_ending();
    children.push_back(node->ending_);
  }
  node->spells = true;
  init_budget(node, make_sequence(std::move(children)),
              {node->graph_.max_depth, no_max, typical_size});
  return node;
}

void TextNode::add_ending() {
  const PiecePtr unmatched = make_blank();
  unmatched->name = "unmatched text";
  unmatched->incidental = false;
  const PiecePtr patch = make_sequence({make_blank(), unmatched});
  std::vector<NodePtr> endings(interrupted + 1, std::make_shared<Node>());
  std::vector<double> odds(endings.size());
  endings[plain] = endings[verbatim] = make_sequence({});
  if (keeps_unmatched_) endings[patched] = patch;
  odds[plain] = vocabulary_ == former_vocabulary_ ? 1 : 0;
  if (vocabulary_) {
    endings[wide] = endings[plain];
    endings[wide_patched] = endings[patched];
    odds[wide] = 15;
  } else {
    const auto odd_texts = std::make_shared<Piece>(Piece::Role::repeat);
    init_repeat(odd_texts, patch, 0, no_max);
    endings[interrupted] = make_sequence({odd_texts, patch});
  }
  ending_ = std::make_shared<Piece>(Piece::Role::choice);
  init_select(ending_, std::move(endings), {}, std::move(odds));
  ending_->formerly = keeps_unmatched_ ? patched + 1 : verbatim + 1;
  // With weights of 0, no draw or search picks another ending. But an edit may copy that of an
  // imported input, so results are not checked for these, as they are for a user's weights of 0.
  ending_->shuns = false;
}

void TextNode::set_odds(const LearnedOdds& odds) {
  LanguageNode::set_odds(odds);
  // Each token now decides for itself whether it has a space.
  if (vocabulary_) ending_->weights[plain] = 0;
}

void TextNode::add_words(std::string_view text, WordOrigin origin) const {
  if (!vocabulary_) return;
  const std::lock_guard lock(vocabulary_->mutex);
  vocabulary_->add_words(text, origin);
}

std::string TextNode::name_marks() const {
  if (!vocabulary_) return {};
  const std::lock_guard lock(vocabulary_->mutex);
  return vocabulary_->name_marks();
}

bool TextNode::draws_are_ambiguous() const {
  constexpr int draws = 24;
  constexpr std::size_t longest_parsed = 400;
  constexpr std::size_t max_merges_per_draw = 10;
  Random random;
  std::size_t merges = 0;
  for (int i = 0; i < draws; ++i) {
    const std::string text = rendered(draw_choices(*this, random).value_or(""));
    const Derivation derivation = parse(text.substr(0, longest_parsed));
    // Two merges for each token are not counted. They come from harmless local ambiguity, such as a
    // word that is both a keyword and a name.
    merges += derivation.merges - std::min(derivation.merges, 2 * derivation.tokens.size());
    if (merges > draws * max_merges_per_draw) return true;
  }
  return false;
}

void TextNode::shorten_ambiguous_draws() {
  constexpr std::size_t smallest = 32;
  if (!draws_are_ambiguous()) return;
  std::size_t& typical_size = extras->limits.typical_size;
  typical_size = std::min<std::size_t>(typical_size, 256);
  while (typical_size > smallest && draws_are_ambiguous()) typical_size /= 2;
  extras->least_drawn = std::min(extras->least_drawn, typical_size / 4);
}

}  // namespace fgen::detail::grammar
