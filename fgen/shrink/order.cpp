#include "fgen/shrink/order.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <tuple>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

struct TextOrder {
  TextOrder() {
    for (int i = 0; i < 256; ++i) {
      const auto byte = static_cast<char>(' ' + i);
      if (i < 0x60 && bytes.find(byte) == std::string::npos) bytes += byte;
    }
    for (int i = 0; i < 256; ++i) {
      if (i < ' ' || i >= 0x80) bytes += static_cast<char>(i);
    }
    for (std::size_t i = 0; i < bytes.size(); ++i) ranks[static_cast<std::uint8_t>(bytes[i])] = i;
  }
  std::string bytes = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  std::array<std::size_t, 256> ranks{};
};

const TextOrder& text_order() {
  static const TextOrder order;
  return order;
}

/// 0 for a whole number that is stored exactly, and otherwise its significant digits.
std::uint64_t float_class(const Node& node, double value) {
  constexpr std::uint64_t infinite = 100;
  if (!std::isfinite(value)) return infinite + (std::isnan(value) ? 1 : 0);
  if (value == std::trunc(value) && std::abs(value) <= (node.width == 4 ? 0x1p24 : 0x1p53))
    return 0;
  char text[32];
  const auto format = std::chars_format::scientific;
  char* end = node.width == 4
                  ? std::to_chars(text, text + 32, std::abs(static_cast<float>(value)), format).ptr
                  : std::to_chars(text, text + 32, std::abs(value), format).ptr;
  return static_cast<std::uint64_t>(std::find(text, end, 'e') - text);
}

bool is_raw(const Node& leaf) { return leaf.alphabet == Alphabet::Any && leaf.type != nullptr; }

void add_text(const Node& leaf, std::string_view text, Complexity& out) {
  out.choices += text.size();
  out.ranks.push_back(text.size());
  for (const char byte : text) out.ranks.push_back(rank_of_byte(leaf, byte));
}

void add_choices(const Trace& trace, SpanIndex index, Complexity& out) {
  const Node& node = *trace[index].node;
  switch (node.kind) {
    case Kind::Integer: {
      const Number number = number_at(trace, index);
      out.ranks.push_back(number.distance());
      out.ranks.push_back(number.value < 0 ? 1 : 0);
      break;
    }
    case Kind::Float: {
      const double value = float_at(trace, index);
      out.ranks.push_back(float_class(node, value));
      out.ranks.push_back(std::rotl(std::bit_cast<std::uint64_t>(value), 1));
      break;
    }
    case Kind::Bytes: add_text(node, text_at(trace, index), out); break;
    case Kind::Derived: add_text(node, trace.choices(trace[index]), out); break;
    case Kind::Select: out.ranks.push_back(alternative_at(trace, index)); break;
    case Kind::Repeat:
      out.ranks.push_back(count_children(trace, index));
      out.choices += out.ranks.back();
      break;
    default: return;
  }
  ++out.choices;
}

}  // namespace

bool Complexity::operator<(const Complexity& other) const {
  return std::tie(weight, choices, ranks) < std::tie(other.weight, other.choices, other.ranks);
}

void measure(const Trace& trace, SpanIndex span, Complexity& out) {
  out.choices = 0;
  out.ranks.clear();
  for (SpanIndex i = span; i < trace[span].after; ++i) add_choices(trace, i, out);
}

char byte_of_rank(const Node& leaf, std::size_t rank) {
  return is_raw(leaf) ? static_cast<char>(rank) : text_order().bytes[rank];
}

std::size_t rank_of_byte(const Node& leaf, char byte) {
  const auto code = static_cast<std::uint8_t>(byte);
  return is_raw(leaf) ? code : text_order().ranks[code];
}

}  // namespace fgen::detail
