#include <cmath>
#include <cstdlib>
#include <limits>

#include "fgen/core/leaf.hpp"
#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// digits * 10^exponent, correctly rounded.
double decimal(std::uint64_t digits, int exponent) {
  return std::strtod((std::to_string(digits) + "e" + std::to_string(exponent)).c_str(), nullptr);
}

/// Lowers some float leaves that hold one value.
class FloatSearch {
 public:
  FloatSearch(Shrinker& shrinker, std::vector<SpanIndex> spans)
      : shrinker_(shrinker),
        trace_(shrinker.best()),
        spans_(std::move(spans)),
        node_(*(*trace_)[spans_[0]].node),
        value_(float_at(*trace_, spans_[0])) {}

  void run() {
    if (to(float_value(node_, simplest_float(node_))) || to(1) || to(-1)) return;
    if (std::isnan(value_)) to(std::numeric_limits<double>::quiet_NaN());
    if (std::isnan(value_)) to(std::numeric_limits<double>::infinity());
    if (std::signbit(value_)) to(-value_);
    if (std::isinf(value_)) {
      to_magnitude(node_.width == 4 ? std::numeric_limits<float>::max()
                                    : std::numeric_limits<double>::max());
    }
    if (std::isfinite(value_) && value_ != 0 && !lower_whole()) lower_digits();
  }

 private:
  bool to(double value) {
    Changes changes;
    for (const SpanIndex span : spans_) {
      const Node& node = *(*trace_)[span].node;
      if (!float_fits(node, float_bits(node, value))) return false;
      append_float(node, float_bits(node, value),
                   changes.emplace_back(set_span(*trace_, span, {})).piece);
    }
    if (!shrinker_.attempt(*trace_, std::move(changes))) return false;
    value_ = value;
    return true;
  }
  bool to_magnitude(double magnitude) { return to(std::copysign(magnitude, value_)); }

  bool lower_whole() {
    const double largest = node_.width == 4 ? 0x1p24 : 0x1p53;
    const double size = std::abs(value_);
    const bool whole = size == std::floor(size) && size <= largest;
    if (!whole && !to_magnitude(std::min(std::floor(size), largest)) &&
        !to_magnitude(std::min(std::ceil(size), largest))) {
      return false;
    }
    lower_from(static_cast<std::uint64_t>(std::abs(value_)),
               [&](std::uint64_t n) { return to_magnitude(static_cast<double>(n)); });
    return true;
  }

  /// Rounds to as few digits as it can, then lowers the exponent and those digits.
  void lower_digits() {
    int exponent = static_cast<int>(std::floor(std::log10(std::abs(value_))));
    for (int count = 1; count <= 17; ++count, --exponent) {
      const auto digits = static_cast<std::uint64_t>(std::abs(value_) / std::pow(10.0L, exponent));
      for (const std::uint64_t rounded : {digits, digits + 1}) {
        const double candidate = decimal(rounded, exponent);
        const bool same = float_bits(node_, candidate) == float_bits(node_, std::abs(value_));
        if (same || to_magnitude(candidate)) return lower_decimal(rounded, exponent);
      }
    }
  }

  void lower_decimal(std::uint64_t digits, int exponent) {
    // A negative exponent is left as it is: 1e-9 is no easier to read than 1e-3.
    if (exponent > 0) {
      exponent -= static_cast<int>(find_largest(static_cast<std::uint64_t>(exponent), [&](auto n) {
        return to_magnitude(decimal(digits, exponent - static_cast<int>(n)));
      }));
    }
    lower_from(digits, [&](std::uint64_t n) { return to_magnitude(decimal(n, exponent)); });
  }

  Shrinker& shrinker_;
  Snapshot trace_;
  std::vector<SpanIndex> spans_;
  const Node& node_;
  double value_;
};

}  // namespace

void lower_float(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  if (!is_kind(*trace, span, Kind::Float)) return;
  std::vector<SpanIndex> equal;
  for (SpanIndex i = span; i < trace->size(); ++i) {
    if (is_kind(*trace, i, Kind::Float) && float_at(*trace, i) == float_at(*trace, span)) {
      equal.push_back(i);
    }
  }
  if (equal.size() > 1) FloatSearch(shrinker, equal).run();
  if (is_kind(*shrinker.best(), span, Kind::Float)) FloatSearch(shrinker, {span}).run();
}

}  // namespace fgen::detail
