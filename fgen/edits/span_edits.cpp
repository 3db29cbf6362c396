#include <algorithm>

#include "fgen/core/writer.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"
#include "fgen/edits/transplant.hpp"

namespace fgen::detail {
namespace {

SpanIndex pick_any(Edit& edit) {
  return pick_span(edit.input, edit.random, [](const Span& span) { return span.size() > 0; });
}

bool redraw(Edit& edit, SpanIndex index) {
  if (index == no_span) return false;
  edit.buffers.piece.clear();
  return edit.draw(*edit.input[index].node, index, edit.input[index].begin) && edit.commit(index);
}

bool move_span(Edit& edit, SpanIndex to, const Trace& from, SpanIndex source, Random* fill) {
  edit.buffers.piece.clear();
  return edit.transplanter(from, edit.input[to].begin, fill)
             .span(*edit.input[to].node, edit.input[to].depth, source) &&
         edit.commit(to);
}

/// Gives a select another label, and builds that alternative from the spans from `first` to the
/// select's end: from its old children, or from the old select itself.
bool relabel(Edit& edit, SpanIndex index, std::size_t alternative, SpanIndex first) {
  const Span& span = edit.input[index];
  const Node& node = *span.node;
  const bool drawn = node.weights.empty() || node.weights[alternative] > 0;
  if (!drawn || !allows(node, alternative, span.depth)) return false;
  edit.buffers.piece.assign(1, node.labels[alternative]);
  return edit.transplanter(edit.input, span.begin, &edit.random)
             .siblings(*node.parts[alternative], span.depth, first, span.after) &&
         edit.commit(index);
}

/// An alternative by the select's own weights.
std::size_t weighted_alternative(const Node& node, Random& random) {
  if (node.weights.empty()) return random.below(node.parts.size());
  double point = 0;
  for (const double weight : node.weights) point += weight;
  point *= random.unit();
  std::size_t index = 0;
  while (index + 1 < node.weights.size() && (point -= node.weights[index]) >= 0) ++index;
  return index;
}

}  // namespace

bool redraw_suffix(Edit& edit) {
  const SpanIndex index = pick_any(edit);
  if (index == no_span) return false;
  EditBuffers& buffers = edit.buffers;
  const std::string_view old = edit.input.choices();
  buffers.changed_begin = edit.input[index].begin;
  buffers.out.clear();
  Writer writer(buffers.out, &edit.random, old.substr(0, buffers.changed_begin));
  writer.watch(buffers.watcher);
  const bool written = writer.write(edit.input.root(), Limits::max_depth, old.size() + edit.room);
  buffers.changed_end = buffers.out.size();
  return written;
}

bool redraw_span(Edit& edit) { return redraw(edit, pick_any(edit)); }

bool change_alternative(Edit& edit) {
  const SpanIndex index = pick_kind(edit.input, edit.random, Kind::Select);
  if (index == no_span) return false;
  const Span& span = edit.input[index];
  for (int attempt = 0; attempt < 4; ++attempt) {
    const std::size_t alternative = weighted_alternative(*span.node, edit.random);
    if (span.node->labels[alternative] != edit.input.choices()[span.begin]) {
      return relabel(edit, index, alternative, index + 1);
    }
  }
  return false;
}

bool redraw_bind_head(Edit& edit) {
  const SpanIndex bind = pick_kind(edit.input, edit.random, Kind::Bind);
  return bind != no_span && redraw(edit, bind + 1);
}

bool splice(Edit& edit) {
  const SpanIndex to = pick_inner(edit);
  if (to == no_span) return false;
  const Span& span = edit.input[to];
  const SpanIndex from =
      pick_akin(edit.donor, 0, edit.donor.size(), *span.node, &span, edit.random);
  return from != no_span && move_span(edit, to, edit.donor, from, nullptr);
}

bool hoist(Edit& edit) {
  const SpanIndex from = pick_inner(edit);
  const SpanIndex to = from == no_span ? no_span : pick_ancestor(edit, from);
  return to != no_span && move_span(edit, to, edit.input, from, nullptr);
}

bool deepen(Edit& edit) {
  const SpanIndex index = pick_inner(edit);
  if (index == no_span) return false;
  const Node& node = *edit.input[index].node;
  if (node.kind == Kind::Select && edit.random.one_in(2)) {
    for (int attempt = 0; attempt < 4; ++attempt) {
      const std::size_t alternative = weighted_alternative(node, edit.random);
      const Node& part = *node.parts[alternative];
      if (!part.is_leaf() && part.kind != Kind::Pure)
        return relabel(edit, index, alternative, index);
    }
  }
  const SpanIndex above = pick_ancestor(edit, index);
  return above != no_span && move_span(edit, index, edit.input, above, &edit.random);
}

bool twin(Edit& edit) {
  const Trace& input = edit.input;
  Random& random = edit.random;
  const bool labelled = input.has(Kind::Select) && !(input.has(Kind::Repeat) && random.one_in(4));
  SpanIndex index = pick_kind(input, random, labelled ? Kind::Select : Kind::Sequence);
  if (index == no_span) return false;
  // A twin of the whole tree makes every leaf one level deeper, and so keeps a tree balanced.
  if (random.one_in(4)) index = outermost(input, *input[index].node);
  const Span& span = input[index];
  const Node& node = *span.node;
  const auto fits = [&](const Node* part) { return part->type == node.type; };
  const auto holds_many = [&](const Node* part) {
    return part->kind == Kind::Repeat && fits(part->parts[0]) && allows_more(*part, 1, span.depth);
  };
  std::string& piece = edit.buffers.piece;
  for (int attempt = 0; attempt < 4; ++attempt) {
    const std::size_t alternative = labelled ? weighted_alternative(node, random) : 0;
    const Node& level = labelled ? *node.parts[alternative] : node;
    if (level.kind != Kind::Sequence || (labelled && !allows(node, alternative, span.depth)) ||
        (std::count_if(level.parts.begin(), level.parts.end(), fits) < 2 &&
         std::none_of(level.parts.begin(), level.parts.end(), holds_many))) {
      continue;
    }
    piece.assign(labelled ? 1 : 0, labelled ? node.labels[alternative] : '\0');
    Transplanter copier = edit.transplanter(input, span.begin, &random);
    const auto copy = [&](const Node* part) {
      if (!holds_many(part)) return copier.span(*part, span.depth, index);
      for (auto copies = std::clamp(2 + random.below(2), part->min, part->max); copies > 0;
           --copies) {
        piece += more_label;
        if (!copier.span(*part->parts[0], span.depth, index)) return false;
      }
      piece += stop_label;
      return true;
    };
    return std::all_of(level.parts.begin(), level.parts.end(), copy) && edit.commit(index);
  }
  return false;
}

bool collapse(Edit& edit) {
  const SpanIndex index = pick_span(
      edit.input, edit.random, [](const Span& span) { return span.size() > span.node->min_size; });
  if (index == no_span) return false;
  edit.buffers.piece.clear();
  const Span& span = edit.input[index];
  return edit.transplanter(edit.input, span.begin, nullptr)
             .siblings(*span.node, span.depth, 0, 0) &&
         edit.commit(index);
}

}  // namespace fgen::detail
