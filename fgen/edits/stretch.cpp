#include "fgen/edits/stretch.hpp"

#include <algorithm>
#include <bit>

#include "fgen/core/analysis.hpp"
#include "fgen/core/draw.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// How many strings and containers of one value may be at their bounds together.
constexpr int parts_at_bounds = 4;

/// The fewest bytes that one more item takes.
std::size_t item_size(const Node& node) {
  return node.kind == Kind::Bytes ? 1 : node.parts[0]->min_size + 1;
}

/// A count from `least` to `most`. Large ones are costly to run, so beyond a few thousand each
/// doubling is less likely than the last. `most` itself is favoured if the user declared it.
std::size_t notable_count(std::size_t least, std::size_t most, bool declared, Random& random) {
  constexpr std::uint64_t cheap_bits = 13;
  const std::uint64_t scales = std::bit_width(most);
  std::uint64_t bits = random.below(scales);
  const bool at_bound = declared && random.one_in(4);
  if (at_bound && random.below(most) < 4 << cheap_bits) {
    return std::max(least, most - (most > 0 && random.one_in(4) ? 1 : 0));
  }
  while (bits > cheap_bits && !random.one_in(bits - cheap_bits + 1)) bits = random.below(scales);
  const std::size_t power = std::size_t{1} << bits;
  const std::size_t count = power + (random.one_in(2) ? random.below(3) - 1 : random.below(power));
  return count >= least && count <= most ? count : least + random.below(most - least + 1);
}

bool set_text_length(Edit& edit, SpanIndex span, std::size_t length) {
  const Node& node = *edit.input[span].node;
  Random& random = edit.random;
  std::string& text = edit.buffers.text.assign(text_at(edit.input, span));
  if (text.size() < length) {
    // What is added is a repeated character, the old text again, or random characters.
    const std::size_t missing = length - text.size();
    const std::size_t style = random.below(3);
    const std::size_t from = style == 0 && !text.empty() ? 0 : text.size();
    if (from == text.size()) {
      append_characters(node.alphabet, style == 1 ? 1 : std::min<std::size_t>(missing, 1021),
                        random, text);
    }
    while (text.size() < length) text.append(text, from, length - text.size());
  }
  text.resize(length);
  append_fitted(node, text, edit.buffers.piece);
  return edit.commit(span);
}

/// Makes a set or a map `length` long, or as long as its keys allow. An element with the key of an
/// earlier one would be dropped when the value is built.
bool add_distinct(Edit& edit, const Items& elements, Keys& keys, std::size_t length) {
  const Node& element = *elements.node().parts[0];
  std::string& piece = edit.buffers.piece;
  const std::size_t begin = edit.buffers.changed_begin = elements.offset(0);
  const std::size_t most = elements.all().size() + edit.reach;
  Edit small = edit;
  std::size_t count = 0;
  for (std::size_t tried = 0, misses = 0; count < length && misses < 64 + 8 * count; ++tried) {
    const std::size_t before = piece.size();
    small.room = std::min(edit.room, most / length - 1) + misses % 16;
    if (tried < elements.size()) {
      piece += elements.run(tried, tried + 1);
    } else if (piece += more_label; !small.draw(element, elements.span(), begin)) {
      return false;
    }
    if (edit.buffers.watcher) edit.buffers.watcher(piece);
    const bool is_new =
        piece.size() <= most && keys.add(std::string_view(piece).substr(before + 1));
    if (!is_new) piece.resize(before);
    count += is_new ? 1 : 0;
    misses = is_new ? 0 : misses + 1;
  }
  return count >= elements.node().min &&
         edit.commit(elements.span(), begin, elements.offset(elements.size()));
}

