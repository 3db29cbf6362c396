// What a seed covers: the paths of one, two and three choices that it takes in the generator.
#pragma once

#include <unordered_map>

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// A path by its hash, which is below `path_ids`. The two low bits hold its length.
using PathId = std::uint32_t;
inline constexpr std::size_t path_ids = 1 << 20;

/// A path leads from a choice to one inside it, by way of any small integers just before that.
/// A wide leaf counts by its order of magnitude, and a repeat by that of its length.
class PathFinder {
 public:
  /// With repeats, in no order. Good until the next call.
  const std::vector<PathId>& paths_of(const Trace& trace);

 private:
  /// The paths of one and two choices that the next child of a span continues.
  struct Lead {
    std::uint64_t one = 0;
    std::uint64_t two = 0;
    std::uint32_t children = 0;
    bool in_tail = false;
  };
  std::uint64_t identify(const Node& node, bool in_tail);

  /// In order of first sight, since addresses differ from run to run.
  std::unordered_map<const Node*, std::uint64_t> node_ids_;
  std::vector<Lead> leads_;
  std::vector<PathId> paths_;
};

}  // namespace fgen::detail
