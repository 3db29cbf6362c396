// Which operator to try next, learned from which ones find coverage.
#pragma once

#include "mutators/operator_table.hpp"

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

  /// `only` lists operators, with commas between: those to use, or each after a '-', those to
  /// leave out. Empty means all. Throws Error for an unknown name.
  Schedule(bool real_bytes, std::string_view only);

  /// An index into operator_table, counted as tried.
  std::size_t pick(bool has_donor, Random& random);
  void tried(std::size_t op) { ++counts_[op].tried; }
  /// Whether a file with this hash was produced lately.
  bool is_recent(std::uint64_t hash) const { return recent_[slot(hash)] >> 8 == tag(hash); }
  void produced(std::size_t op, std::uint64_t hash);
  /// The engine offers this file from its corpus.
  void offered(std::uint64_t hash);

  const Counts& counts(std::size_t op) const { return counts_[op]; }

 private:
  static constexpr std::size_t operators = operator_table.size();
  static constexpr std::size_t slots = std::size_t{1} << 16;
  static std::size_t slot(std::uint64_t hash) { return hash % slots; }
  static std::uint32_t tag(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash >> 40) | 1;
  }
  void learn();

  std::array<double, operators> prior_{};
  std::array<Counts, operators> counts_{};
  /// Outputs and those kept, fading with time.
  std::array<double, operators> recent_produced_{};
  std::array<double, operators> recent_kept_{};
  /// Operators in proportion to their weights, without and with a donor.
  std::array<std::array<std::uint8_t, 512>, 2> wheels_{};
  /// A tag of the hash, then the operator in the low byte.
  std::vector<std::uint32_t> recent_;
  std::uint64_t outputs_ = 0;
};

}  // namespace fgen::detail
