#include "fgen/edits/edit.hpp"

#include "fgen/edits/language/outline.hpp"

namespace fgen::detail {

bool Edit::commit(SpanIndex within, std::size_t begin, std::size_t end) {
  buffers.changed_begin = begin;
  buffers.changed_end = begin + buffers.piece.size();
  return replace(input, within, begin, end, buffers.piece, buffers.out, &random, &buffers.watcher);
}

bool Edit::commit_in_place() {
  if (!input.has(Kind::Bind)) return true;
  // Under a bind, another number may mean another shape.
  buffers.changed_begin = buffers.changed_end = 0;
  buffers.piece.swap(buffers.out);
  buffers.out.clear();
  Writer writer(buffers.out, nullptr, buffers.piece);
  writer.watch(buffers.watcher);
  return writer.write(input.root());
}

Transplanter Edit::transplanter(const Trace& from, std::size_t at, Random* fill) {
  buffers.changed_begin = at;
  return {from, buffers.piece, fill, &buffers.watcher};
}

bool Edit::draw(const Node& node, SpanIndex within, std::size_t at) {
  buffers.changed_begin = at;
  Writer writer(buffers.piece, &random);
  writer.watch(buffers.watcher);
  if (!input.spellers().empty()) writer.follow(leaves_before(input, at));
  if (input.has(Kind::Steer)) {
    SpanIndex steer = input[within].parent;
    while (steer != no_span && input[steer].node->kind != Kind::Steer) steer = input[steer].parent;
    if (steer != no_span) {
      const std::size_t begin = input[steer].begin;
      buffers.text.assign(input.choices().substr(begin, at - begin)).append(buffers.piece);
      writer.steer(*input[steer].node, buffers.text);
    }
  }
  return writer.write(node, input[within].depth, node.min_size + room);
}

SpanIndex pick_akin(const Trace& trace, SpanIndex first, SpanIndex last, const Node& node,
                    const Span* except, Random& random) {
  // A recursion has spans of the very same node at every level, and those fit best. So it seldom
  // settles for one that is only akin.
  if (!random.one_in(node.unbounded ? 16 : 2)) {
    const SpanIndex same = pick_span(trace, first, last, random, [&](const Span& span) {
      return span.node == &node && &span != except;
    });
    if (same != no_span) return same;
  }
  return pick_span(trace, first, last, random,
                   [&](const Span& span) { return akin(*span.node, node) && &span != except; });
}

SpanIndex pick_inner(Edit& edit) {
  return pick_span(edit.input, edit.random,
                   [](const Span& span) { return !span.node->is_leaf() && span.size() > 0; });
}

SpanIndex pick_ancestor(Edit& edit, SpanIndex index) {
  const Trace& input = edit.input;
  SpanIndex found = no_span;
  for (SpanIndex above = input[index].parent; above != no_span; above = input[above].parent) {
    if (!akin(*input[above].node, *input[index].node)) continue;
    found = above;
    if (!edit.random.one_in(3)) break;
  }
  return found;
}

}  // namespace fgen::detail
