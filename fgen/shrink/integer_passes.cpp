#include <algorithm>
#include <bit>
#include <numeric>

#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// How many later integers a pass over pairs looks at.
constexpr std::size_t pair_reach = 6;
/// Integers up to this magnitude are too near their simplest to spend guesses on.
constexpr Wide tiny_integer = 12;

/// The integer at a span of the best trace, if it can be lowered.
class Lowering {
 public:
  Lowering(Shrinker& shrinker, SpanIndex span) : shrinker_(shrinker), trace_(shrinker.best()) {
    if (is_kind(*trace_, span, Kind::Integer)) number_ = number_at(*trace_, span);
  }
  explicit operator bool() const { return number_.distance() > 0; }
  const Number& number() const { return number_; }
  const Trace& trace() const { return *trace_; }

  bool to_value(Wide value) const {
    return number_.fits(value) &&
           shrinker_.attempt(*trace_, set_number(*trace_, number_.span, value));
  }

  /// Steps over values that a predicate rejects, which says nothing of whether they would fail.
  bool to_distance(std::uint64_t distance) const {
    std::size_t steps =
        shrinker_.repairing ? 1 : std::clamp<std::size_t>(8192 / trace_->size(), 4, 256);
    for (; steps > 0 && distance < number_.distance(); --steps, ++distance) {
      if (to_value(number_.at(distance))) return true;
      if (!shrinker_.rejected()) break;
    }
    return false;
  }

  /// One valid step down.
  bool by_a_step() const {
    std::uint64_t distance = number_.distance();
    for (int steps = shrinker_.repairing ? 1 : 128; steps > 0 && distance > 0; --steps) {
      if (to_value(number_.at(--distance))) return true;
      if (!shrinker_.rejected()) break;
    }
    return false;
  }

  /// Gives this integer the value, and moves the others by the same amount.
  bool to_value_with(Wide value, const std::vector<Number>& others) const {
    if (!number_.fits(value)) return false;
    const Wide shift = value - number_.value;
    Changes changes = {set_number(*trace_, number_.span, value)};
    for (const Number& other : others) {
      // The range of a later integer may depend on this one.
      if (!other.fits(other.value + shift) && !trace_->has(Kind::Bind)) return false;
      changes.push_back(set_number(*trace_, other.span, other.value + shift));
    }
    return shrinker_.attempt(*trace_, std::move(changes));
  }

  /// Moves this integer toward its simplest, and the others by the same amount.
  void together_with(const std::vector<Number>& others) const {
    lower_from(number_.distance(),
               [&](std::uint64_t distance) { return to_value_with(number_.at(distance), others); });
  }

  std::vector<Number> later(std::size_t most = no_max) const {
    return numbers_in(*trace_, number_.span + 1, trace_->size(), most);
  }

  /// Later integers that this one may be tied to. Those that play no part in the failure are soon
  /// at their simplest, and do not count toward `most`.
  std::vector<Number> partners(std::size_t most) const {
    std::vector<Number> found;
    for (SpanIndex i = number_.span + 1; i < trace_->size() && found.size() < most; ++i) {
      if (!is_kind(*trace_, i, Kind::Integer)) continue;
      const Number other = number_at(*trace_, i);
      if (other.distance() > 0) found.push_back(other);
    }
    return found;
  }

 private:
  Shrinker& shrinker_;
  Snapshot trace_;
  Number number_{};
};

/// Sums wrap around in a range that is a whole machine type.
Wide wrapped(const Number& number, Wide value) {
  const Wide size = number.max - number.min + 1;
  if (size < 256 || (size & (size - 1)) != 0) return value;
  return number.min + ((value - number.min) & (size - 1));
}

bool move_value_to(Shrinker& shrinker, const Lowering& from, const Number& to) {
  const Trace& trace = from.trace();
  const Number& source = from.number();
  const auto move = [&](std::uint64_t amount) {
    const Wide left = source.at(source.distance() - amount);
    const Wide sum = wrapped(to, to.value + source.value - left);
    return to.fits(sum) && shrinker.attempt(trace, {set_number(trace, source.span, left),
                                                    set_number(trace, to.span, sum)});
  };
  const Wide room = source.value < source.simplest ? to.value - to.min : to.max - to.value;
  const auto most = static_cast<std::uint64_t>(std::min<Wide>(room, source.distance()));
  return move(source.distance()) || (most > 0 && (move(most) || find_largest(most - 1, move) > 0));
}

