#include "fgen/edits/transplant.hpp"

#include <algorithm>

#include "fgen/core/leaf.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {

bool Transplanter::span(const Node& target, int depth, SpanIndex source) {
  return siblings(target, depth, source, from_[source].after);
}

bool Transplanter::siblings(const Node& target, int depth, SpanIndex first, SpanIndex last) {
  Siblings sources{first, last};
  return fit(*target.shape, depth, sources);
}

bool Transplanter::fit(const Node& target, int depth, Siblings& sources) {
  switch (target.kind) {
    case Kind::Pure: return true;
    case Kind::Void: return false;
    case Kind::Ref: return fit(*target.parts[0], descend(depth, false), sources);
    case Kind::Budget:
      return fit(*target.parts[0], std::min(depth, target.limits().depth), sources);
    default: break;
  }
  const SpanIndex source = find_match(target, sources);
  if (source != no_span) {
    sources.next = from_[source].after;
    return fit_to(target, depth, source);
  }
  if (target.kind != Kind::Sequence && target.kind != Kind::Steer) return fill(target, depth);
  // The source may hold these parts with no span around them.
  return std::all_of(target.parts.begin(), target.parts.end(),
                     [&](const Node* part) { return fit(*part, depth, sources); });
}

SpanIndex Transplanter::find_match(const Node& target, const Siblings& sources) const {
  for (SpanIndex i = sources.next; i < sources.last; i = from_[i].after) {
    const Node& node = *from_[i].node;
    if (akin(node, target)) return i;
    // Levels of an unrolled recursion differ in their parts, but not in their type.
    if (node.kind == target.kind && node.type == target.type && node.type != nullptr) return i;
  }
  return no_span;
}

bool Transplanter::copies(const Node& target, int depth, SpanIndex source) const {
  const Span& span = from_[source];
  if (span.node != &target) return false;
  if (depth >= span.depth || !target.unbounded) return true;
  const auto below = from_.spans().subspan(source, span.after - source);
  return std::all_of(below.begin(), below.end(),
                     [&](const Span& inner) { return inner.depth > span.depth - depth; });
}

bool Transplanter::fit_to(const Node& target, int depth, SpanIndex source) {
  if (copies(target, depth, source)) {
    out_ += from_.choices(from_[source]);
    return true;
  }
  Siblings children{source + 1, from_[source].after};
  switch (target.kind) {
    case Kind::Integer:
    case Kind::Float:
    case Kind::Bytes: fit_leaf(target, from_[source]); return true;
    case Kind::Select: return fit_select(target, depth, source);
    case Kind::Repeat: return fit_repeat(target, depth, source);
    case Kind::Bind: return fit_bind(target, depth, source);
    case Kind::Sequence:
    case Kind::Steer:
      return std::all_of(target.parts.begin(), target.parts.end(),
                         [&](const Node* part) { return fit(*part, depth, children); });
    default: return Writer(out_, fill_, from_.choices(from_[source])).write(target, depth);
  }
}

bool Transplanter::fit_select(const Node& target, int depth, SpanIndex source) {
  const Span& span = from_[source];
  const std::uint8_t index =
      target.by_label[static_cast<std::uint8_t>(from_.choices()[span.begin])];
  if (index == no_alternative || !allows(target, index, depth)) return fill(target, depth);
  out_ += target.labels[index];
  return siblings(*target.parts[index], depth, source + 1, span.after);
}

bool Transplanter::fit_repeat(const Node& target, int depth, SpanIndex source) {
  const SpanIndex last = from_[source].after;
  SpanIndex element = source + 1;
  std::size_t count = 0;
  // A thin trace has spans for only a few of a container's integers, so they are read by offset.
  if (from_.is_thin() && element < last && target.parts[0]->kind == Kind::Integer &&
      akin(*from_[source].node->parts[0], *target.parts[0])) {
    const Items items(from_, source);
    for (Span item = from_[element]; count < items.size() && count < target.max; ++count) {
      item.begin = static_cast<std::uint32_t>(items.offset(count) + 1);
      item.end = static_cast<std::uint32_t>(items.offset(count + 1));
      out_ += more_label;
      fit_leaf(*target.parts[0], item);
    }
    element = last;
  }
  for (; count < target.min || (element < last && allows_more(target, count, depth)); ++count) {
    const SpanIndex next = element < last ? from_[element].after : last;
    out_ += more_label;
    if (!siblings(*target.parts[0], depth, element, next)) return false;
    element = next;
  }
  out_ += stop_label;
  return true;
}

bool Transplanter::fit_bind(const Node& target, int depth, SpanIndex source) {
  const std::size_t begin = out_.size();
  return depth >= runaway_depth && span(*target.parts[0], depth, source + 1) &&
         tail(target, depth, begin, source);
}

bool Transplanter::tail(const Node& bind, int depth, std::size_t head_begin, SpanIndex source) {
  if (watcher_ != nullptr && *watcher_) (*watcher_)(out_);
  const NodePtr node = bind.continuation(std::string_view(out_).substr(head_begin));
  return node &&
         siblings(*node, descend(depth, false), from_[source + 1].after, from_[source].after);
}

void Transplanter::fit_leaf(const Node& target, const Span& source) {
  Reader reader(from_.choices(source));
  if (target.kind == Kind::Integer) {
    const std::uint64_t value = reader.integer(*source.node);
    if (integer_fits(target, value)) return append_integer(target, value, out_);
    const bool below =
        target.is_signed ? static_cast<std::int64_t>(value) < static_cast<std::int64_t>(target.min)
                         : value < target.min;
    append_integer(target, below ? target.min : target.max, out_);
  } else if (target.kind == Kind::Float) {
    const double value = float_value(*source.node, reader.float_bits(*source.node));
    append_float(target, fit_float(target, float_bits(target, value)), out_);
  } else {
    append_bytes(reader.bytes(target), out_);
  }
}

bool Transplanter::fill(const Node& target, int depth) {
  constexpr std::size_t slack = 12;
  Writer writer(out_, fill_);
  if (watcher_ != nullptr) writer.watch(*watcher_);
  return writer.write(target, depth, target.min_size + slack);
}

bool replace(const Trace& trace, SpanIndex within, std::size_t begin, std::size_t end,
             std::string_view piece, std::string& out, Random* fill, const BindWatcher* watcher) {
  const std::string_view old = trace.choices();
  out.assign(old.substr(0, begin)).append(piece);
  if (trace.has(Kind::Bind)) {
    for (SpanIndex child = within; trace[child].parent != no_span; child = trace[child].parent) {
      const SpanIndex parent = trace[child].parent;
      const Span& bind = trace[parent];
      if (bind.node->kind != Kind::Bind || child != parent + 1) continue;
      out.append(old.substr(end, trace[child].end - end));
      if (!Transplanter(trace, out, fill, watcher)
               .tail(*bind.node, bind.depth, bind.begin, parent)) {
        return false;
      }
      end = bind.end;
    }
  }
  out.append(old.substr(end));
  return true;
}

}  // namespace fgen::detail