bool add_elements(Edit& edit, const Items& elements, std::size_t count) {
  const Node& element = *elements.node().parts[0];
  const std::size_t end = elements.offset(elements.size());
  const std::unique_ptr<Keys> keys = elements.node().keys();
  try {
    if (keys) return add_distinct(edit, elements, *keys, elements.size() + count);
  } catch (const Error&) {
    // An element that uses a Context cannot be built alone.
    edit.buffers.piece.clear();
  }
  const std::size_t each = edit.reach / count;
  Edit small = edit;
  small.room = std::min(edit.room, each - item_size(elements.node()));
  std::string& piece = edit.buffers.piece;
  // After some fresh elements, those are repeated. A set would drop the copies.
  const bool copies = !keys && edit.random.one_in(2);
  const std::size_t fresh = copies ? 1 + edit.random.below(edit.random.below(4) + 1) : count;
  SmallVector<std::size_t, 8> starts;
  for (std::size_t i = 0; i < count && piece.size() <= edit.reach; ++i) {
    if (i >= fresh) {
      piece.append(piece, starts[i % fresh], starts[i % fresh + 1] - starts[i % fresh]);
      continue;
    }
    if (i == 0) starts.push_back(0);
    piece += more_label;
    if (!small.draw(element, elements.span(), end)) return false;
    if (copies) starts.push_back(piece.size());
  }
  return piece.size() <= edit.reach && edit.commit(elements.span(), end, end);
}

bool stretch_one(Edit& edit, bool (*wanted)(const Node&)) {
  const Trace& input = edit.input;
  if (!input.has(Kind::Bytes) && !input.has(Kind::Repeat)) return false;
  const SpanIndex span =
      pick_span(input, edit.random, [&](const Span& each) { return wanted(*each.node); });
  if (span == no_span) return false;
  const Node& node = *input[span].node;
  const std::size_t most =
      std::min<std::size_t>(node.max, length_at(input, span) + edit.reach / item_size(node));
  return set_length(edit, span, notable_count(node.min, most, most == node.max, edit.random));
}

/// Whether the node is a string or a container with a maximum of the user's. A grammar's tokens and
/// optional parts have none, nor have the fields of a message.
bool has_declared_bound(const Node& node) {
  return has_free_length(node) && node.max != no_max && !node.plans &&
         (node.type != nullptr || (node.kind == Kind::Repeat && node.max > 1));
}

/// Takes several parts to their bounds at once, since buffers overflow when such parts are joined.
bool fill_several(Edit& edit) {
  Trace& between = edit.buffers.between;
  const Trace* trace = &edit.input;
  int filled = 0;
  for (; filled < parts_at_bounds; ++filled) {
    const SpanIndex span = pick_span(*trace, edit.random, [&](const Span& each) {
      return has_declared_bound(*each.node) &&
             length_at(*trace, static_cast<SpanIndex>(&each - &(*trace)[0])) < each.node->max;
    });
    const std::size_t most = edit.input.choices().size() + edit.reach;
    Edit step{*trace, *trace, edit.random, edit.buffers, edit.room};
    step.reach = most - std::min(most, trace->choices().size());
    if (span == no_span || !set_length(step, span, (*trace)[span].node->max)) break;
    if (!between.scan(edit.input.root(), edit.buffers.out)) return false;
    trace = &between;
  }
  edit.buffers.out = trace->choices();
  edit.buffers.changed_begin = edit.buffers.changed_end = 0;
  return filled > 0;
}

/// Whether a span's own choices would not fit at depth 0.
bool needs_depth(const Trace& trace, SpanIndex index) {
  const Node& node = *trace[index].node;
  if (node.kind == Kind::Select) return !allows(node, alternative_at(trace, index), 0);
  return node.kind == Kind::Repeat && node.unbounded && count_children(trace, index) > node.min;
}

