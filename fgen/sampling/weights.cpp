#include "fgen/sampling/weights.hpp"

namespace fgen::detail {
namespace {

using Offer = SmallVector<WeightedChoice, 16>;

/// The choices that a span's node offers, with the generator's own weights.
Offer offer_of(const Span& span) {
  const Node& node = *span.node;
  if (node.kind == Kind::Repeat) return {{stop_label, 1 - node.more}, {more_label, node.more}};
  Offer offer;
  for (std::size_t i = 0; i < node.labels.size(); ++i) {
    if (!allows(node, i, span.depth)) continue;
    offer.push_back({node.labels[i], node.weights.empty() ? 1 : node.weights[i]});
  }
  for (std::uint64_t i = 0; node.kind == Kind::Integer && i <= node.max - node.min; ++i) {
    offer.push_back({static_cast<char>(node.min + i + digit_bias), 1});
  }
  return offer;
}

/// Whether a bound or a budget may have left a draw no other choice.
bool may_be_forced(const Node& node, char label) {
  if (node.kind == Kind::Repeat) return label == stop_label || node.min > 0;
  return node.kind == Kind::Select && node.unbounded && label == node.labels[node.shortest];
}

}  // namespace

bool distribution_allows(const Trace& trace) {
  if (!trace.has(Kind::Steer)) return true;
  bool allowed = true;
  for_each_narrow_choice(trace, [&](SpanIndex index, std::size_t at) {
    const Span& span = trace[index];
    const char label = trace.choices()[at];
    if (!allowed || may_be_forced(*span.node, label)) return;
    SpanIndex steer = span.parent;
    while (steer != no_span && trace[steer].node->kind != Kind::Steer) steer = trace[steer].parent;
    if (steer == no_span) return;
    Offer offer = offer_of(span);
    const std::size_t begin = trace[steer].begin;
    trace[steer].node->weigh(*span.node, trace.choices().substr(begin, at - begin),
                             {offer.data(), offer.size()});
    bool any = false;
    bool taken = false;
    for (const WeightedChoice& choice : offer) {
      any |= choice.weight > 0;
      taken |= choice.weight > 0 && choice.label == label;
    }
    allowed = taken || !any;
  });
  return allowed;
}

}  // namespace fgen::detail
