// Picks, from a stream of candidates, the few that together cover the most paths.
#pragma once

#include <array>
#include <functional>

#include "corpora/seed_paths.hpp"

namespace fgen::detail {

class SeedPicker {
 public:
  explicit SeedPicker(std::size_t count) : count_(count) {}

  /// Whether a candidate could be picked. Most of a long stream bring no path that is new for their
  /// size, and need not be kept.
  bool wants(std::size_t size, std::span<const PathId> paths) const;
  /// Favoured candidates are picked before all others.
  void add(std::string file, std::size_t size, std::span<const PathId> paths, bool favoured);

  /// The files, best first. Every other pick goes to the next size class in turn; the rest go to
  /// whichever candidate adds most. Once `late` holds, the picks are made with no more weighing.
  std::vector<std::string> pick(const std::function<bool()>& late);

 private:
  static constexpr std::size_t size_classes = 16;
  struct Candidate {
    std::string file;
    std::vector<PathId> paths;
    bool favoured;
  };
  class Cover;

  std::size_t count_;
  std::array<std::vector<Candidate>, size_classes> classes_;
  /// For each path, a bit for each size class that has it.
  std::vector<std::uint16_t> seen_ = std::vector<std::uint16_t>(path_ids);
  /// All false between calls.
  std::vector<bool> marked_ = std::vector<bool>(path_ids);
  std::size_t bytes_ = 0;
};

}  // namespace fgen::detail
