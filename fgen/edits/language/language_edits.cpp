#include <algorithm>
#include <cmath>

#include "fgen/edits/language/lore.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// Whether the choices of `part` can be most of an element, as a statement is of `';' statement?`.
bool holds(const Node& element, const Node& part, int levels = 3) {
  if (&element == &part) return true;
  if (element.kind == Kind::Select || levels == 0) return false;
  return std::any_of(element.parts.begin(), element.parts.end(), [&](const Node* inner) {
    return holds(*inner, part, levels - (element.kind == Kind::Ref ? 0 : 1));
  });
}

/// Appends an element with these choices for `part`, and the shortest for all else.
bool wrap(const Node& element, const Node& part, std::string_view choices, std::string& out) {
  if (&element == &part) {
    out += choices;
    return true;
  }
  if (element.kind == Kind::Repeat) out += more_label;
  bool placed = false;
  for (const Node* inner : element.parts) {
    if (!placed && holds(*inner, part)) {
      placed = wrap(*inner, part, choices, out);
    } else if (!Writer(out, nullptr).write(*inner)) {
      return false;
    }
  }
  if (element.kind == Kind::Repeat) out += stop_label;
  return placed && (element.kind != Kind::Repeat || element.min <= 1);
}

/// The largest spans of the trace that could each be made an element, and are not trivial.
SmallVector<SpanIndex, 32> parts_for(const Node& element, const Trace& trace) {
  SmallVector<SpanIndex, 32> parts;
  for (SpanIndex i = 0; i < trace.size();) {
    const Node& node = *trace[i].node;
    const bool fits = node.unbounded && trace[i].size() > node.min_size && holds(element, node);
    if (fits) parts.push_back(i);
    i = fits ? trace[i].after : i + 1;
  }
  return parts;
}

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
  } else if (!allows_more(node, count_children(input, index), span.depth)) {
    return {};
  }
  const Odds& odds = edit.lore->odds();
  const Feature feature = place_of(node, leaf_before(input, option.offset)).with(option.label);
  option.merit *= odds.rate(feature) *
                  (1 / (1 + odds.tried(feature.fine)) + 4 / (1 + odds.tried(feature.coarse)));
  return option;
}

}  // namespace

bool append_donor(Edit& edit) {
  const Trace& input = edit.input;
  const Trace& donor = edit.donor;
  Random& random = edit.random;
  // The outermost list that can take parts of the donor.
  for (SpanIndex list = 0; list < input.size(); ++list) {
    const Node& node = *input[list].node;
    if (node.kind != Kind::Repeat || node.max < no_max || !node.unbounded) continue;
    const Node& element = *node.parts[0];
    const auto parts = parts_for(element, donor);
    if (parts.empty()) return false;
    // What a trimmed file was kept for is mostly in its last part.
    const std::size_t first = random.one_in(2) ? parts.size() - 1 : random.below(parts.size());
    const std::size_t last = random.one_in(4) ? first + 1 : parts.size();
    edit.buffers.piece.clear();
    for (std::size_t i = first; i < last; ++i) {
      edit.buffers.piece += more_label;
      const Span& part = donor[parts[i]];
      if (!wrap(element, *part.node, donor.choices(part), edit.buffers.piece)) return false;
    }
    const Items elements(input, list);
    const std::size_t at =
        elements.offset(random.one_in(2) ? elements.size() : random.below(elements.size() + 1));
    return edit.commit(list, at, at);
  }
  return false;
}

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
  // The only word of a small table has no neighbour to be found from.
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
