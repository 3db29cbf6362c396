// The random values of leaves.
#pragma once

#include <fgen/detail/node.hpp>
#include <fgen/random.hpp>

namespace fgen::detail {

std::uint64_t draw_integer(const Node& node, Random& random);
/// The IEEE bits.
std::uint64_t draw_float(const Node& node, Random& random);
/// Appends a random choice of the leaf. A string stays within `room` bytes if its minimum allows.
void draw_leaf(const Node& node, Random& random, std::size_t room, std::string& out);
/// Appends random characters that take exactly this many bytes.
void append_characters(Alphabet alphabet, std::size_t bytes, Random& random, std::string& text);

/// A random index into `next`, by its weights, or its size if no weight is above 0.
std::size_t pick_weighted(std::span<const WeightedChoice> next, Random& random);

}  // namespace fgen::detail
