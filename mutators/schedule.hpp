// Which edit to try next, learned from which ones find coverage.
#pragma once

#include <optional>
#include <vector>

#include "fgen/edits/bandit.hpp"
#include "fgen/edits/table.hpp"

namespace fgen::detail {

/// An engine does not tell a mutator what was interesting. But an output that comes back later as
/// an input must have been kept in the corpus, so the schedule remembers who made recent outputs.
class Schedule {
 public:
  struct Counts {
    std::uint64_t tried = 0;
    std::uint64_t produced = 0;
    std::uint64_t kept = 0;
  };

  /// It draws the operators whose needs are among `features`. `only` lists operators, with commas
  /// between: those to use, or each after a '-', those to leave out. Empty means all. Throws Error
  /// for an unknown name.
  Schedule(unsigned features, std::string_view only);

  /// An index into operator_table, counted as tried. Empty if no operator applies.
  std::optional<std::size_t> pick(bool has_donor, Random& random);
  void tried(std::size_t op) { ++counts_[op].tried; }

  /// Whether a file with this hash was produced lately.
  bool is_recent(std::uint64_t hash) const { return recent_[slot(hash)] >> 8 == tag(hash); }
  void produced(std::size_t op, std::uint64_t hash);
  /// The engine offers this file from its corpus.
  void offered(std::uint64_t hash);

  const Counts& counts(std::size_t op) const { return counts_[op]; }

 private:
  static constexpr std::size_t slots = std::size_t{1} << 16;
  static std::size_t slot(std::uint64_t hash) { return hash % slots; }
  static std::uint32_t tag(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash >> 40) | 1;
  }

  Bandit bandit_{{.imagined = 4, .least = 0.25, .most = 4, .memory = 400, .round = 512}};
  /// Whether any operator can be drawn, without and with a donor.
  bool can_draw_[2] = {};
  std::array<Counts, operator_table.size()> counts_{};
  /// For each slot: the tag of a file's hash, and in the low byte the operator that made the file.
  std::vector<std::uint32_t> recent_;
};

}  // namespace fgen::detail
