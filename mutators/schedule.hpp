// Which edit to try next, and how many in a row, learned from what their runs reached.
#pragma once

#include <optional>
#include <vector>

#include "fgen/edits/bandit.hpp"
#include "fgen/edits/table.hpp"

namespace fgen::detail {

class Schedule {
 public:
  struct Counts {
    std::uint64_t tried = 0;
    std::uint64_t produced = 0;
    /// Runs that reached something new.
    std::uint64_t found = 0;
  };

  /// It draws the operators whose needs are among `features`. `only` lists operators, with commas
  /// between: those to use, or each after a '-', those to leave out. Empty means all. Throws Error
  /// for an unknown name.
  Schedule(unsigned features, std::string_view only);

  /// Whether the operator applies, and has not been left out.
  bool uses(std::size_t op) const { return used_[op]; }
  /// An index into operator_table, counted as tried. Empty if no operator applies.
  std::optional<std::size_t> pick(bool has_donor, Random& random);
  void tried(std::size_t op) { ++counts_[op].tried; }
  /// The next output is to be made by 2 to the power of this many edits. It is 0 without feedback.
  unsigned pick_boldness(Random& random);

  /// Whether the chain of outputs that begins now is to start from fgen's own pool of files, in
  /// place of the engine's file. With `must` it always is. It is false without feedback.
  bool pick_pool(Random& random, bool must = false);

  /// The operator has a share in the next output.
  void produced(std::size_t op);
  /// That output's run was worth this much, and cost that much. Nothing happens if no
  /// output awaits its run.
  void credit(double worth, double cost);

  const Counts& counts(std::size_t op) const { return counts_[op]; }

 private:
  static constexpr Bandit::Temper temper{
      .imagined = 4, .least = 0.125, .most = 4, .memory = 400, .round = 512};
  /// On a large target, one or two edits may pay several times as well as the rest.
  Bandit operators_{{.imagined = 4,
                     .least = 0.125,
                     .most = 64,
                     .memory = 1000,
                     .round = 128,
                     .leans_after = 100}};
  Bandit boldness_{temper};
  Bandit sources_{temper};
  bool has_feedback_;
  std::array<bool, operator_table.size()> used_{};
  /// Whether any operator can be drawn, without and with a donor.
  bool can_draw_[2] = {};
  std::size_t drawable_ = 0;
  std::array<Counts, operator_table.size()> counts_{};
  /// Of the output that awaits its run.
  SmallVector<std::uint8_t, 32> makers_;
  std::optional<unsigned> picked_boldness_;
  bool from_pool_ = false;
};

}  // namespace fgen::detail
