#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// Deletes runs of a span's items. `attempt(trace, items, first, last)` offers one deletion.
template <class Attempt>
void delete_adaptively(Shrinker& shrinker, SpanIndex span, Attempt attempt) {
  const auto size = [&] { return Items(*shrinker.best(), span).size(); };
  const auto prepare = [&] {
    const Snapshot trace = shrinker.best();
    return std::function([&attempt, trace, items = Items(*trace, span)](std::size_t first,
                                                                        std::size_t last) -> bool {
      return last <= items.size() && attempt(*trace, items, first, last);
    });
  };
  // Halving is the cheapest way down while what matters lies close together.
  for (std::size_t n = size(); n >= 4; n = size()) {
    const auto test = prepare();
    if (!test(n / 2, n) && !test(0, n / 2)) break;
  }
  sweep_runs(size(), prepare);
}

bool lies_in(const Trace& trace, SpanIndex inner, SpanIndex outer) {
  return outer <= inner && inner < trace[outer].after;
}

/// The integers that may be the count of a container, or an index into it. For a container in the
/// tail of a bind, those are the integers of the head, and the other way round. Under a predicate,
/// they are also the integers beside the container that equal its size.
std::vector<SpanIndex> tied_numbers(const Trace& trace, SpanIndex span, bool filtered) {
  constexpr std::size_t most = 4;
  const Wide size = Items(trace, span).size();
  std::vector<SpanIndex> tied;
  for (SpanIndex child = span; trace[child].parent != no_span; child = trace[child].parent) {
    const SpanIndex parent = trace[child].parent;
    if (is_kind(trace, parent, Kind::Bind)) {
      const SpanIndex tail = trace[parent + 1].after;
      const bool in_head = lies_in(trace, span, parent + 1);
      if (!in_head && trace[span].node->min == 0) continue;
      for (const Number& number : numbers_in(trace, in_head ? tail : parent + 1,
                                             in_head ? trace[parent].after : tail, most)) {
        tied.push_back(number.span);
      }
    } else if (filtered && !is_kind(trace, parent, Kind::Repeat)) {
      for (const SpanIndex i : children_of(trace, parent)) {
        if (is_kind(trace, i, Kind::Integer) && number_at(trace, i).value == size)
          tied.push_back(i);
      }
    }
  }
  if (tied.size() > most) tied.resize(most);
  return tied;
}

/// Removes the run from later containers too, if the same number seems to fix their size.
void remove_in_parallel(const Trace& trace, SpanIndex span, SpanIndex count, std::size_t first,
                        std::size_t last, Changes& changes) {
  const Node& node = *trace[span].node;
  if (node.min != node.max) return;
  SpanIndex scope = span;
  while (!lies_in(trace, count, scope)) scope = trace[scope].parent;
  for (SpanIndex i = span + 1; i < trace[scope].after; ++i) {
    if (trace[i].node->min != node.min || trace[i].node->max != node.max) continue;
    const Items items(trace, i);
    if (last <= items.size()) changes.push_back(items.remove(first, last));
  }
}

}  // namespace

void delete_runs(Shrinker& shrinker, SpanIndex span) {
  if (Items(*shrinker.best(), span).size() == 0) return;
  delete_adaptively(
      shrinker, span,
      [&](const Trace& trace, const Items& items, std::size_t first, std::size_t last) {
        return items.can_remove(first, last) && shrinker.attempt(trace, items.remove(first, last));
      });
}

void delete_counted(Shrinker& shrinker, SpanIndex span) {
  if (!shrinker.root()->filtered || Items(*shrinker.best(), span).size() == 0) return;
  const auto tied = [&](const Trace& trace) {
    return span < trace.size() ? tied_numbers(trace, span, shrinker.filtered())
                               : std::vector<SpanIndex>();
  };
  for (std::size_t which = 0; which < tied(*shrinker.best()).size(); ++which) {
    delete_adaptively(
        shrinker, span,
        [&](const Trace& trace, const Items& items, std::size_t first, std::size_t last) {
          const std::vector<SpanIndex> numbers = tied(trace);
          if (which >= numbers.size()) return false;
          const Number count = number_at(trace, numbers[which]);
          const Wide lowered = count.value - static_cast<Wide>(last - first);
          if (!count.fits(lowered)) return false;
          Changes changes = {set_number(trace, count.span, lowered), items.remove(first, last)};
          Changes alone = changes;
          remove_in_parallel(trace, span, count.span, first, last, changes);
          const bool parallel = changes.size() > alone.size();
          return shrinker.attempt(trace, std::move(changes)) ||
                 (parallel && shrinker.attempt(trace, std::move(alone)));
        });
  }
}

void delete_renumbering(Shrinker& shrinker, SpanIndex span) {
  for (std::size_t position = Items(*shrinker.best(), span).size(); position-- > 0;) {
    const Snapshot trace = shrinker.best();
    const Items items(*trace, span);
    if (position >= items.size() || !items.can_remove(position, position + 1)) continue;
    Changes changes = {items.remove(position, position + 1)};
    for (const Number& number : numbers_in(*trace, 0, trace->size())) {
      const bool later = number.value > static_cast<Wide>(position) &&
                         number.value <= static_cast<Wide>(items.size());
      if (later && number.fits(number.value - 1)) {
        changes.push_back(set_number(*trace, number.span, number.value - 1));
      }
    }
    if (changes.size() > 1) shrinker.attempt(*trace, std::move(changes));
  }
}

void delete_groups(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t longest_run = 4;
  constexpr std::size_t most_for_pairs = 16;
  const auto delete_from = [&](std::size_t first) {
    const Snapshot trace = shrinker.best();
    const Items items(*trace, span);
    for (std::size_t last = first + 2; last <= items.size(); ++last) {
      if (last - first > longest_run && items.size() > most_for_pairs) break;
      if (last - first <= longest_run && items.can_remove(first, last) &&
          shrinker.attempt(*trace, items.remove(first, last))) {
        return true;
      }
      if (items.size() <= most_for_pairs && items.can_remove(first, first + 2) &&
          shrinker.attempt(*trace, items.splice(first, last, items.run(first + 1, last - 1)))) {
        return true;
      }
    }
    return false;
  };
  for (std::size_t first = 0; first < Items(*shrinker.best(), span).size();) {
    if (!delete_from(first)) ++first;
  }
}

}  // namespace fgen::detail
