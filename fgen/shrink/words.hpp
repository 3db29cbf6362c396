// The words of a text in any language.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fgen::detail {

inline bool is_blank_byte(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_word_byte(char c) {
  const int lower = c | 0x20;
  return (lower >= 'a' && lower <= 'z') || (c >= '0' && c <= '9') || c == '_' || (c & 0x80) != 0;
}

/// Each longest run of letters, digits and underscores, in order.
std::vector<std::string_view> words_in(std::string_view text);
/// The text with `to` in place of each word `from`.
std::string with_word(std::string_view text, std::string_view from, std::string_view to);

/// How many bytes are not white space.
std::size_t ink_of(std::string_view text);
/// A ShrinkTask::weight that orders texts by their ink, and then by how many words differ.
std::size_t weight_of_text(std::string_view text);

}  // namespace fgen::detail
