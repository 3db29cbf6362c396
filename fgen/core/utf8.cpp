#include "fgen/core/utf8.hpp"

namespace fgen::detail {

void append_utf8(char32_t code, std::string& out) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xff80 >> following) | (code >> (6 * following)));
  while (following-- > 0) out += static_cast<char>(0x80 | ((code >> (6 * following)) & 0x3f));
}

void append_hex_escape(unsigned char byte, std::string& out) {
  out += {'\\', 'x', "0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
}

std::size_t utf8_length(std::string_view text) {
  std::size_t length = 0;
  return decode_utf8(text, length) == replacement_character && length == 1 ? 0 : length;
}

char32_t decode_multibyte(std::string_view text, std::size_t& at) {
  constexpr char32_t least[] = {0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[at++]);
  if (lead < 0xC2 || lead > 0xF4) return replacement_character;
  const std::size_t trailing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (at + trailing > text.size()) return replacement_character;
  char32_t c = lead & 0x3F >> trailing;
  for (std::size_t i = 0; i < trailing; ++i) {
    const auto byte = static_cast<unsigned char>(text[at + i]);
    if ((byte & 0xC0) != 0x80) return replacement_character;
    c = c << 6 | (byte & 0x3F);
  }
  if (c < least[trailing] || c > last_code_point || (c >= 0xD800 && c < 0xE000)) {
    return replacement_character;
  }
  at += trailing;
  return c;
}

}  // namespace fgen::detail
