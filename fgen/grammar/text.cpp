#include "fgen/grammar/text.hpp"

#include <algorithm>
#include <cstdio>
#include <fgen/error.hpp>

namespace fgen::detail::grammar {
namespace {

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;
};

// A grammar is mostly ASCII, so even without a byte order mark its zero bytes tell its encoding:
// "g\0r\0" is little-endian UTF-16.
Encoding encoding_of(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  if (bytes.size() < 4) return {};
  if (bytes.substr(1, 3) == "\0\0\0"sv) return {4, false};
  if (bytes[1] == 0 && bytes[3] == 0) return {2, false};
  if (bytes[0] == 0 && bytes[2] == 0) return {2, true};
  return {};
}

std::string from_wide(std::string_view bytes, Encoding encoding) {
  std::string out;
  char32_t high = 0;
  for (std::size_t at = 0; at + encoding.width <= bytes.size(); at += encoding.width) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < encoding.width; ++i) {
      const std::size_t byte = encoding.big_endian ? i : encoding.width - 1 - i;
      unit = unit << 8 | static_cast<unsigned char>(bytes[at + byte]);
    }
    if (unit >= 0xD800 && unit < 0xDC00) {
      high = unit;
      continue;
    }
    if (unit >= 0xDC00 && unit < 0xE000) {
      unit = high == 0 ? replacement_character : 0x10000 + ((high & 0x3FF) << 10) + (unit & 0x3FF);
    }
    high = 0;
    append_utf8(unit > last_code_point ? replacement_character : unit, out);
  }
  return out;
}

// Bytes that are not UTF-8 are taken for Latin-1.
std::string from_narrow(std::string_view bytes) {
  std::string out;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t start = at;
    const char32_t c = decode_utf8(bytes, at);
    append_utf8(at == start + 1 ? static_cast<unsigned char>(bytes[start]) : c, out);
  }
  return out;
}

}  // namespace

int hex_value(char c) {
  if (is_digit(c)) return c - '0';
  const int lower = c | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

std::string normalize_text(std::string_view bytes) {
  const Encoding encoding = encoding_of(bytes);
  const std::string text = encoding.width == 1 ? from_narrow(bytes) : from_wide(bytes, encoding);
  std::string out;
  std::size_t at = 0;
  while (text.compare(at, 3, byte_order_mark) == 0) at += 3;
  for (; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    out += text[at] == '\r' ? '\n' : text[at];
  }
  if (out.ends_with('\x1A')) out.pop_back();  // DOS's end-of-file mark
  return out;
}

std::string wide_encoding_of(std::string_view bytes) {
  const std::size_t width = encoding_of(bytes).width;
  return width == 1 ? "" : "UTF-" + std::to_string(8 * width);
}

Position position_of(std::string_view text, std::size_t offset) {
  Position position;
  for (const char c : text.substr(0, offset)) {
    if (c == '\n') {
      position = {position.line + 1, 1};
    } else if ((c & 0xC0) != 0x80) {
      ++position.column;
    }
  }
  return position;
}

std::string Place::describe(const std::string& message) const {
  if (source == nullptr) return message;
  const Position position = position_of(source->text, offset);
  return source->name + ":" + std::to_string(position.line) + ":" +
         std::to_string(position.column) + ": " + message;
}

void Place::fail(const std::string& message) const { throw Error(describe(message)); }

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string out = "'";
  std::size_t at = 0;
  while (at < std::min(text.size(), longest)) {
    const char32_t c = decode_utf8(text, at);
    c >= ' ' && c != 0x7F ? append_utf8(c, out) : append_hex_escape(c, out);
  }
  return out + (at < text.size() ? "...'" : "'");
}

