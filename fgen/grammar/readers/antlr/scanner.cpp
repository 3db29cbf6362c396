#include "fgen/grammar/readers/antlr/scanner.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_name_byte(char c) { return is_letter(c) || is_digit(c) || c == '_' || (c & 0x80) != 0; }

// Takes an invisible character that editors and web pages leave behind: a no-break space, a
// zero-width space or a byte order mark.
bool take_odd_space(TextCursor& cursor) {
  return (cursor.peek() & 0x80) != 0 &&
         (cursor.take("\xC2\xA0") || cursor.take("\xE2\x80\x8B") || cursor.take("\xEF\xBB\xBF"));
}

std::string take_name(TextCursor& cursor) {
  std::string name;
  while (is_name_byte(cursor.peek()) && !take_odd_space(cursor)) append_utf8(cursor.next(), name);
  return name;
}

}  // namespace

TextCursor& AntlrScanner::skip_blanks() {
  while (true) {
    if (is_space(cursor_.peek())) {
      cursor_.next();
    } else if (cursor_.peek() == '/' && cursor_.take("//")) {
      while (!cursor_.at_end() && cursor_.peek() != '\n') cursor_.next();
    } else if (cursor_.peek() == '/' && cursor_.take("/*")) {
      cursor_.until("*/", "this comment has no end. Add '*/'.");
    } else if (!take_odd_space(cursor_)) {
      return cursor_;
    }
  }
}

void AntlrScanner::expect(std::string_view symbol, const std::string& purpose) {
  if (!take(symbol)) fail_expecting(quote(symbol) + " " + purpose);
}

void AntlrScanner::fail_expecting(const std::string& what) {
  const Place here = place();
  const std::string found = sees_name() ? quote(take_name(cursor_)) : cursor_.found();
  here.fail("found " + found + ", but expected " + what + ".");
}

bool AntlrScanner::sees_name() { return is_name_byte(skip_blanks().peek()); }

bool AntlrScanner::take_word(std::string_view word, std::string_view then) {
  if (!sees(word)) return false;
  const TextCursor before = cursor_;
  if (take_name(cursor_) == word && sees(then)) return true;
  cursor_ = before;
  return false;
}

bool AntlrScanner::take_modifier(std::string_view word) {
  const TextCursor before = cursor_;
  if (take_word(word) && sees_name()) return true;
  cursor_ = before;
  return false;
}

std::string AntlrScanner::name(const std::string& what) {
  if (!sees_name()) fail_expecting(what);
  return take_name(cursor_);
}

char32_t AntlrScanner::character(Place opening) {
  if (cursor_.at_end() || cursor_.peek() == '\n') {
    opening.fail("this literal or set is still open at the end of its line. Close it.");
  }
  if (!cursor_.take("\\")) return cursor_.next();
  switch (const char32_t c = cursor_.next()) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'b': return '\b';
    case 'f': return '\f';
    case 'u': return cursor_.unicode_escape();
    default: return c;
  }
}

std::u32string AntlrScanner::literal() {
  const Place opening = place();
  expect("'", "to open a literal");
  std::u32string text;
  while (!cursor_.take("'")) {
    const char32_t c = character(opening);
    // A surrogate pair is one code point.
    if (!text.empty() && text.back() >> 10 == 0xD800 >> 10 && c >> 10 == 0xDC00 >> 10) {
      text.back() = 0x10000 + ((text.back() & 0x3FF) << 10) + (c & 0x3FF);
    } else {
      text += c;
    }
  }
  return text;
}

CharSet AntlrScanner::char_set(bool either_case) {
  const Place opening = place();
  expect("[", "to open a set");
  CharSet set;
  while (!cursor_.take("]")) {
    if (cursor_.take("\\p")) {
      set.add(read_unicode_property(cursor_));
      continue;
    }
    if (cursor_.take("\\P")) {
      set.add(read_unicode_property(cursor_).complement());
      continue;
    }
    const Place start = cursor_.place();
    const char32_t first = character(opening);
    const char32_t last = !cursor_.sees("-]") && cursor_.take("-") ? character(opening) : first;
    if (last < first) start.fail("this range runs backwards. Swap its ends, or write '\\-'.");
    set.add(first, last, either_case);
  }
  return set;
}

// Skips the rest of a string within an action. A quote that does not close on its line is taken for
// an apostrophe, as in a Python comment, and nothing is skipped.
void AntlrScanner::skip_quoted(char32_t mark) {
  constexpr int longest = 1000;
  TextCursor ahead = cursor_;
  for (int i = 0; i < longest && !ahead.at_end() && ahead.peek() != '\n'; ++i) {
    const char32_t c = ahead.next();
    if (c == '\\' && !ahead.at_end()) ahead.next();
    if (c == mark) {
      cursor_ = ahead;
      return;
    }
  }
}

void AntlrScanner::skip_code(char open, char close) {
  const Place opening = place();
  int depth = 0;
  do {
    if (open == '{') skip_blanks();
    if (cursor_.at_end()) opening.fail(std::string("this block has no end. Add '") + close + "'.");
    const char32_t c = cursor_.next();
    if (c == static_cast<char32_t>(open)) ++depth;
    if (c == static_cast<char32_t>(close)) --depth;
    if (c == '\\') cursor_.next();
    if (c == '"' || c == '\'') skip_quoted(c);
  } while (depth > 0);
}

void AntlrScanner::skip_past(std::string_view symbol) {
  while (!take(symbol)) {
    if (at_end()) fail_expecting(quote(symbol));
    if (sees("{")) {
      skip_code('{', '}');
    } else if (sees("'")) {
      literal();
    } else {
      cursor_.next();
    }
  }
}

}  // namespace fgen::detail::grammar
