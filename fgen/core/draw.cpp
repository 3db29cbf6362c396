#include "fgen/core/draw.hpp"

#include <bit>
#include <cmath>
#include <limits>

#include "fgen/core/boost.hpp"
#include "fgen/core/leaf.hpp"

namespace fgen::detail {
namespace {

template <class T, std::size_t N>
T any_of(const T (&values)[N], Random& random) {
  return values[random.below(N)];
}

/// A likely troublemaker, which may lie outside the range.
std::uint64_t notable_integer(const Node& node, Random& random) {
  const auto bits = static_cast<std::uint64_t>(std::bit_width(node.max - node.min));
  std::uint64_t magnitude = 0;
  switch (random.below(6)) {
    case 0:
      return any_of({node.min, node.max, node.min, node.max, node.min + 1, node.max - 1}, random);
    case 1:
      magnitude = std::uint64_t{1} << random.below(bits);
      magnitude += random.below(3) - 1;
      break;
    case 2: magnitude = random.below(3); break;
    case 3: magnitude = random.below(17); break;
    default:
      magnitude = random.next();
      magnitude >>= 63 - random.below(bits);
      break;
  }
  const std::uint64_t origin = simplest_integer(node);
  const bool down = origin == node.max || (origin != node.min && random.one_in(2));
  return down ? origin - magnitude : origin + magnitude;
}

template <class Float>
double edge_float(const Node& node, Random& random) {
  using Of = std::numeric_limits<Float>;
  if (random.one_in(4)) return random.one_in(2) ? float_min(node) : float_max(node);
  const double edge = any_of<Float>({0, 0, 1, 0.5, Of::min(), Of::denorm_min(), Of::max(),
                                     Of::epsilon(), Of::infinity(), Of::quiet_NaN()},
                                    random);
  return random.one_in(2) ? edge : -edge;
}

char32_t draw_character(Alphabet alphabet, bool plain, Random& random) {
  if (plain || alphabet == Alphabet::Printable) {
    return static_cast<char32_t>(random.one_in(2) ? 'a' + random.below(26)
                                                  : ' ' + random.below(95));
  }
  if (alphabet != Alphabet::Utf8) {
    if (random.one_in(8)) return 0;
    return static_cast<char32_t>(random.below(alphabet == Alphabet::Ascii ? 0x80 : 0x100));
  }
  if (random.one_in(8)) {
    return any_of<char32_t>(
        {0, 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xe000, 0xfeff, 0xffff, 0x10000, 0x10ffff}, random);
  }
  const auto bound = any_of<std::uint64_t>({0x80, 0x80, 0x800, 0x10000, 0x110000}, random);
  const auto code = static_cast<char32_t>(random.below(bound));
  return code >= 0xd800 && code <= 0xdfff ? 0xfffd : code;
}

template <class Text>
void add_characters(Alphabet alphabet, std::size_t bytes, Random& random, Text& text) {
  const std::size_t length = text.size() + bytes;
  std::string character;
  const bool plain = random.one_in(2);
  while (text.size() < length) {
    const char32_t code = draw_character(alphabet, plain, random);
    character.clear();
    if (alphabet == Alphabet::Utf8) {
      append_utf8(code, character);
    } else {
      character += static_cast<char>(code);
    }
    if (text.size() + character.size() > length) continue;
    for (const char byte : character) text.push_back(byte);
  }
}

void draw_bytes(const Node& node, Random& random, std::size_t room, std::string& out) {
  if (std::string own; node.draw_text(random, own)) return append_bytes(own, out);
  std::size_t length = node.min;
  while (length < node.max && length + 1 < room && random.unit() < node.more) ++length;

  SmallVector<char, 256> text;
  add_characters(node.alphabet, length, random, text);
  append_bytes({text.data(), text.size()}, out);
}

}  // namespace

void append_characters(Alphabet alphabet, std::size_t bytes, Random& random, std::string& text) {
  add_characters(alphabet, bytes, random, text);
}

std::uint64_t draw_integer(const Node& node, Random& random) {
  if (!is_narrow(node) && !random.one_in(4)) {
    const std::uint64_t value = notable_integer(node, random);
    if (integer_fits(node, value)) return value;
  }
  const std::uint64_t values = node.max - node.min + 1;
  return node.min + (values == 0 ? random.next() : random.below(values));
}

std::uint64_t draw_float(const Node& node, Random& random) {
  std::uint64_t bits = 0;
  switch (random.below(4)) {
    case 0:
      bits = float_bits(node, node.width == 4 ? edge_float<float>(node, random)
                                              : edge_float<double>(node, random));
      break;
    case 1: {
      const double whole = static_cast<double>(random.below(257)) - 128;
      bits = float_bits(node, whole / any_of({1.0, 1.0, 2.0, 10.0}, random));
      break;
    }
    default: bits = random.next() >> (64 - 8 * node.width); break;
  }
  const double width = float_max(node) - float_min(node);
  const bool spread = std::isfinite(width) && width < 1e30;
  if (spread && (!float_fits(node, bits) || random.one_in(2))) {
    bits = float_bits(node, std::fma(random.unit(), width, float_min(node)));
  }
  return fit_float(node, bits);
}

void draw_leaf(const Node& node, Random& random, std::size_t room, std::string& out) {
  switch (node.kind) {
    case Kind::Integer: return append_integer(node, draw_integer(node, random), out);
    case Kind::Float: return append_float(node, draw_float(node, random), out);
    default: return draw_bytes(node, random, room, out);
  }
}

std::size_t pick_weighted(std::span<const WeightedChoice> next, Random& random) {
  double total = 0;
  for (const WeightedChoice& choice : next) total += choice.weight > 0 ? choice.weight : 0;
  double point = random.unit() * total;
  std::size_t picked = next.size();
  for (std::size_t i = 0; i < next.size() && point >= 0; ++i) {
    if (!(next[i].weight > 0)) continue;
    picked = i;
    point -= next[i].weight;
  }
  return picked;
}

}  // namespace fgen::detail
