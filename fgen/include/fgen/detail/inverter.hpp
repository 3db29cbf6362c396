#pragma once

#include <fgen/detail/node.hpp>

namespace fgen::detail {

/// Collects choices while a generator runs backward. A write is false if its value does not fit.
struct Inverter {
  bool integer(const Node& node, std::uint64_t value);
  bool float_bits(const Node& node, std::uint64_t bits);
  bool bytes(const Node& node, std::string_view text);
  /// Notes a node that cannot run backward, and returns false.
  bool lacks_inverse(const Node& node);

  std::string out;
  int depth = 0;
  /// The innermost named node being written.
  const Node* within = nullptr;
  /// Describes the first node that had no inverse.
  std::string missing;
};

}  // namespace fgen::detail
