#pragma once

#include "fgen/sampling/breeder.hpp"
#include "fgen/sampling/climb.hpp"

namespace fgen::detail {

/// Small values are the easiest to find and to edit, so a search for many values stays among them.
/// This takes one valid value and keeps each edit that leaves it valid and no less varied, until it
/// stops growing. A larger candidate that is rejected may be mended by a short climb.
class Growth : public Strategy {
 public:
  Growth(Source& source, Breeder& breeder, const std::vector<const Operator*>& edits);
  Proposal propose(std::string& out) override;
  void report(std::string_view choices, const Outcome& outcome) override;

 private:
  void start();
  /// Moves to a valid value, unless that loses variety. Returns the gain.
  std::size_t offer(std::string_view choices);

  Source& source_;
  Breeder& breeder_;
  std::vector<const Operator*> edits_;
  Bandit bandit_;
  std::size_t edit_ = 0;
  Climb mending_;

  /// The value, and the candidate.
  Trace traces_[2];
  std::size_t current_ = 0;
  std::size_t variety_ = 0;
  std::size_t most_bytes_ = 0;
  std::size_t patience_ = 0;
  std::size_t steps_left_ = 0;
};

}  // namespace fgen::detail