bool nest_one(Edit& edit, bool typed_only) {
  const Trace& input = edit.input;
  if (!input.root().unbounded) return false;
  // A level is what an ancestor adds around a span of the same node. Of a few random levels, the
  // one with the fewest bytes is taken, since it can be repeated most often.
  SpanIndex index = no_span;
  SpanIndex above = no_span;
  std::size_t thinnest = no_max;
  for (int attempt = 0; attempt < 8; ++attempt) {
    const SpanIndex low = pick_inner(edit);
    const SpanIndex high = low == no_span ? no_span : pick_ancestor(edit, low);
    if (high == no_span || input[low].node != input[high].node ||
        input[low].depth >= input[high].depth)
      continue;
    const std::size_t level = input[high].size() - input[low].size();
    if (level == 0 || level >= thinnest) continue;
    thinnest = level;
    index = low;
    above = high;
  }
  if (index == no_span || (typed_only && input[index].node->type == nullptr)) return false;
  const Span& inner = input[index];
  const Span& outer = input[above];
  // A copy of a bind's tail would not fit a head that has grown.
  for (SpanIndex i = index; i != above; i = input[i].parent) {
    if (i == input[i].parent + 1 && input[i - 1].node->kind == Kind::Bind) return false;
  }
  int depth_left = inner.depth;
  for (SpanIndex i = above; i < outer.after; ++i) {
    depth_left = std::min(depth_left, input[i].depth - (needs_depth(input, i) ? 1 : 0));
  }
  const auto deepest =
      static_cast<std::size_t>(std::max(depth_left, 0) / (outer.depth - inner.depth));
  const std::size_t most = std::min(deepest, edit.reach / thinnest);
  if (most == 0) return false;
  const std::size_t copies = notable_count(1, most, most == deepest, edit.random);
  const std::string_view before = input.choices().substr(outer.begin, inner.begin - outer.begin);
  const std::string_view after = input.choices().substr(inner.end, outer.end - inner.end);
  std::string& piece = edit.buffers.piece;
  piece.clear();
  for (std::size_t i = 0; i < copies; ++i) piece += before;
  piece += input.choices(inner);
  for (std::size_t i = 0; i < copies; ++i) piece += after;
  return edit.commit(index);
}

}  // namespace

bool set_length(Edit& edit, SpanIndex span, std::size_t length) {
  const Node& node = *edit.input[span].node;
  const std::size_t old = length_at(edit.input, span);
  if (length == old || length < node.min || length > node.max ||
      length > old + edit.reach / item_size(node)) {
    return false;
  }
  edit.buffers.piece.clear();
  if (node.kind == Kind::Bytes) return set_text_length(edit, span, length);
  const Items elements(edit.input, span);
  if (length < old) return edit.commit(span, elements.offset(length), elements.offset(old));
  return allows_more(node, old, edit.input[span].depth) &&
         add_elements(edit, elements, length - old);
}

bool stretch(Edit& edit) {
  return (edit.random.one_in(16) && fill_several(edit)) || stretch_one(edit, has_free_length);
}

bool nest(Edit& edit) { return nest_one(edit, false); }

bool stretch_draw(Edit& edit) {
  // The nodes of a grammar have no type.
  const auto wanted = [](const Node& node) {
    return node.type != nullptr ? has_free_length(node) : has_declared_bound(node);
  };
  return (edit.random.one_in(16) && fill_several(edit)) ||
         (edit.random.one_in(2) && nest_one(edit, true)) || stretch_one(edit, wanted) ||
         nest_one(edit, true);
}

std::size_t size_for_bounds(const Node& root, std::size_t without_maximum) {
  // For the choices that lead to the long part, and for others beside it.
  constexpr std::size_t slack = 1024;
  std::size_t longest = root.unbounded ? without_maximum : 0;
  for (const Node* node : shapes_below(root)) {
    if (node->kind != Kind::Bytes && node->kind != Kind::Repeat) continue;
    longest = std::max<std::uint64_t>(
        longest,
        node->max == no_max ? without_maximum : parts_at_bounds * node->max * item_size(*node));
  }
  return root.min_size + longest + slack;
}

}  // namespace fgen::detail