/// Moves integers along a line: in one step, each goes down by its own stride.
bool slide(Shrinker& shrinker, const Trace& trace, const std::vector<Number>& numbers,
           const std::vector<Wide>& strides) {
  const auto by = [&](Wide steps) {
    Changes changes;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const Wide value = numbers[i].value - steps * strides[i];
      if (!numbers[i].fits(value)) return false;
      changes.push_back(set_number(trace, numbers[i].span, value));
    }
    return shrinker.attempt(trace, std::move(changes));
  };
  const Number& first = numbers[0];
  const auto most = static_cast<std::uint64_t>(first.distance() / magnitude(strides[0]));
  // To the other side of zero, since 10 is simpler than -10.
  if (first.value < 0 && by(2 * first.value / strides[0])) return true;
  if (most == 0 || !by(1)) return false;
  lower_from(most - 1, [&](std::uint64_t left) { return by(most - left); });
  return true;
}

/// Guesses the line that the integers must stay on from their ratios: 1000 and 3001 are nearly as
/// 1 to 3, so it tries strides of 1 and 3.
bool lower_in_proportion(Shrinker& shrinker, const Trace& trace,
                         const std::vector<Number>& numbers) {
  constexpr Wide longest_guess = 12;
  constexpr Wide small_offset = 16;
  Wide least = magnitude(numbers[0].value);
  Wide greatest = least;
  std::uint64_t divisor = 0;
  for (const Number& number : numbers) {
    least = std::min(least, magnitude(number.value));
    greatest = std::max(greatest, magnitude(number.value));
    divisor = std::gcd(divisor, static_cast<std::uint64_t>(magnitude(number.value)));
  }
  if (least < 2 || (greatest <= tiny_integer && divisor != least)) return false;
  // `stride` is that of the least integer. `rounding` is added before a division by `least`.
  Wide best_error = std::max(small_offset, least / 64);
  const auto guess = [&](Wide stride, Wide rounding) {
    std::vector<Wide> strides;
    Wide error = 0;
    for (const Number& number : numbers) {
      const Wide scaled = magnitude(number.value) * stride;
      const Wide its_stride = (scaled + rounding) / least;
      error = std::max(error, magnitude(scaled - its_stride * least));
      strides.push_back(number.value < 0 ? -its_stride : its_stride);
    }
    // An offset skews the ratio of a pair, so the whole ratios on both sides are always tried.
    if (error >= best_error && (stride > 1 || numbers.size() > 2)) return false;
    best_error = std::min(best_error, error);
    return slide(shrinker, trace, numbers, strides);
  };
  for (Wide stride = 1; stride <= std::min(longest_guess, least / 2); ++stride) {
    if (guess(stride, least / 2)) return true;
  }
  if (guess(1, 0) || guess(1, least - 1)) return true;
  if (divisor == 1) return false;
  std::vector<Wide> exact;
  exact.reserve(numbers.size());
  for (const Number& number : numbers) exact.push_back(number.value / divisor);
  return slide(shrinker, trace, numbers, exact);
}

}  // namespace

void zero_integers(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t fewest = 8;
  if (span != 0) return;
  std::vector<Number> numbers = numbers_in(*shrinker.best(), 0, shrinker.best()->size());
  std::erase_if(numbers, [](const Number& number) { return number.distance() == 0; });
  if (numbers.size() < fewest) return;
  sweep_runs(numbers.size(), [&] {
    return std::function([&, trace = shrinker.best()](std::size_t first, std::size_t last) {
      Changes changes;
      for (; first < last; ++first) {
        const SpanIndex leaf = numbers[first].span;
        if (!is_kind(*trace, leaf, Kind::Integer)) continue;
        changes.push_back(set_number(*trace, leaf, number_at(*trace, leaf).simplest));
      }
      return shrinker.attempt(*trace, std::move(changes));
    });
  });
}

void lower_integer(Shrinker& shrinker, SpanIndex span) {
  const Lowering start(shrinker, span);
  if (!start || start.to_distance(0)) return;
  const Number& number = start.number();
  if (number.simplest == 0 && (start.to_value(1) || start.to_value(-1))) return;
  if (number.simplest != 0 && start.to_distance(1)) return;
  if (number.value < 0 && start.to_value(-number.value)) return lower_integer(shrinker, span);
  if (start.by_a_step()) {
    const Lowering rest(shrinker, span);
    find_smallest(rest.number().distance(), [&](std::uint64_t d) { return rest.to_distance(d); });
  }
  // In the order, the integer just before 3 is -2.
  const Lowering end(shrinker, span);
  if (end && end.number().value > 1 && end.to_value(1 - end.number().value)) {
    lower_integer(shrinker, span);
  }
}

