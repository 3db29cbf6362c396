#include <fgen/print.hpp>

#include <charconv>

namespace fgen {
namespace {

template <class Float>
std::string shortest_text(Float value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

}  // namespace

std::string quoted(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : bytes) {
    const auto byte = static_cast<std::uint8_t>(c);
    if (c == '"' || c == '\\' || (c == '?' && text.back() == '?')) {
      text += {'\\', c};
    } else if (c == '\n' || c == '\t') {
      text += c == '\n' ? "\\n" : "\\t";
    } else if (byte < ' ' || byte > '~') {
      // Octal, since a hexadecimal escape would swallow a digit that follows it.
      text += '\\';
      for (const int shift : {6, 3, 0}) text += static_cast<char>('0' + ((byte >> shift) & 7));
    } else {
      text += c;
    }
  }
  return text + '"';
}

std::string detail::float_text(float value) { return shortest_text(value); }
std::string detail::float_text(double value) { return shortest_text(value); }

std::string_view detail::short_name(std::string_view type) {
  const std::size_t scope = type.rfind("::", type.find('<'));
  return scope == std::string_view::npos ? type : type.substr(scope + 2);
}

}  // namespace fgen
