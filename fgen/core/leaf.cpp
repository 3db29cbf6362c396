#include "fgen/core/leaf.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include <fgen/detail/inverter.hpp>
#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

void append_little_endian(std::uint64_t value, std::size_t width, std::string& out) {
  out.append(reinterpret_cast<const char*>(&value), width);
}

/// With loads that overlap, since the end of a loop over a short text would be mispredicted.
bool is_ascii(std::string_view text) {
  const std::size_t size = text.size();
  std::uint64_t bits = 0;
  if (size >= 4) {
    for (const std::size_t at : {std::size_t{0}, (size - 4) / 2, size - 4})
      bits |= load<std::uint32_t>(&text[at]);
    for (std::size_t at = 4; size > 12 && at + 8 <= size; at += 4)
      bits |= load<std::uint64_t>(&text[at]);
  } else if (size > 0) {
    bits = static_cast<std::uint8_t>(text[0] | text[size / 2] | text[size - 1]);
  }
  return (bits & 0x8080808080808080) == 0;
}

/// The length of the character of the alphabet that starts the text, or 0.
std::size_t character_length(Alphabet alphabet, std::string_view text) {
  const auto byte = static_cast<std::uint8_t>(text[0]);
  switch (alphabet) {
    case Alphabet::Any: return text.size();
    case Alphabet::Ascii: return byte < 0x80 ? 1 : 0;
    case Alphabet::Printable: return byte >= ' ' && byte <= '~' ? 1 : 0;
    case Alphabet::Utf8: return utf8_length(text);
  }
  return 0;
}

}  // namespace

std::uint64_t simplest_integer(const Node& node) {
  if (integer_fits(node, 0)) return 0;
  return node.is_signed && static_cast<std::int64_t>(node.max) < 0 ? node.max : node.min;
}

void append_integer(const Node& node, std::uint64_t value, std::string& out) {
  if (node.width == 1) {
    out += static_cast<char>(value + digit_bias);
  } else {
    append_little_endian(value, node.width, out);
  }
}

std::string labels_of_number(std::int64_t number, bool is_signed) {
  const auto bits = static_cast<std::uint64_t>(number);
  if (bits < one_label_numbers) return {static_cast<char>(bits + digit_bias)};
  return (is_signed && number < 0 ? std::to_string(number) : "+" + std::to_string(bits)) + ";";
}

double float_value(const Node& node, std::uint64_t bits) {
  return node.width == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                         : std::bit_cast<double>(bits);
}

std::uint64_t float_bits(const Node& node, double value) {
  return node.width == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                         : std::bit_cast<std::uint64_t>(value);
}

double float_min(const Node& node) { return std::bit_cast<double>(node.min); }
double float_max(const Node& node) { return std::bit_cast<double>(node.max); }

bool float_fits(const Node& node, std::uint64_t bits) {
  const double value = float_value(node, bits);
  return node.non_finite || (value >= float_min(node) && value <= float_max(node));
}

std::uint64_t fit_float(const Node& node, std::uint64_t bits) {
  if (float_fits(node, bits)) return bits;
  const double value = float_value(node, bits);
  if (std::isnan(value)) return simplest_float(node);
  return float_bits(node, std::clamp(value, float_min(node), float_max(node)));
}

std::uint64_t simplest_float(const Node& node) {
  return float_bits(node, std::clamp(0.0, float_min(node), float_max(node)));
}

void append_float(const Node& node, std::uint64_t bits, std::string& out) {
  append_little_endian(bits, node.width, out);
}

bool bytes_fit(const Node& node, std::string_view text) {
  if (text.size() < node.min || text.size() > node.max) return false;
  if (node.alphabet == Alphabet::Utf8 && is_ascii(text)) return true;
  while (!text.empty()) {
    const std::size_t length = character_length(node.alphabet, text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

void fit_bytes(const Node& node, std::string& text) {
  text.resize(std::clamp<std::size_t>(text.size(), node.min, node.max), simplest_byte(node));
  for (std::size_t i = 0; i < text.size();) {
    const std::size_t length = character_length(node.alphabet, std::string_view(text).substr(i));
    if (length == 0) text[i] = static_cast<char>(' ' + static_cast<std::uint8_t>(text[i]) % 95);
    i += std::max<std::size_t>(length, 1);
  }
}

char simplest_byte(const Node& node) { return node.alphabet == Alphabet::Any ? '\0' : 'a'; }

void append_bytes(std::string_view text, std::string& out) {
  if (text.size() < short_lengths) {
    out += static_cast<char>(text.size() + digit_bias);
  } else {
    out += static_cast<char>(long_length);
    append_little_endian(text.size(), 4, out);
  }
  out += text;
}

}  // namespace fgen::detail
