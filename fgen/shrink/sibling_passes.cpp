#include <algorithm>

#include "fgen/edits/transplant.hpp"
#include "fgen/shrink/passes.hpp"

namespace fgen::detail {
namespace {

/// Writes the spans `sources` in the places of the spans `places`.
bool attempt_permutation(Shrinker& shrinker, const Trace& trace,
                         const std::vector<SpanIndex>& places,
                         const std::vector<SpanIndex>& sources) {
  Changes changes;
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Span& place = trace[places[i]];
    std::string& piece = changes.emplace_back(set_span(trace, places[i], {})).piece;
    if (!succeeds([&] {
          return Transplanter(trace, piece).span(*place.node, place.depth, sources[i]);
        })) {
      return false;
    }
  }
  return shrinker.attempt(trace, std::move(changes));
}

/// Swapping two siblings keeps the number of choices, so only the ranks decide.
bool goes_before(const Trace& trace, SpanIndex a, SpanIndex b) {
  return complexity(trace, a).ranks < complexity(trace, b).ranks;
}

bool sort_all(Shrinker& shrinker, const Trace& trace, SpanIndex repeat) {
  const std::vector<SpanIndex> places = children_of(trace, repeat);
  std::vector<SpanIndex> sorted = places;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](SpanIndex a, SpanIndex b) { return goes_before(trace, a, b); });
  return sorted == places || attempt_permutation(shrinker, trace, places, sorted);
}

/// The element of a repeat that holds `span` but not `other`, or no_span.
SpanIndex element_apart(const Trace& trace, SpanIndex span, SpanIndex other) {
  for (; trace[span].parent != no_span && trace[span].after <= other; span = trace[span].parent) {
    if (is_kind(trace, trace[span].parent, Kind::Repeat)) return span;
  }
  return no_span;
}

bool merge_into_next(Shrinker& shrinker, const Trace& trace, SpanIndex span) {
  const Items from(trace, span);
  if (from.size() == 0) return false;
  SpanIndex next = trace[span].after;
  while (next < trace.size() && !akin(*trace[next].node, *trace[span].node)) ++next;
  if (next == trace.size()) return false;
  const Items to(trace, next);
  const std::size_t moved = std::min<std::size_t>(from.size(), trace[next].node->max - to.size());
  if (moved == 0) return false;
  const std::size_t kept = from.size() - moved;
  const Change insertion = to.splice(0, 0, from.run(kept, from.size()));

  const SpanIndex element = kept == 0 ? element_apart(trace, span, next) : no_span;
  if (element != no_span) {
    const Change removal{trace[element].parent, trace[element].begin - 1, trace[element].end, {}};
    if (shrinker.attempt(trace, {removal, insertion})) return true;
  }
  return from.can_remove(kept, from.size()) &&
         shrinker.attempt(trace, {from.remove(kept, from.size()), insertion});
}

}  // namespace

void sort_siblings(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t reach = 4;
  Snapshot trace = shrinker.best();
  if (is_kind(*trace, span, Kind::Repeat) && sort_all(shrinker, *trace, span)) return;
  std::vector<SpanIndex> children = children_of(*trace, span);
  for (std::size_t i = 0; i < children.size(); ++i) {
    for (std::size_t j = std::min(children.size() - 1, i + reach); j > i; --j) {
      const SpanIndex a = children[i];
      const SpanIndex b = children[j];
      if (akin(*(*trace)[a].node, *(*trace)[b].node) && goes_before(*trace, b, a) &&
          attempt_permutation(shrinker, *trace, {a, b}, {b, a})) {
        trace = shrinker.best();
        if (span >= trace->size() || count_children(*trace, span) != children.size()) return;
        children = children_of(*trace, span);
      }
    }
  }
}

void merge_siblings(Shrinker& shrinker, SpanIndex span) {
  while (merge_into_next(shrinker, *shrinker.best(), span)) {
  }
}

}  // namespace fgen::detail
