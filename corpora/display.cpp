#include "corpora/display.hpp"

#include <fgen/print.hpp>
#include "fgen/core/leaf.hpp"

namespace fgen::detail {

std::string escape_controls(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const auto byte = static_cast<std::uint8_t>(text[0]);
    const bool low = (byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7f;
    const bool high = length == 2 && byte == 0xc2 && static_cast<std::uint8_t>(text[1]) < 0xa0;
    if (length == 0 || low || high) {
      append_hex_escape(byte, safe);
      text.remove_prefix(1);
    } else {
      safe += text.substr(0, length);
      text.remove_prefix(length);
    }
  }
  return safe;
}

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=@%:,./";
  if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos)
    return std::string(word);
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text + "'";
}

std::string choices_line(const Subject& subject, std::string_view file) {
  return "choices: " + fgen::quoted(subject.choices_of(file)) + "\n";
}

std::string value_lines(const Subject& subject, std::string_view file) {
  const std::optional<std::string> value = subject.show(file);
  if (!value) return "value:   none, since a `where` rejects it\n";
  std::string text = "value:   ";
  for (const char c : escape_controls(*value)) {
    text += c;
    if (c == '\n') text.append(label_width, ' ');
  }
  if (value->ends_with('\n')) text.erase(text.rfind('\n'));
  return text + "\n";
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace fgen::detail
