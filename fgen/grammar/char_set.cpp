#include "fgen/grammar/char_set.hpp"

#include <algorithm>

namespace fgen::detail::grammar {

void CharSet::add(char32_t first, char32_t last) {
  const auto begin = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](Range range) { return range.last + 1 < first; });
  auto end = begin;
  for (; end != ranges_.end() && end->first <= last + 1; ++end) {
    first = std::min(first, end->first);
    last = std::max(last, end->last);
  }
  ranges_.insert(ranges_.erase(begin, end), {first, last});
}

void CharSet::add(const CharSet& other) {
  for (const Range range : other.ranges_) add(range.first, range.last);
}

void CharSet::add(char32_t first, char32_t last, bool either_case) {
  add(first, last);
  if (!either_case) return;
  const Range lower{to_lower(first), to_lower(last)};
  const Range upper{to_upper(first), to_upper(last)};
  const bool same_case = (lower.first == first) == (lower.last == last);
  if (same_case && lower.first <= lower.last &&
      lower.last - lower.first == upper.last - upper.first) {
    add(lower.first, lower.last);
    add(upper.first, upper.last);
  }
}

CharSet CharSet::complement() const {
  CharSet out;
  char32_t next = 0;
  for (const Range range : ranges_) {
    if (range.first > next) out.ranges_.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= last_code_point) out.ranges_.push_back({next, last_code_point});
  return out;
}

CharSet CharSet::intersection(const CharSet& other) const {
  CharSet outside = complement();
  outside.add(other.complement());
  return outside.complement();
}

bool CharSet::contains(char32_t c) const {
  const auto found = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](Range range) { return range.last < c; });
  return found != ranges_.end() && found->first <= c;
}

std::size_t CharSet::size() const {
  std::size_t count = 0;
  for (const Range range : ranges_) count += range.last - range.first + 1;
  return count;
}

char32_t CharSet::at(std::size_t index) const {
  auto range = ranges_.begin();
  for (; index > range->last - range->first; ++range) index -= range->last - range->first + 1;
  return range->first + index;
}

const CharSet& scalar_values() {
  static const CharSet values = CharSet(0xD800, 0xDFFF).complement();
  return values;
}

std::uint32_t oddness(char32_t c) {
  const auto rank = [c]() -> std::uint32_t {
    if (is_lower(c)) return 0;
    if (is_digit(c)) return 1;
    if (is_upper(c)) return 2;
    if (c >= ' ' && c < 0x7F) return 3;
    if (c == '\n') return 4;
    if (c == '\t' || c == '\r') return 5;
    return c > 0xA0 ? 6 : c != 0 ? 7 : 8;
  };
  return rank() << 24 | c;
}

}  // namespace fgen::detail::grammar
