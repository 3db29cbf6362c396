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

void Pool::add(std::string_view choices, float rarity) {
  ++added_;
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
  shelf->entries[index] = {static_cast<std::uint32_t>(choices.size()), 0, rarity};
  choices.copy(&shelf->bytes[index * slot], slot);
}

std::string_view Pool::pick(Random& random) {
  picked_ = bandit_.pick(random);
  Shelf& shelf = shelves_[picked_];
  // It takes the most appealing of some entries in a row, which are quick to read.
  const std::size_t rivals = is_large() ? 8 : 64;
  const std::size_t size = shelf.entries.size();
  std::size_t index = picked_entry_ = random.below(size);
  for (std::size_t left = std::min(rivals, size); left > 0; --left) {
    if (++index == size) index = 0;
    if (shelf.entries[index].appeal > shelf.entries[picked_entry_].appeal) picked_entry_ = index;
  }
  return shelf[picked_entry_];
}

void Pool::rate(float rarity) {
  Entry& entry = shelves_[picked_].entries[picked_entry_];
  entry.appeal = rarity / static_cast<float>(++entry.uses + 1);
}

bool Pool::is_full(std::size_t size) const {
  return std::any_of(shelves_.begin(), shelves_.end(), [slot = slot_for(size)](const Shelf& shelf) {
    return shelf.slot == slot && shelf.replaced > 0;
  });
}

std::string_view Pool::pick_any(Random& random) const {
  const Shelf& shelf = shelves_[random.below(shelves_.size())];
  return shelf[random.below(shelf.entries.size())];
}

std::string_view Pool::pick_small(Random& random) const {
  const Shelf& first = shelves_[random.below(shelves_.size())];
  const Shelf& second = shelves_[random.below(shelves_.size())];
  const Shelf& shelf = first.slot < second.slot ? first : second;
  return shelf[random.below(shelf.entries.size())];
}

}  // namespace fgen::detail
