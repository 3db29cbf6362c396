#include "fgen/edits/language/outline.hpp"

#include <algorithm>
#include <utility>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {

namespace {

/// Whether the node always gives one token, as does `name: IDENTIFIER | keyword`.
bool is_one_token(const Node& node) {
  return node.is_leaf() || (node.kind == Kind::Select && !node.unbounded &&
                            std::all_of(node.parts.begin(), node.parts.end(),
                                        [](const Node* part) { return is_one_token(*part); }));
}

std::uint64_t kind_of(const Trace& trace, SpanIndex span) {
  return span < trace.size() ? trace[span].node->fingerprint : 0;
}

/// The coarse hash of Name::place, for a name between these leaves.
std::uint64_t holder_of(const Trace& trace, SpanIndex previous, SpanIndex name, SpanIndex next) {
  const auto holds_previous = [&](SpanIndex span) {
    return previous != no_span && previous > span;
  };
  // A rule for one token, such as `name`, is used all over a grammar, so the holder is above it.
  SpanIndex holder = trace[name].parent;
  while (holder != no_span && trace[holder].after <= next && !holds_previous(holder) &&
         is_one_token(*trace[holder].node)) {
    holder = trace[holder].parent;
  }
  const char label =
      is_kind(trace, holder, Kind::Select) ? trace.choices()[trace[holder].begin] : '\0';
  return mix(mix(kind_of(trace, holder), label),
             holds_previous(holder) ? kind_of(trace, previous) : 0);
}

}  // namespace

void list_names(const Trace& trace, std::vector<Name>& names) {
  names.clear();
  SpanIndex latest = no_span;
  SpanIndex previous = no_span;
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    if (!trace[i].node->is_leaf()) continue;
    const SpanIndex earlier = std::exchange(previous, std::exchange(latest, i));
    if (!trace[i].node->is_name) continue;
    const SpanIndex next = leaf_after(trace, i);
    const std::uint64_t holder = holder_of(trace, previous, i, next);
    const std::string_view text = stored_text(trace.choices(trace[i]));
    const bool follows_name = !names.empty() && names.back().span == earlier;
    names.push_back(
        {.span = i,
         .earlier = earlier,
         .place = {holder, mix(holder, kind_of(trace, next))},
         .earlier_hash = follows_name ? hash_bytes(names.back().text) : kind_of(trace, earlier),
         .previous = kind_of(trace, previous),
         .next = mix(kind_of(trace, next), 2),
         .text = text.substr(std::min(text.find_first_not_of(" \t\r\n\b"), text.size()))});
  }
}

SpanIndex leaf_after(const Trace& trace, SpanIndex leaf) {
  ++leaf;
  while (leaf < trace.size() && !trace[leaf].node->is_leaf()) ++leaf;
  return leaf;
}

Preceding leaves_before(const Trace& trace, std::size_t offset) {
  const std::span<const Span> spans = trace.spans();
  auto span = std::partition_point(spans.begin(), spans.end(),
                                   [&](const Span& each) { return each.begin < offset; });
  // The steps are bounded, since a grammar without tokens may have no leaves at all.
  Preceding found;
  for (int steps = 128; steps > 0 && span != spans.begin() && found.earlier == nullptr; --steps) {
    if ((--span)->node->is_leaf())
      (found.last == nullptr ? found.last : found.earlier) = span->node;
  }
  return found;
}

std::string with_name(const Trace& trace, const Name& name, std::string_view text) {
  std::string choices(trace.choices().substr(0, trace[name.span].begin));
  append_renamed(trace, name, text, choices);
  return choices.append(trace.choices().substr(trace[name.span].end));
}

void append_renamed(const Trace& trace, const Name& name, std::string_view text, std::string& out) {
  const std::string_view old = stored_text(trace.choices(trace[name.span]));
  append_bytes(std::string(old.substr(0, old.size() - name.text.size())).append(text), out);
}

}  // namespace fgen::detail