std::string explain_invisible(std::string_view text) {
  struct Invisible {
    char32_t first;
    char32_t last;
    const char* name;
  };
  static constexpr Invisible invisibles[] = {
      {0, 0, "a null character"},
      {1, 8, "a control character"},
      {0xB, 0xC, "a control character"},
      {0xE, 0x1F, "a control character"},
      {0x7F, 0x9F, "a control character"},
      {0xA0, 0xA0, "a no-break space"},
      {0xAD, 0xAD, "a soft hyphen"},
      {0x2000, 0x200A, "a typographic space"},
      {0x200B, 0x200B, "a zero-width space"},
      {0x200C, 0x200D, "a zero-width joiner or non-joiner"},
      {0x200E, 0x200F, "a direction mark"},
      {0x2028, 0x2029, "a line or paragraph separator"},
      {0x202A, 0x202E, "a direction mark"},
      {0x202F, 0x202F, "a narrow no-break space"},
      {0x205F, 0x206F, "an invisible character"},
      {0x3000, 0x3000, "an ideographic space"},
      {0xFE00, 0xFE0F, "a variation selector"},
      {0xFEFF, 0xFEFF, "a byte order mark"},
  };
  char code[16];
  for (std::size_t at = 0; at < text.size();) {
    if (utf8_length(text.substr(at)) == 0) {
      std::snprintf(code, sizeof code, "0x%02X", static_cast<unsigned char>(text[at]));
      return " (the byte " + std::string(code) + " is not UTF-8)";
    }
    const char32_t c = decode_utf8(text, at);
    for (const Invisible& invisible : invisibles) {
      if (c < invisible.first || c > invisible.last) continue;
      std::snprintf(code, sizeof code, "U+%04X", static_cast<unsigned>(c));
      return " (" + std::string(code) + ", " + invisible.name + ")";
    }
  }
  return {};
}

std::string_view margin_of(std::string_view text) {
  return text.substr(0, text.find_first_not_of(" \t\f"));
}

std::uint32_t width_of(std::string_view margin) {
  constexpr std::uint32_t tab = 8;
  std::uint32_t width = 0;
  for (const char c : margin)
    width = c == ' ' ? width + 1 : c == '\t' ? (width / tab + 1) * tab : 0;
  return width;
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (is_upper(c)) c += 'a' - 'A';
  }
  return out;
}

std::string upper_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) {
    if (is_lower(c)) c -= 'a' - 'A';
  }
  return out;
}

std::size_t shared_prefix(std::string_view a, std::string_view b) {
  return std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
}

bool TextCursor::take(std::string_view word) {
  if (!sees(word)) return false;
  at_ += word.size();
  return true;
}

char32_t TextCursor::next() {
  if (at_end()) place().fail("the text ends too early. Is it cut short?");
  return decode_utf8(text_, at_);
}

std::string_view TextCursor::until(std::string_view end, const std::string& missing) {
  const std::size_t found_at = text_.find(end, at_);
  if (found_at == std::string_view::npos) place().fail(missing);
  const std::string_view before = text_.substr(at_, found_at - at_);
  at_ = found_at + end.size();
  return before;
}

char32_t TextCursor::hex(int digits) {
  char32_t value = 0;
  for (int i = 0; i < digits; ++i, ++at_) {
    if (hex_value(peek()) < 0) {
      place().fail("found " + found() + " in an escape. Write " + std::to_string(digits) +
                   " hexadecimal digits.");
    }
    value = value << 4 | hex_value(peek());
  }
  return value;
}

char32_t TextCursor::unicode_escape() {
  if (!take("{")) return hex(4);
  const Place start = place();
  char32_t value = hex(1);
  while (value <= last_code_point && hex_value(peek()) >= 0) value = value << 4 | hex(1);
  if (value > last_code_point || !take("}")) {
    start.fail("this escape is no code point. Write \\u{0} to \\u{10FFFF}.");
  }
  return value;
}

std::string TextCursor::found() const {
  if (at_end()) return "the end";
  std::size_t end = at_;
  decode_utf8(text_, end);
  return quote(text_.substr(at_, end - at_));
}

}  // namespace fgen::detail::grammar
