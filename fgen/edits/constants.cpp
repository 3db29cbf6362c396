#include "fgen/edits/constants.hpp"

#include <algorithm>

#include "fgen/core/environment.hpp"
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
  if (source == Source::Binary) add_name(word);
}

void Constants::add_dictionary_names() {
  for (const std::string& entry : words_[static_cast<std::size_t>(Source::Dictionary)]) {
    for (const std::string& part : split(entry, " .:(),;=")) add_name(part);
  }
}

void Constants::add_name(std::string_view word) {
  const auto is_letter = [](char c) {
    return c == '_' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  const auto fits = [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || marks_.find(c) != std::string::npos;
  };
  if (word.size() > 1 && word.size() <= 32 && names_.size() < most_names && is_letter(word[0]) &&
      std::all_of(word.begin(), word.end(), fits) &&
      name_indices_.emplace(hash_bytes(word), names_.size()).second) {
    names_.emplace_back(word);
  }
}

std::optional<std::uint32_t> Constants::name_index(std::string_view word) const {
  const auto found = word.size() > 1 ? name_indices_.find(hash_bytes(word)) : name_indices_.end();
  return found != name_indices_.end() ? std::optional(found->second) : std::nullopt;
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
