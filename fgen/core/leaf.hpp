// The values of Integer, Float and Bytes leaves: how they are stored, and which are simplest.
#pragma once

#include <fgen/detail/reader.hpp>
#include "fgen/core/utf8.hpp"

namespace fgen::detail {

/// A length below this is stored in one byte; a longer one as long_length and four more.
inline constexpr std::size_t short_lengths = 255 - digit_bias;
inline constexpr std::uint8_t long_length = 255;

/// Whether the node's choices are few enough to list, each as one byte.
inline bool is_narrow(const Node& node) {
  return !node.is_leaf() || (node.kind == Kind::Integer && node.max - node.min < 255);
}

inline bool integer_fits(const Node& node, std::uint64_t value) {
  return value - node.min <= node.max - node.min;
}
/// The value nearest zero.
std::uint64_t simplest_integer(const Node& node);
void append_integer(const Node& node, std::uint64_t value, std::string& out);

/// The labels that choose an enumerator or a message's field by its number; docs/format.md
/// specifies them. None is the start of another.
std::string labels_of_number(std::int64_t number, bool is_signed);
/// A number from 0 to below this has one label: itself plus digit_bias.
inline constexpr std::uint64_t one_label_numbers = 200;

double float_value(const Node& node, std::uint64_t bits);
std::uint64_t float_bits(const Node& node, double value);
double float_min(const Node& node);
double float_max(const Node& node);
bool float_fits(const Node& node, std::uint64_t bits);
/// The bits themselves if they fit, or else those of some value in range.
std::uint64_t fit_float(const Node& node, std::uint64_t bits);
/// The bits of the value nearest zero.
std::uint64_t simplest_float(const Node& node);
void append_float(const Node& node, std::uint64_t bits, std::string& out);

bool bytes_fit(const Node& node, std::string_view text);
/// Cuts or pads the text to the node's bounds and replaces what is outside its alphabet.
void fit_bytes(const Node& node, std::string& text);
/// What a Bytes leaf is padded with.
char simplest_byte(const Node& node);
void append_bytes(std::string_view text, std::string& out);
/// The text in a well-formed choice of a Bytes leaf, without its length.
inline std::string_view stored_text(std::string_view choice) {
  return choice.substr(static_cast<std::uint8_t>(choice[0]) == long_length ? 5 : 1);
}

}  // namespace fgen::detail
