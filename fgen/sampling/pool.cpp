#include "fgen/sampling/pool.hpp"

#include <algorithm>
#include <bit>

namespace fgen::detail {
namespace {

constexpr std::size_t shelf_bytes = 1 << 20;

/// Rounds up to three significant bits.
std::size_t slot_for(std::size_t size) {
  const std::size_t step = std::max<std::size_t>(std::bit_floor(size) / 4, 1);
  return std::max<std::size_t>((size + step - 1) & ~(step - 1), 1);
}

}  // namespace

void Pool::add(std::string_view choices) {
  const std::size_t slot = slot_for(choices.size());
  auto shelf = std::find_if(shelves_.begin(), shelves_.end(),
                            [&](const Shelf& known) { return known.slot == slot; });
  if (shelf == shelves_.end()) {
    shelf = shelves_.insert(shelf, Shelf{slot});
    bandit_.add_arm();
  }
  std::size_t index = shelf->entries.size();
  if (shelf->bytes.size() < shelf_bytes) {
    shelf->entries.emplace_back();
    shelf->bytes.append(slot, '\0');
  } else {
    index = shelf->replaced++ % index;
  }
  shelf->entries[index] = {static_cast<std::uint32_t>(choices.size()), 0};
  choices.copy(&shelf->bytes[index * slot], slot);
}

std::string_view Pool::pick(Random& random) {
  picked_ = bandit_.pick(random);
  Shelf& shelf = shelves_[picked_];
  std::size_t best = random.below(shelf.entries.size());
  for (int rival = 0; rival < 3 && shelf.entries[best].uses > 0; ++rival) {
    const std::size_t other = random.below(shelf.entries.size());
    if (shelf.entries[other].uses < shelf.entries[best].uses) best = other;
  }
  ++shelf.entries[best].uses;
  return shelf[best];
}

std::string_view Pool::pick_small(Random& random) const {
  const Shelf& first = shelves_[random.below(shelves_.size())];
  const Shelf& second = shelves_[random.below(shelves_.size())];
  const Shelf& shelf = first.slot < second.slot ? first : second;
  return shelf[random.below(shelf.entries.size())];
}

}  // namespace fgen::detail
