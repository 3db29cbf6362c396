#include "fgen/edits/constants.hpp"

#include <algorithm>

#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

/// Comparisons never stop coming, so in a full list a new item takes the place of another.
template <class T, class Item>
void add_bounded(std::vector<T>& all, const Item& item, std::uint64_t hash) {
  constexpr std::size_t most = 512;
  if (std::find(all.begin(), all.end(), item) != all.end()) return;
  (all.size() < most ? all.emplace_back() : all[hash % most]) = item;
}

}  // namespace

void Constants::add_word(Source source, std::string_view word) {
  std::vector<std::string>& words = words_[static_cast<std::size_t>(source)];
  if (source == Source::Comparisons) return add_bounded(words, word, hash_bytes(word));
  words.emplace_back(word);
}

void Constants::add_integer(std::uint64_t value) { add_bounded(integers_, value, mix(0, value)); }

const std::string* Constants::word(Random& random) const {
  const std::vector<std::string>* picked = &words_[0];
  std::size_t sources = 0;
  for (const std::vector<std::string>& words : words_) {
    if (!words.empty() && random.one_in(++sources)) picked = &words;
  }
  return any_of(*picked, random);
}

}  // namespace fgen::detail
