// Reading and writing UTF-8, and showing the bytes that cannot be printed.
#pragma once

#include <string>
#include <string_view>

namespace fgen::detail {

inline constexpr char32_t last_code_point = 0x10FFFF;
inline constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(char32_t code, std::string& out);
/// Appends the byte as \xNN.
void append_hex_escape(unsigned char byte, std::string& out);
/// The length of the well-formed character that starts the text, or 0. The text is not empty.
std::size_t utf8_length(std::string_view text);
/// The part of decode_utf8 that ASCII never needs.
char32_t decode_multibyte(std::string_view text, std::size_t& at);

/// Reads the code point at `at` and moves `at` past it. A byte that starts no well-formed character
/// is read alone, as U+FFFD. ANTLR does the same.
inline char32_t decode_utf8(std::string_view text, std::size_t& at) {
  return (text[at] & 0x80) != 0 ? decode_multibyte(text, at) : static_cast<char32_t>(text[at++]);
}

}  // namespace fgen::detail
