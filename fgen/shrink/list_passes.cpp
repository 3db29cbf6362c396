// Passes for the lists of a grammar.
#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// The span of `node` that is the element itself or one of its children, or no_span.
SpanIndex part_like(const Trace& trace, SpanIndex element, const Node& node) {
  if (trace[element].node == &node) return element;
  for (const SpanIndex child : children_of(trace, element)) {
    if (trace[child].node == &node) return child;
  }
  return no_span;
}

}  // namespace

std::vector<Changes> end_removals(const Trace& trace, SpanIndex span) {
  std::vector<Changes> removals;
  if (is_kind(trace, span, Kind::Repeat)) return removals;
  const std::vector<SpanIndex> children = children_of(trace, span);
  for (std::size_t i = 0; i < children.size(); ++i) {
    if (!is_kind(trace, children[i], Kind::Repeat)) continue;
    const Items items(trace, children[i]);
    if (items.size() == 0 || !items.can_remove(0, 1)) continue;
    const std::vector<SpanIndex> elements = children_of(trace, children[i]);
    const auto add = [&](SpanIndex end, std::size_t item) {
      const SpanIndex heir = part_like(trace, elements[item], *trace[end].node);
      if (heir == no_span) return;
      removals.push_back({set_span(trace, end, std::string(trace.choices(trace[heir]))),
                          items.remove(item, item + 1)});
    };
    if (i > 0) add(children[i - 1], 0);
    if (i + 1 < children.size()) add(children[i + 1], items.size() - 1);
  }
  return removals;
}

void cut_list(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  if (!is_kind(*trace, span, Kind::Repeat)) return;
  const Items items(*trace, span);
  const auto keeps = [&](std::size_t first, std::size_t last) {
    return last - first >= items.node().min &&
           shrinker.attempt(*trace, items.splice(0, items.size(), items.run(first, last)));
  };
  const std::size_t end = bisect(items.size(), 0, [&](std::size_t n) { return keeps(0, n); });
  if (end > 1 && !keeps(end - 1, end)) delete_runs(shrinker, span);
}

void delete_ends(Shrinker& shrinker, SpanIndex span) {
  for (bool deleted = true; deleted && span < shrinker.best()->size();) {
    const Snapshot trace = shrinker.best();
    const std::vector<Changes> removals = end_removals(*trace, span);
    deleted = std::any_of(removals.begin(), removals.end(), [&](const Changes& changes) {
      return shrinker.attempt(*trace, changes);
    });
  }
}

void unwrap_element(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  const Span& element = (*trace)[span];
  if (!is_kind(*trace, element.parent, Kind::Repeat)) return;
  const Node* kind = (*trace)[element.parent].node->parts[0];
  for (SpanIndex i = span + 1; i < element.after;) {
    if (!is_kind(*trace, i, Kind::Repeat) || (*trace)[i].node->parts[0] != kind) {
      ++i;
      continue;
    }
    // A lone element is left to hoist_child.
    const Items inner(*trace, i);
    const Change change{element.parent, element.begin - 1U, element.end, std::string(inner.all())};
    if (inner.size() > 1 && shrinker.attempt(*trace, change)) return;
    i = (*trace)[i].after;
  }
}

}  // namespace fgen::detail
