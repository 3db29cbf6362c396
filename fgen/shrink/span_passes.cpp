#include <algorithm>
#include <map>

#include "fgen/core/writer.hpp"
#include "fgen/edits/transplant.hpp"
#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// The descendants akin to `node` that have no other between them and `span`.
std::vector<SpanIndex> nearest_akin(const Trace& trace, SpanIndex span, const Node& node) {
  std::vector<SpanIndex> found;
  for (SpanIndex i = span + 1; i < trace[span].after;) {
    const bool matches = akin(*trace[i].node, node);
    if (matches) found.push_back(i);
    i = matches ? trace[i].after : i + 1;
  }
  return found;
}

bool attempt_hoist(Shrinker& shrinker, const Trace& trace, SpanIndex span, SpanIndex descendant) {
  std::string piece;
  return succeeds([&] {
           return Transplanter(trace, piece).span(*trace[span].node, trace[span].depth, descendant);
         }) &&
         shrinker.attempt(trace, set_span(trace, span, piece));
}

SpanIndex largest_of(const Trace& trace, const std::vector<SpanIndex>& spans) {
  return *std::max_element(spans.begin(), spans.end(), [&](SpanIndex a, SpanIndex b) {
    return trace[a].size() < trace[b].size();
  });
}

/// `top` and, level by level, the largest descendant akin to it.
std::vector<SpanIndex> heaviest_chain(const Trace& trace, SpanIndex top) {
  std::vector<SpanIndex> chain = {top};
  for (;;) {
    const std::vector<SpanIndex> below = nearest_akin(trace, chain.back(), *trace[top].node);
    if (below.empty()) return chain;
    chain.push_back(largest_of(trace, below));
  }
}

bool hoist_once(Shrinker& shrinker, const Trace& trace, SpanIndex span) {
  constexpr std::size_t most = 8;
  std::vector<SpanIndex> children = nearest_akin(trace, span, *trace[span].node);
  // Many are the elements of a list, which halving shortens in far fewer runs.
  if (children.size() > most) children = {largest_of(trace, children)};
  for (const SpanIndex child : children) {
    if (!attempt_hoist(shrinker, trace, span, child)) continue;
    const std::vector<SpanIndex> chain = heaviest_chain(trace, child);
    find_largest(chain.size() - 1, [&](std::size_t levels) {
      return attempt_hoist(shrinker, trace, span, chain[levels]);
    });
    return true;
  }
  return false;
}

/// Other choices for a select: each alternative with the shortest children, then with its own.
std::vector<std::string> other_alternatives(const Shrinker& shrinker, const Trace& trace,
                                            SpanIndex span) {
  // Of a wide select, such as a class of characters, the first few are worth a run each.
  constexpr std::size_t most = 48;
  const Node& select = *trace[span].node;
  const int depth = trace[span].depth;
  const std::size_t taken = alternative_at(trace, span);
  std::vector<std::string> pieces;
  for (std::size_t i = 0; i < select.parts.size() && pieces.size() < most; ++i) {
    const Node& part = *select.parts[i];
    const bool larger = part.min_size + std::size_t{i > taken ? 1U : 0U} >= trace[span].size();
    if ((larger && !shrinker.task().weight) || !allows(select, i, depth)) continue;
    std::string bare(1, select.labels[i]);
    std::string kept = bare;
    if (succeeds([&] { return Writer(bare, nullptr).write(part, depth); })) pieces.push_back(bare);
    const auto keep_children = [&] {
      return Transplanter(trace, kept).siblings(part, depth, span + 1, trace[span].after);
    };
    if (i != taken && succeeds(keep_children) && kept != bare) pieces.push_back(kept);
  }
  return pieces;
}

