// Building the root, and sizing its draws.
#include "fgen/grammar/language/text_node.hpp"

#include <fgen/interpret.hpp>

namespace fgen::detail::grammar {

TextNode::TextNode(Graph graph, std::shared_ptr<Vocabulary> vocabulary, Parser parser)
    : graph_(std::move(graph)), vocabulary_(std::move(vocabulary)), parser_(std::move(parser)) {}

NodePtr TextNode::make(Graph graph, std::shared_ptr<Vocabulary> vocabulary, Parser parser,
                       bool keeps_unmatched, std::size_t typical_size) {
  auto node =
      std::make_shared<TextNode>(std::move(graph), std::move(vocabulary), std::move(parser));
  std::vector<NodePtr> parts{node->graph_.start};
  if (node->vocabulary_) {
    node->filtered = true;
    parts.push_back(node->trailer_ = make_blank());
  }
  if (node->vocabulary_ || keeps_unmatched) {
    std::vector<NodePtr> endings{make_sequence({}), make_sequence({})};
    if (keeps_unmatched) {
      const PiecePtr unmatched = make_blank();
      unmatched->name = "unmatched text";
      unmatched->incidental = false;
      endings.push_back(make_sequence({make_blank(), unmatched}));
    }
    std::vector<double> weights(endings.size());
    weights[plain] = 1;
    parts.push_back(node->ending_ = std::make_shared<Piece>(Piece::Role::choice));
    init_select(node->ending_, std::move(endings), {}, std::move(weights));
    // With weights of 0, no draw or search picks another ending. But an edit may copy that of an
    // imported input, so results are not checked for these, as they are for a user's weights of 0.
    node->ending_->shuns = false;
  }
  node->spells = true;
  init_budget(node, make_sequence(std::move(parts)),
              {node->graph_.max_depth, no_max, typical_size});
  return node;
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
  constexpr std::size_t longest_parsed = 300;
  constexpr std::size_t max_merges_per_draw = 10;
  Random random;
  std::size_t merges = 0;
  for (int i = 0; i < draws; ++i) {
    const std::string text = rendered(draw_choices(*this, random).value_or(""));
    const Derivation derivation = parse(text.substr(0, longest_parsed)).derivation;
    // Two merges for each token are not counted. They come from harmless local ambiguity, such as a
    // word that is both a keyword and a name.
    merges += derivation.merges - std::min(derivation.merges, 2 * derivation.matched);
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
