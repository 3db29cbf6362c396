// Finds valid choices near those that an edit left invalid.
#include <algorithm>

#include "fgen/sampling/suffix_search.hpp"
#include "fgen/shrink/passes.hpp"

namespace fgen::detail {
namespace {

class Repair {
 public:
  Repair(Shrinker& shrinker, const Trace& broken, std::size_t begin, std::size_t end)
      : shrinker_(shrinker), broken_(broken), begin_(begin), end_(end) {}

  /// A node often stores a summary of what is below it, such as a height or a size. This shifts
  /// the same field in the nearest ancestor of the edit, then in the nearest two, and so on.
  bool shift_ancestors() {
    constexpr std::size_t most_fields = 4;
    for (const Wide shift : {-1, -2, 1}) {
      for (std::size_t field = 0; field < most_fields; ++field) {
        Changes changes;
        for (SpanIndex span = edited(); span != no_span; span = broken_[span].parent) {
          const std::vector<SpanIndex> children = children_of(broken_, span);
          if (field >= children.size() || !is_kind(broken_, children[field], Kind::Integer))
            continue;
          const Number number = number_at(broken_, children[field]);
          if (!number.fits(number.value + shift)) break;
          changes.push_back(set_number(broken_, number.span, number.value + shift));
          if (offer(changes)) return true;
        }
      }
    }
    return false;
  }

  /// Gives one integer near the edit another value.
  bool change_one_number() {
    constexpr SpanIndex reach = 32;
    constexpr Wide most_values = 16;
    const SpanIndex centre = edited();
    for (const Number& number : numbers_in(broken_, centre - std::min(centre, reach),
                                           std::min(broken_.size(), centre + reach))) {
      if (broken_[number.span].begin == begin_ && broken_[number.span].end == end_) continue;
      const Wide first = std::max(number.min, number.value - most_values / 2);
      for (Wide value = first; value < first + most_values && value <= number.max; ++value) {
        if (offer({set_number(broken_, number.span, value)})) return true;
      }
    }
    return false;
  }

  /// Keeps all up to the end of the edit, and searches the derivative there for a valid rest.
  bool search_suffix() {
    constexpr std::size_t calls = 64;
    Random random(std::hash<std::string_view>()(broken_.choices()));
    std::string found;
    return succeeds([&] {
             return search_valid_suffix(shrinker_.root(), broken_.choices().substr(0, end_),
                                        shrinker_.best()->choices().size(), calls, random, found);
           }) &&
           shrinker_.attempt(found);
  }

 private:
  /// The innermost span around the edit.
  SpanIndex edited() const {
    SpanIndex found = 0;
    for (SpanIndex i = 0; i < broken_.size() && broken_[i].begin <= begin_; ++i) {
      if (broken_[i].end >= end_ && broken_[i].end > begin_) found = i;
    }
    return found;
  }

  bool offer(Changes changes) {
    constexpr std::size_t most_evaluations = 3;
    return shrinker_.evaluations() - started_at_ < most_evaluations &&
           shrinker_.attempt(broken_, std::move(changes));
  }

  Shrinker& shrinker_;
  const Trace& broken_;
  std::size_t begin_;
  std::size_t end_;
  std::size_t started_at_ = shrinker_.evaluations();
};

}  // namespace

bool repair(Shrinker& shrinker, std::string_view choices, std::size_t begin, std::size_t end) {
  Trace broken;
  if (!succeeds([&] { return broken.scan(*shrinker.root(), choices); })) return false;
  shrinker.repairing = false;
  Repair search(shrinker, broken, begin, end);
  const bool repaired =
      search.shift_ancestors() || search.change_one_number() || search.search_suffix();
  shrinker.repairing = true;
  return repaired;
}

}  // namespace fgen::detail
