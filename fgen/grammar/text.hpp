// The text of grammar files: decoding it, reading through it, and naming places in it for errors.
#pragma once

#include <algorithm>

#include "fgen/core/utf8.hpp"

namespace fgen::detail::grammar {

// Converts UTF-8, UTF-16, UTF-32 or Latin-1 to UTF-8 with "\n" line ends and no byte order mark.
std::string normalize_text(std::string_view bytes);

// "UTF-16" or "UTF-32" if the bytes look like that, and otherwise empty.
std::string wide_encoding_of(std::string_view bytes);
inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// A line and a column, both counted from 1; columns count code points.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;
};
Position position_of(std::string_view text, std::size_t offset);

// A grammar file, or a regular expression.
struct Source {
  std::string name;
  std::string text;
};

// A place in a source, which must outlive it.
struct Place {
  const Source* source = nullptr;
  std::size_t offset = 0;

  // "file:line:column: message"
  std::string describe(const std::string& message) const;
  [[noreturn]] void fail(const std::string& message) const;
};

// 'text', shortened and with control characters escaped, for messages.
std::string quote(std::string_view text);
// As in " (U+00A0, a no-break space)", for the first character of the text that cannot be seen or
// is not UTF-8. Empty if there is none.
std::string explain_invisible(std::string_view text);

// A reading position in a source, with what every notation's reader needs.
class TextCursor {
 public:
  explicit TextCursor(const Source& source) : source_(&source), text_(source.text) {}

  bool at_end() const { return at_ >= text_.size(); }
  Place place() const { return {source_, at_}; }
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  bool sees(std::string_view word) const { return text_.substr(at_).starts_with(word); }
  bool take(std::string_view word);
  char32_t next();
  // Moves past the bytes for which `fits` holds, and returns them.
  template <class Fits>
  std::string_view take_while(const Fits& fits) {
    const std::size_t begin = at_;
    while (!at_end() && fits(text_[at_])) ++at_;
    return text_.substr(begin, at_ - begin);
  }
  std::string_view rest() const { return text_.substr(at_); }
  void skip(std::size_t bytes) { at_ += std::min(bytes, text_.size() - at_); }
  // Moves past the next `end`, and returns what came before it. Fails with `missing` if none does.
  std::string_view until(std::string_view end, const std::string& missing);
  // Reads exactly `digits` hexadecimal digits.
  char32_t hex(int digits);
  // Reads the XXXX or {X...} that follows \u.
  char32_t unicode_escape();
  // The next character, or "the end", for messages.
  std::string found() const;

 private:
  const Source* source_;
  std::string_view text_;
  std::size_t at_ = 0;
};

inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
inline bool is_lower(char32_t c) { return c >= 'a' && c <= 'z'; }
inline bool is_upper(char32_t c) { return c >= 'A' && c <= 'Z'; }
inline bool is_letter(char32_t c) { return is_lower(c) || is_upper(c); }
inline bool is_space(char32_t c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_blank(char32_t c) { return c == ' ' || c == '\t'; }
// -1 if it is no hexadecimal digit.
int hex_value(char c);
// The offset at which the line that holds `at` starts.
inline std::size_t line_start(std::string_view text, std::size_t at) {
  return text.substr(0, at).find_last_of("\r\n") + 1;
}
// The spaces and tabs that start the text, and the column that they reach, from 0.
std::string_view margin_of(std::string_view text);
std::uint32_t width_of(std::string_view margin);
// These two change only ASCII letters.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
// How many bytes at the start of `a` and `b` are the same.
std::size_t shared_prefix(std::string_view a, std::string_view b);

}  // namespace fgen::detail::grammar
