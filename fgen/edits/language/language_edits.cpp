#include <algorithm>
#include <cmath>

#include "fgen/edits/language/lore.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// Another alternative of a select, or one more element at the end of a repeat.
struct Option {
  SpanIndex span = no_span;
  std::size_t part = 0;
  char label = 0;
  /// Where its choices would start.
  std::size_t offset = 0;
  /// It is 0 for an option that cannot be taken.
  double merit = 0;
};

/// A random option. Its merit is higher the less it has been tried there, unless it mostly fails.
Option pick_option(Edit& edit) {
  const Trace& input = edit.input;
  const SpanIndex index = pick_span(input, edit.random, [](const Span& span) {
    return span.node->kind == Kind::Select || span.node->kind == Kind::Repeat;
  });
  if (index == no_span) return {};
  const Span& span = input[index];
  const Node& node = *span.node;
  Option option{index, 0, more_label, span.end - 1U, 0.5};
  if (node.kind == Kind::Select) {
    const std::size_t part = edit.random.below(node.parts.size());
    // Long lists of keywords would otherwise take all the turns.
    option = {index, part, node.labels[part], span.begin, 1 / std::sqrt(node.parts.size())};
    if (option.label == input.choices()[span.begin] || !allows(node, part, span.depth) ||
        (!node.weights.empty() && node.weights[part] <= 0)) {
      return {};
    }
  } else if (!allows_more(node, length_at(input, index), span.depth)) {
    return {};
  }
  const Odds& odds = edit.lore->odds();
  const Feature feature =
      place_of(node, leaves_before(input, option.offset).last).with(option.label);
  option.merit *= odds.rate(feature) *
                  (1 / (1 + odds.tried(feature.fine)) + 4 / (1 + odds.tried(feature.coarse)));
  return option;
}

}  // namespace

bool change_word(Edit& edit) {
  const Lore& lore = *edit.lore;
  Random& random = edit.random;
  std::vector<Name> names;
  list_names(edit.input, names);
  std::erase_if(names, [&](const Name& name) {
    return !edit.constants->name_index(name.text) && !lore.needs_word(name);
  });
  if (names.empty()) return false;
  const Name& name = names[random.below(names.size())];
  std::optional<std::size_t> word = lore.word_near(name, random);
  // Words that are near each other in the target mostly fit the same places.
  constexpr std::size_t near = 8;
  const auto own = edit.constants->name_index(name.text);
  if (own && (!word || random.one_in(2))) word = *own + random.below(2 * near + 1) - near;
  const std::vector<std::string>& words = edit.constants->names();
  // Some words have no known neighbour at this place, so at times any word is drawn, a stray one
  // if possible.
  for (int draws = !words.empty() && random.one_in(4) ? 8 : 0; draws > 0; --draws) {
    word = random.below(words.size());
    if (lore.is_stray(*word)) break;
  }
  if (!word || *word >= words.size()) return false;
  edit.buffers.piece.clear();
  append_renamed(edit.input, name, words[*word], edit.buffers.piece);
  return edit.commit(name.span);
}

bool aim(Edit& edit) {
  constexpr int rivals = 8;
  Option best;
  for (int rival = 0; rival < rivals; ++rival) {
    if (const Option option = pick_option(edit); option.merit > best.merit) best = option;
  }
  if (best.span == no_span) return false;
  const Span& span = edit.input[best.span];
  // The less is drawn besides, the likelier it is that the text still works.
  Edit small = edit;
  small.room = edit.random.below(1 + edit.random.below(32));
  edit.buffers.piece.assign(1, best.label);
  return small.draw(*span.node->parts[best.part], best.span, best.offset) &&
         edit.commit(best.span, best.offset,
                     span.node->kind == Kind::Select ? span.end : best.offset);
}

}  // namespace fgen::detail
