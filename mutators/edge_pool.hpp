// For each edge that has been reached, the file of least size times cost that reached it. An edit
// of such a file is quick to run, and likely to land in the part that matters.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <fgen/random.hpp>
#include "fgen/core/feedback.hpp"

namespace fgen::detail {

class EdgePool {
 public:
  struct Novelty {
    std::uint32_t edges = 0;
    /// Known edges that were taken much more or less often than in any run before.
    std::uint32_t counts = 0;
    bool operator==(const Novelty&) const = default;
  };

  EdgePool();

  /// Takes in a run, which cost `slowness` times as much as a typical one.
  Novelty add(std::string_view file, std::span<const Hit> edges, double slowness = 1);

  // A file is good until the next call of any function here.

  /// The file of an edge, more likely of one that few runs have reached.
  std::optional<std::string_view> pick(Random& random);
  /// The file of a new edge, for the caller to run a shorter one. It is given again until that has
  /// lost the edge a few times in a row.
  std::optional<std::string_view> next_to_trim();

 private:
  struct Edge {
    /// Where its file is in `files_`.
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
    std::uint32_t runs = 0;
    /// That of its file, rounded, and at least 1.
    std::uint16_t slowness = 0;
    /// A bit for each order of magnitude of its count.
    std::uint8_t counts = 0;
  };
  struct Trim {
    std::uint32_t edge;
    std::uint32_t size;
    int failures = 0;
  };

  std::string_view file_of(const Edge& edge) const {
    return edge.size == 0 ? "" : std::string_view(files_).substr(edge.offset, edge.size);
  }
  void compact();

  std::vector<Edge> edges_;
  std::vector<std::uint32_t> reached_;
  /// The newest is last.
  std::vector<Trim> trims_;
  /// The files, end to end, among others that no edge needs any more.
  std::string files_;
  std::size_t compacted_size_ = 0;
};

}  // namespace fgen::detail
