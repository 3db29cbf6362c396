#include "mutators/trimmer.hpp"

#include <algorithm>
#include <bit>

#include "fgen/core/hash.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {

bool Trimmer::next(Edit& edit) {
  constexpr std::size_t most_cuts = 24;
  const Trace& input = edit.input;
  const auto total = static_cast<double>(input.choices().size());
  Cut best;
  std::uint64_t best_hash = 0;
  // A smaller cut is not worth its run.
  double best_merit = std::max(0.06 * total, 3.0);
  // `gain` of the bytes go. The more those are, the likelier it is that the edge needs one.
  const auto offer = [&](const Cut& cut, std::size_t gain) {
    const auto bytes = static_cast<double>(gain);
    const double merit = bytes * (1 - 0.9 * bytes / total);
    if (merit <= best_merit) return;
    // Nested spans often hold the same tokens, and differ only by a few labels.
    const std::uint64_t hash = hash_bytes(input.choices().substr(cut.begin, cut.end - cut.begin),
                                          cut.how == Cut::Hoist ? gain : 0);
    if (std::find(tried_.begin(), tried_.end(), hash) != tried_.end()) return;
    best = cut;
    best_hash = hash;
    best_merit = merit;
  };
  for (SpanIndex i = 0; i < input.size(); ++i) {
    const Span& span = input[i];
    const Node& node = *span.node;
    if (node.is_leaf() || node.kind == Kind::Pure) {
      if (node.kind == Kind::Bytes && span.size() > 2 * node.min + 8)
        offer({i, span.begin, span.end, Cut::Halve}, span.size() / 2);
      continue;
    }
    if (node.kind == Kind::Repeat) {
      if (span.size() <= best_merit) continue;
      const Items items(input, i);
      for (std::size_t run = std::bit_ceil(items.size()); run > 0; run /= 2) {
        for (std::size_t last = items.size(); last > 0; last -= std::min(last, run)) {
          const std::size_t first = last - std::min(last, run);
          const auto begin = static_cast<std::uint32_t>(items.offset(first));
          const auto end = static_cast<std::uint32_t>(items.offset(last));
          if (items.can_remove(first, last)) offer({i, begin, end}, end - begin);
        }
      }
      continue;
    }
    if (node.kind == Kind::Select && input.choices()[span.begin] != node.labels[node.shortest])
      offer({i, span.begin, span.end, Cut::Collapse}, span.size() - node.min_size);
    if (!node.unbounded) continue;
    SpanIndex above = span.parent;
    while (above != no_span && !akin(*input[above].node, node)) above = input[above].parent;
    if (above != no_span && node.kind == Kind::Select) {
      offer({above, input[above].begin, input[above].end, Cut::Hoist, i},
            input[above].size() - span.size());
    }
  }
  if (best.within == no_span || tried_.size() >= most_cuts) return false;
  tried_.push_back(best_hash);

  const Span& span = input[best.within];
  std::string& piece = edit.buffers.piece;
  piece.clear();
  Transplanter transplanter = edit.transplanter(input, best.begin, nullptr);
  if (best.how == Cut::Halve) {
    std::string& text = edit.buffers.text.assign(text_at(input, best.within));
    text.erase(edit.random.below(text.size() / 2 + 1), text.size() / 2);
    append_fitted(*span.node, text, piece);
  }
  if (best.how == Cut::Collapse && !transplanter.siblings(*span.node, span.depth, 0, 0))
    return false;
  if (best.how == Cut::Hoist && !transplanter.span(*span.node, span.depth, best.kept)) return false;
  return edit.commit(best.within, best.begin, best.end);
}

}  // namespace fgen::detail
