#include "fgen/sampling/rarity.hpp"

#include <cmath>

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"

namespace fgen::detail {

float Rarity::measure(const Trace& trace, std::uint32_t increment) {
  lineages_.resize(trace.size());
  float sum = 0;
  std::size_t choices = 0;
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Span& span = trace[i];
    const Node& node = *span.node;
    const Lineage above = span.parent == no_span ? Lineage{} : lineages_[span.parent];
    lineages_[i] = above;
    if (node.kind > Kind::Repeat || !is_narrow(node)) continue;
    // The levels of an unrolled recursion count as one.
    const std::uint64_t chooser = node.labelled ? node.labels.size() : node.fingerprint;
    const std::uint64_t label = static_cast<std::uint8_t>(trace.choices()[span.begin]);
    const std::uint64_t own = chooser << 9 | label << 1 | (i == span.parent + 1 ? 1 : 0);
    lineages_[i] = {own, mix(above.own, own)};
    std::uint32_t& count = counts_[mix(above.with_parent, own) & (counts_.size() - 1)];
    count += increment;
    sum += 1 / std::sqrt(static_cast<float>(count) + 1);
    ++choices;
  }
  total_ += increment * choices;
  return choices == 0 ? 1
                      : sum * std::sqrt(static_cast<float>(total_)) / static_cast<float>(choices);
}

}  // namespace fgen::detail
