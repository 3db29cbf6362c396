#include "corpora/choice_cache.hpp"

#include <utility>

namespace fgen::detail {

std::string_view ChoiceCache::find(std::uint64_t hash, const std::function<std::string()>& parse) {
  if (const auto found = young_.find(hash); found != young_.end()) return found->second;
  constexpr std::size_t overhead = 96;
  std::string choices;
  if (auto entry = old_.extract(hash)) {
    choices = std::move(entry.mapped());
    old_size_ -= choices.capacity() + overhead;
  } else {
    choices = parse();
    choices.shrink_to_fit();
  }
  if (young_size_ > capacity_ / 2) {
    old_ = std::exchange(young_, {});
    old_size_ = std::exchange(young_size_, 0);
  }
  young_size_ += choices.capacity() + overhead;
  return young_.emplace(hash, std::move(choices)).first->second;
}

}  // namespace fgen::detail
