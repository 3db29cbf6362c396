// For each edge that has been reached, the file of least size times cost that reached it. An edit
// of such a file is quick to run, and likely to land in the part that matters.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <fgen/random.hpp>
#include "fgen/core/feedback.hpp"

namespace fgen::detail {

/// What is known of a file besides its edges.
struct Merits {
  /// The cost of its run, where a typical one costs 1.
  double slowness = 1;
  bool works = true;
  bool is_trimmed = false;
};

class EdgePool {
 public:
  struct Novelty {
    std::uint32_t edges = 0;
    /// Known edges that were taken much more or less often than in any run before.
    std::uint32_t counts = 0;
    bool operator==(const Novelty&) const = default;
  };

  EdgePool();

  Novelty add(std::string_view file, std::span<const Hit> edges, const Merits& merits = {});

  std::size_t edges() const { return reached_.size(); }

  // A file is good until the next call of any function here.

  /// The file of an edge, more likely of one that few runs have reached. With `working`, it
  /// is also much more likely to be one that works.
  std::optional<std::string_view> pick(Random& random, bool working = false);
  /// The file of the edge that is being trimmed for, which any shorter run of that edge replaces.
  std::optional<std::string_view> trimming() const;
  /// Goes on to a rare edge whose file has not been trimmed. False if none is found quickly.
  bool trim_another(Random& random);

 private:
  struct Edge {
    /// Where its file is in `files_`.
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
    std::uint32_t runs = 0;
    /// That of its file, in eighths, and at least one of them.
    std::uint16_t slowness = 0;
    /// A bit for each order of magnitude of its count.
    std::uint8_t counts = 0;
    bool works : 1 = false;
    bool is_trimmed : 1 = false;
  };

  std::string_view file_of(const Edge& edge) const {
    return edge.size == 0 ? "" : std::string_view(files_).substr(edge.offset, edge.size);
  }
  std::uint32_t rare_edge(Random& random, bool working);
  void compact();

  std::vector<Edge> edges_;
  std::vector<std::uint32_t> reached_;
  std::optional<std::uint32_t> trimming_;
  bool has_untrimmed_ = false;
  /// The files, end to end, among others that no edge needs any more.
  std::string files_;
  std::size_t compacted_size_ = 0;
};

}  // namespace fgen::detail
