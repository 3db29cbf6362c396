#include "fgen/sampling/draws.hpp"

#include <bit>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/sampling/choice_model.hpp"

namespace fgen::detail {
namespace {

Proposal drawn_if(bool written) { return written ? Proposal::Drawn : Proposal::None; }

}  // namespace

std::size_t draw_room(std::size_t most, Random& random) {
  const std::size_t scale = std::size_t{1} << random.below(std::bit_width(most));
  return scale + random.below(scale);
}

Proposal PlainDraws::propose(std::string& out) {
  return drawn_if(source_.draw(out, source_.max_size));
}

Proposal SmallDraws::propose(std::string& out) {
  const Node& root = *source_.root;
  if (!std::exchange(first_, false)) {
    return drawn_if(source_.draw(out, root.min_size + 2 * draw_room(32, source_.random)));
  }
  out.clear();
  Writer shortest(out, nullptr, source_.fixed);
  shortest.watch(source_.before_call);
  return shortest.write(root) ? Proposal::Made : Proposal::None;
}

void SkewedDraws::Skew::weigh(const Node& at, std::string_view /*history*/,
                              std::span<WeightedChoice> next) const {
  const std::uint64_t context = mix(salt, hash_of_choices(at));
  for (WeightedChoice& choice : next) {
    const std::uint64_t doublings =
        mix(context, static_cast<std::uint8_t>(choice.label)) % steepness;
    choice.weight *= static_cast<double>(std::uint64_t{1} << doublings);
  }
}

Proposal SkewedDraws::propose(std::string& out) {
  Random& random = source_.random;
  skew_.salt = random.next();
  skew_.steepness = std::uint64_t{4} << random.below(5);
  const std::size_t room = source_.root->min_size + 8 * draw_room(room_ / 16, random);
  return drawn_if(source_.draw(out, room, {}, &skew_));
}

Proposal ResumedDraws::propose(std::string& out) {
  return drawn_if(source_.draw(out, source_.max_size, prefix_));
}

void ResumedDraws::report(std::string_view choices, const Outcome& outcome) {
  // The prefix may rule out every valid rest.
  constexpr std::size_t most_tries = 4096;
  if (outcome.valid || ++tries_ == most_tries) {
    prefix_.clear();
    tries_ = 0;
  } else if (outcome.called) {
    if (outcome.rejected_at > prefix_.size()) tries_ = 0;
    prefix_ = choices.substr(0, outcome.rejected_at);
  }
}

}  // namespace fgen::detail
