#include "fgen/sampling/variety.hpp"

#include <bitset>

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"

namespace fgen::detail {

std::size_t variety_of(const Trace& trace) {
  // Two parts that share a bit count as one, which is close enough.
  std::bitset<1 << 15> met;
  std::size_t variety = 0;
  const auto count = [&](std::uint64_t hash) {
    variety += met[hash % met.size()] ? 1 : 16;
    met.set(hash % met.size());
  };
  for (const Span& span : trace.spans()) {
    const std::uint64_t field = mix(span.node->min, span.node->max);
    count(hash_bytes(trace.choices(span), field));
    if (span.node->kind != Kind::Bytes) continue;
    for (const char character : stored_text(trace.choices(span))) {
      count(mix(field, static_cast<std::uint8_t>(character)));
    }
  }
  return variety;
}

}  // namespace fgen::detail