void lower_integer_in_strides(Shrinker& shrinker, SpanIndex span) {
  // A narrow range is often a set of codes, and in no order.
  constexpr Wide narrow = 32;
  constexpr std::uint64_t large = 1024;
  const Lowering start(shrinker, span);
  if (!start) return;
  const std::uint64_t distance = start.number().distance();
  const auto to = [&](std::uint64_t other) { return start.to_distance(other); };
  if (start.number().max - start.number().min < narrow) {
    for (std::uint64_t lower = 0; lower < distance && !to(lower); ++lower) {
    }
    return;
  }
  // 720720 is a multiple of every number up to 16.
  for (const std::uint64_t stride : {720720U, 10U, 8U, 7U, 5U, 4U, 3U, 2U}) {
    const auto down = [&](std::uint64_t steps) { return to(distance - steps * stride); };
    if (find_largest(distance / stride, down) > 0) return;
  }
  for (std::uint64_t bit = std::bit_floor(distance); bit > 8; bit /= 2) {
    if ((distance & bit) != 0 && to(distance ^ bit)) return;
  }
  if (distance <= large) return;
  for (std::uint64_t power = 1; power <= distance / 10;) {
    power *= 10;
    if (to(distance % power) || to(distance / power)) return;
  }
  find_smallest(distance, to);
}

void lower_equal_integers(Shrinker& shrinker, SpanIndex span) {
  constexpr Wide near = 16;
  for (const Wide gap : {Wide{0}, near}) {
    const Lowering first(shrinker, span);
    if (!first || first.number().distance() <= 4 * gap) return;
    std::vector<Number> others = first.later();
    std::erase_if(others, [&](const Number& other) {
      return magnitude(other.value - first.number().value) > gap;
    });
    if (others.empty()) continue;
    first.together_with(others);
    // The integer just before this one in the order has the other sign: 0, 1, -1, 2, -2.
    const Wide value = first.number().value;
    if (gap == 0 && shrinker.best().get() == &first.trace())
      first.to_value_with(value < 0 ? -value : 1 - value, others);
  }
}

void lower_integer_pairs(Shrinker& shrinker, SpanIndex span) {
  for (std::size_t which = 0; which < pair_reach; ++which) {
    const Lowering first(shrinker, span);
    if (!first) return;
    const std::vector<Number> others = first.later(pair_reach);
    if (which >= others.size()) return;
    const Number& other = others[which];
    if (other.distance() > 0 && (other.value < 0) == (first.number().value < 0)) {
      first.together_with({other});
    }
  }
}

void lower_proportional_integers(Shrinker& shrinker, SpanIndex span) {
  const Lowering first(shrinker, span);
  if (!first) return;
  const Trace& trace = first.trace();
  std::vector<Number> all = {first.number()};
  for (const Number& other : first.partners(pair_reach)) {
    all.push_back(other);
    if (lower_in_proportion(shrinker, trace, {first.number(), other}) ||
        (all.size() > 2 && lower_in_proportion(shrinker, trace, all))) {
      return;
    }
  }
}

void lower_tied_integers(Shrinker& shrinker, SpanIndex span) {
  constexpr std::size_t reach = 2;
  constexpr int most_guesses = 6;
  const Lowering first(shrinker, span);
  if (!first) return;
  const Trace& trace = first.trace();
  const Number& a = first.number();
  for (const Number& b : first.partners(reach)) {
    const auto [least, greatest] = std::minmax({magnitude(a.value), magnitude(b.value)});
    if (least < 2 || greatest <= tiny_integer) continue;
    const auto to = [&](Wide new_a, Wide new_b) {
      return b.fits(new_b) && shrinker.attempt(trace, {set_number(trace, a.span, new_a),
                                                       set_number(trace, b.span, new_b)});
    };
    for (Wide slope = 2; slope <= most_guesses; ++slope) {
      if (slide(shrinker, trace, {a, b}, {a.value < 0 ? -1 : 1, b.value < 0 ? -slope : slope}))
        return;
    }
    if (magnitude(a.value) <=
        std::numeric_limits<std::int64_t>::max() / std::max<Wide>(magnitude(b.value), 1)) {
      const Wide product = a.value * b.value;
      for (Wide distance = 0; distance < std::min<Wide>(a.distance(), most_guesses); ++distance) {
        const Wide factor = a.at(distance);
        if (factor == 0) continue;
        // Rounded away from zero, for a product that must pass a bound.
        const Wide other = (magnitude(product) - 1) / magnitude(factor) + 1;
        if (to(factor, b.value < 0 ? -other : other)) return;
      }
    }
    lower_from(a.distance(), [&](std::uint64_t distance) {
      return to(a.at(distance), a.at(distance) ^ a.value ^ b.value);
    });
    if (shrinker.best().get() != &trace) return;
  }
}

void move_value(Shrinker& shrinker, SpanIndex span) {
  const Lowering from(shrinker, span);
  if (!from) return;
  for (const Number& to : from.later(pair_reach)) {
    if (from.trace()[to.span].node->type != from.trace()[span].node->type) continue;
    if (move_value_to(shrinker, from, to)) return move_value(shrinker, span);
  }
}

}  // namespace fgen::detail