/// Lowers a select with no parts and another by as many alternatives, each wherever it occurs.
/// Among the characters "()[]", this takes "[[]]" to "(())".
bool lower_select_pairs(Shrinker& shrinker, const Trace& trace, SpanIndex span) {
  constexpr std::size_t reach = 4;
  const Node& select = *trace[span].node;
  std::map<std::size_t, std::vector<SpanIndex>> uses;
  for (SpanIndex i = span; i < trace.size(); ++i) {
    if (trace[i].node == &select && trace[i].size() == 1)
      uses[alternative_at(trace, i)].push_back(i);
  }
  const std::size_t taken = alternative_at(trace, span);
  for (const auto& [other, places] : uses) {
    if (other == taken || other + reach < taken || other > taken + reach) continue;
    const std::size_t most = std::min(taken, other);
    for (std::size_t lowest = 0; lowest < std::min(most, reach); ++lowest) {
      Changes changes;
      for (const std::size_t from : {taken, other}) {
        const std::string label(1, select.labels[from - most + lowest]);
        for (const SpanIndex i : uses.at(from)) changes.push_back(set_span(trace, i, label));
      }
      if (shrinker.attempt(trace, std::move(changes))) return true;
    }
  }
  return false;
}

}  // namespace

void complete_shortest(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  const Span& old = (*trace)[span];
  std::string piece;
  if (!old.node->is_leaf() &&
      succeeds([&] { return Writer(piece, nullptr).write(*old.node, old.depth); }) &&
      piece != trace->choices(old)) {
    shrinker.attempt(*trace, set_span(*trace, span, piece));
  }
}

void hoist_child(Shrinker& shrinker, SpanIndex span) {
  while (span < shrinker.best()->size() && hoist_once(shrinker, *shrinker.best(), span)) {
  }
}

void hoist_descendant(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  std::size_t tries = 32;
  for (SpanIndex i = span + 1; i < (*trace)[span].after && tries > 0; ++i) {
    if (!akin(*(*trace)[i].node, *(*trace)[span].node)) continue;
    --tries;
    if (attempt_hoist(shrinker, *trace, span, i)) return;
  }
}

void lower_alternative(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  if (!is_kind(*trace, span, Kind::Select)) return;
  for (const std::string& piece : other_alternatives(shrinker, *trace, span)) {
    if (shrinker.attempt(*trace, set_span(*trace, span, piece))) return;
  }
}

void lighten_alternative(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  if (!is_kind(*trace, span, Kind::Select)) return;
  std::multimap<std::size_t, Change> by_weight;
  for (std::string& piece : other_alternatives(shrinker, *trace, span)) {
    const Change change = set_span(*trace, span, std::move(piece));
    by_weight.emplace(shrinker.task().weight(changed(*trace, {change})), change);
  }
  std::size_t tries = 2;
  for (const auto& [weight, change] : by_weight) {
    if (tries-- == 0 || shrinker.attempt(*trace, change)) return;
  }
}

void lower_equal_spans(Shrinker& shrinker, SpanIndex span) {
  const Snapshot snapshot = shrinker.best();
  const Trace& trace = *snapshot;
  const Span& first = trace[span];
  if (first.node->is_leaf()) return;
  std::vector<SpanIndex> equal;
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    if (!akin(*trace[i].node, *first.node) || trace.choices(trace[i]) != trace.choices(first)) {
      continue;
    }
    if (i < span) return;
    equal.push_back(i);
  }
  if (first.node->kind == Kind::Select && first.size() == 1 &&
      lower_select_pairs(shrinker, trace, span))
    return;
  if (equal.size() < 2) return;

  std::vector<std::string> pieces(1);
  if (!succeeds([&] { return Writer(pieces[0], nullptr).write(*first.node, first.depth); })) return;
  if (first.node->kind == Kind::Select) pieces = other_alternatives(shrinker, trace, span);
  const Items items(trace, span);
  for (std::size_t i = 0; i < items.size() && items.can_remove(i, i + 1); ++i) {
    pieces.push_back(std::string(items.run(0, i)).append(items.run(i + 1, items.size())) +
                     stop_label);
  }
  for (const std::string& piece : pieces) {
    Changes changes;
    for (const SpanIndex i : equal) changes.push_back(set_span(trace, i, piece));
    if (shrinker.attempt(trace, std::move(changes))) return;
  }
}

}  // namespace fgen::detail
