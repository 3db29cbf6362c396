#include "fgen/edits/staging.hpp"

#include "fgen/core/hash.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

constexpr std::size_t slots_for_a_key = 4;

/// A span other than the whole value, or no_span. It is seldom a leaf: other edits change those.
SpanIndex pick_part(const Trace& trace, Random& random) {
  if (trace.size() < 2) return no_span;
  SpanIndex span = no_span;
  for (int probe = 0; probe < 4 && (probe == 0 || trace[span].node->is_leaf()); ++probe) {
    span = 1 + static_cast<SpanIndex>(random.below(trace.size() - 1));
  }
  return trace[span].size() > 0 && !trace[span].node->incidental ? span : no_span;
}

}  // namespace

void Parts::survey(const Trace& trace) {
  places_.resize(trace.size());
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Span& span = trace[i];
    const std::string_view choices = trace.choices(span);
    places_[i] = {0, 0,
                  span.node->kind == Kind::Select ? static_cast<std::uint8_t>(choices[0]) : 0U};
    if (span.parent == no_span) continue;
    Place& parent = places_[span.parent];
    places_[i].lead_in = parent.next_lead_in;
    places_[i].path = mix(parent.path, parent.next_lead_in);
    const Node& above = *trace[span.parent].node;
    if (above.kind == Kind::Repeat) {
      parent.next_lead_in = hash_bytes(choices);
    } else {
      const bool recursive = !span.node->is_leaf() && span.node->type == above.type;
      // Steps of 256 keep the count apart from the label in the low byte.
      parent.next_lead_in =
          recursive ? parent.next_lead_in + 256 : hash_bytes(choices, parent.next_lead_in);
    }
  }
}

std::uint64_t Parts::key(const Trace& trace, SpanIndex span, int closeness) const {
  const std::uint64_t node = mix(trace[span].node->fingerprint, closeness);
  switch (closeness) {
    case 0: return node;
    case 1: return mix(node, places_[span].lead_in);
    case 2: return mix(mix(node, places_[span].lead_in), places_[trace[span].parent].lead_in);
    default: return mix(node, places_[span].path);
  }
}

Parts::Slot& Parts::slot(std::uint64_t key, Random& random) {
  return slots_[((key >> 32) + random.below(slots_for_a_key)) & (slots_.size() - 1)];
}

void Parts::keep_some(const Trace& trace, Random& random) {
  // The table starts small, for the sake of short runs. Growing it moves the slots of most keys,
  // but the parts that this loses are soon replaced.
  constexpr std::size_t most_slots = 1 << 15;
  if (kept_ >= 2 * slots_.size() && slots_.size() < most_slots) {
    slots_.resize(std::max<std::size_t>(4 * slots_.size(), 2048));
  }
  for (int i = 0; i < 4; ++i) {
    const SpanIndex span = pick_part(trace, random);
    if (span == no_span || trace[span].size() > sizeof(Slot::bytes)) continue;
    for (const int closeness : {0, 1, 2, 3}) {
      const std::uint64_t filed = key(trace, span, closeness);
      Slot& taken = slot(filed, random);
      taken.tag = static_cast<std::uint32_t>(filed);
      taken.size = static_cast<std::uint8_t>(
          trace.choices(trace[span]).copy(taken.bytes, sizeof taken.bytes));
      ++kept_;
    }
  }
}

bool Parts::reuse(Edit& edit, int closeness) {
  for (int attempt = 0; attempt < 3 && !slots_.empty(); ++attempt) {
    const SpanIndex span = pick_part(edit.input, edit.random);
    if (span == no_span) return false;
    const std::uint64_t wanted = key(edit.input, span, closeness);
    const Slot& found = slot(wanted, edit.random);
    const std::string_view part(found.bytes, found.size);
    if (found.tag != static_cast<std::uint32_t>(wanted)) continue;
    if (part == edit.input.choices(edit.input[span])) continue;
    edit.buffers.piece = part;
    return edit.commit(span);
  }
  return false;
}

template <int closeness>
bool reuse_part(Edit& edit) {
  return edit.parts != nullptr && edit.parts->reuse(edit, closeness);
}
template bool reuse_part<0>(Edit&);
template bool reuse_part<1>(Edit&);
template bool reuse_part<2>(Edit&);
template bool reuse_part<3>(Edit&);

bool graft(Edit& edit) {
  const SpanIndex to = pick_kind(edit.input, edit.random, Kind::Select);
  if (to == no_span) return false;
  const Span& span = edit.input[to];
  const SpanIndex from = outermost(edit.donor, *span.node);
  edit.buffers.piece.clear();
  return from != no_span &&
         Transplanter(edit.donor, edit.buffers.piece, &edit.random)
             .span(*span.node, span.depth, from) &&
         edit.commit(to);
}

bool join(Edit& edit) {
  const SpanIndex inner = pick_kind(edit.input, edit.random, Kind::Select);
  if (inner == no_span) return false;
  const SpanIndex top = outermost(edit.input, *edit.input[inner].node);
  const Node& select = *edit.input[top].node;
  const int depth = edit.input[top].depth;
  const SpanIndex other = outermost(edit.donor, select);
  const std::size_t index = edit.random.below(select.parts.size());
  const Node& alternative = *select.parts[index];
  std::string& piece = edit.buffers.piece;
  piece.assign(1, select.labels[index]);
  if (other == no_span || alternative.kind != Kind::Sequence || !allows(select, index, depth) ||
      is_shunned(select, piece)) {
    return false;
  }
  bool from_input = edit.random.one_in(2);
  for (const Node* part : alternative.parts) {
    // A part that is not of this recursion finds no match, and is drawn.
    Transplanter transplanter(from_input ? edit.input : edit.donor, piece, &edit.random);
    if (!transplanter.span(*part, depth, from_input ? top : other)) return false;
    if (!part->is_leaf()) from_input = !from_input;
  }
  return edit.commit(top);
}

}  // namespace fgen::detail
