#include <algorithm>
#include <map>

#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

enum class Symmetry : std::uint8_t { Mirror, Halves, Thirds, EqualItems };

/// The items of some containers, end to end, in groups that are edited as one. Under Mirror, the
/// groups of "abcba" are 0 1 2 1 0.
class Groups {
 public:
  Groups(Shrinker& shrinker, const std::vector<SpanIndex>& containers, Symmetry symmetry)
      : shrinker_(shrinker), trace_(shrinker.best()) {
    for (const SpanIndex span : containers) {
      const Items& items = containers_.emplace_back(*trace_, span);
      for (std::size_t i = 0; i < items.size(); ++i) items_.push_back(items.run(i, i + 1));
    }
    const std::size_t n = items_.size();
    const std::size_t parts = symmetry == Symmetry::Thirds ? 3 : 2;
    std::map<std::string_view, std::size_t> seen;
    for (std::size_t i = 0; i < n; ++i) {
      std::size_t group = i % ((n + parts - 1) / parts);
      if (symmetry == Symmetry::Mirror) group = std::min(i, n - 1 - i);
      if (symmetry == Symmetry::EqualItems)
        group = seen.emplace(items_[i], seen.size()).first->second;
      group_of_.push_back(group);
      if (group == firsts_.size()) firsts_.push_back(items_[i]);
      uniform_ = uniform_ && items_[i] == firsts_[group];
    }
  }

  std::size_t size() const { return firsts_.size(); }
  /// Whether some items share a group, and all that do are equal.
  bool symmetric() const { return uniform_ && size() < items_.size(); }

  bool remove(std::size_t first, std::size_t last) const {
    return attempt([&](std::size_t group, std::string_view item) {
      return first <= group && group < last ? std::string_view() : item;
    });
  }

  /// Swaps the items of two groups, or copies one over the other. Only if `symmetric`.
  bool rearrange() const {
    const auto set = [&](std::size_t a, std::string_view to_a, std::size_t b,
                         std::string_view to_b) {
      return attempt([&](std::size_t group, std::string_view item) {
        if (group == a) return to_a;
        return group == b ? to_b : item;
      });
    };
    for (std::size_t b = 1; b < size(); ++b) {
      for (std::size_t a = 0; a < b; ++a) {
        if (set(a, firsts_[b], b, firsts_[a]) || set(a, firsts_[a], b, firsts_[a])) return true;
      }
    }
    // The last group may be smaller than the others: this takes "aabaa" to "abba".
    return size() > 1 && set(size() - 2, firsts_.back(), size() - 1, {});
  }

 private:
  /// `edit(group, item)` gives the new item, or an empty one to delete it.
  template <class Edit>
  bool attempt(Edit edit) const {
    Changes changes;
    std::size_t next = 0;
    for (const Items& container : containers_) {
      std::string kept;
      std::size_t count = 0;
      for (const std::size_t end = next + container.size(); next < end; ++next) {
        const std::string_view item = edit(group_of_[next], items_[next]);
        kept += item;
        count += item.empty() ? 0 : 1;
      }
      if (!container.can_remove(count, container.size())) return false;
      changes.push_back(container.splice(0, container.size(), kept));
    }
    return shrinker_.attempt(*trace_, std::move(changes));
  }

  Shrinker& shrinker_;
  Snapshot trace_;
  std::vector<Items> containers_;
  std::vector<std::string_view> items_;
  std::vector<std::size_t> group_of_;
  /// The first item of each group.
  std::vector<std::string_view> firsts_;
  bool uniform_ = true;
};

/// The container and the next ones of its kind and size, up to `count` in all.
std::vector<SpanIndex> alike_containers(const Trace& trace, SpanIndex span, std::size_t count) {
  const std::size_t size = Items(trace, span).size();
  std::vector<SpanIndex> alike;
  for (SpanIndex i = span; size > 0 && i < trace.size() && alike.size() < count;) {
    const bool like = akin(*trace[i].node, *trace[span].node) && Items(trace, i).size() == size;
    if (like) alike.push_back(i);
    i = like ? trace[i].after : i + 1;
  }
  return alike;
}

}  // namespace

void edit_symmetrically(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t most_to_rearrange = 8;
  using enum Symmetry;
  for (std::size_t count = 1; count <= 3; ++count) {
    for (const Symmetry symmetry : {Mirror, Halves, Thirds, EqualItems}) {
      if (alike_containers(*shrinker.best(), span, count).size() < count) return;
      const auto groups = [&] {
        return Groups(shrinker, alike_containers(*shrinker.best(), span, count), symmetry);
      };
      // Items may match without being equal, as brackets do, or a list of keys and one of values.
      const bool likely = count == 1 ? symmetry == Mirror : count == 2 && symmetry == Halves;
      if (!likely && !groups().symmetric()) continue;
      sweep_runs(groups().size(), [&] {
        return std::function([now = groups()](std::size_t first, std::size_t last) {
          return now.remove(first, last);
        });
      });
      const Groups left = groups();
      if (left.symmetric() && left.size() <= most_to_rearrange) left.rearrange();
    }
  }
}

}  // namespace fgen::detail
