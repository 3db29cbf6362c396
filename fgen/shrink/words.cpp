#include "fgen/shrink/words.hpp"

#include <algorithm>
#include <unordered_set>

namespace fgen::detail {

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto end = text.begin();;) {
    const auto begin = std::find_if(end, text.end(), is_word_byte);
    if (begin == text.end()) return words;
    end = std::find_if_not(begin, text.end(), is_word_byte);
    words.emplace_back(begin, end);
  }
}

std::string with_word(std::string_view text, std::string_view from, std::string_view to) {
  std::string out;
  const char* copied = text.data();
  for (const std::string_view word : words_in(text)) {
    if (word != from) continue;
    out.append(copied, word.data()).append(to);
    copied = word.data() + word.size();
  }
  return out.append(copied, text.data() + text.size());
}

std::size_t ink_of(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), is_blank_byte);
}

std::size_t weight_of_text(std::string_view text) {
  constexpr std::size_t most_words = 256;
  std::unordered_set<std::string_view> distinct;
  for (const std::string_view word : words_in(text.substr(0, 16 * most_words))) {
    if (distinct.size() + 1 < most_words) distinct.insert(word);
  }
  return ink_of(text) * most_words + distinct.size();
}

}  // namespace fgen::detail
