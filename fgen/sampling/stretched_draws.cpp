#include "fgen/sampling/stretched_draws.hpp"

#include <algorithm>

#include <fgen/detail/interpreters.hpp>
#include "fgen/edits/stretch.hpp"

namespace fgen::detail {

std::size_t size_for_draws(const Node& root) {
  constexpr std::size_t least = 4096;
  constexpr std::size_t without_maximum = 8192;
  return std::clamp(size_for_bounds(root, without_maximum), least, root.min_size + ample_room);
}

bool may_stretch(const Node& root) { return !root.steered && root.shape->kind != Kind::Derived; }

Stretcher::Stretcher(const Node& root, std::size_t max_size)
    : root_(root), max_size_(std::min(max_size, size_for_draws(root))) {}

bool Stretcher::stretch(std::string& choices, Random& random) {
  // A bind may bring in a distribution that the root does not show.
  if (choices.size() >= max_size_ || !trace_.scan(root_, choices) || trace_.has(Kind::Steer)) {
    return false;
  }
  Edit edit{trace_, trace_, random, buffers_};
  edit.reach = max_size_ - choices.size();
  for (int attempt = 0; attempt < 4; ++attempt) {
    // The edit may have moved later choices past a size budget, or a bind's head to another tail.
    if (stretch_draw(edit) && mend(root_, buffers_.out, buffers_.piece) &&
        buffers_.piece.size() <= max_size_) {
      choices.swap(buffers_.piece);
      return true;
    }
  }
  return false;
}

void stretch_at_times(const Node& root, const Random& random, std::string& choices) {
  // A stream of its own, so that the draws that follow are the same either way.
  Random own(Random(random).next());
  if (own.one_in(16) && may_stretch(root)) Stretcher(root, no_max).stretch(choices, own);
}

}  // namespace fgen::detail
