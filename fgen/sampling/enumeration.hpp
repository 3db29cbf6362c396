#pragma once

#include "fgen/core/cursor.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// Lists a small language in full, depth first, so that the sampler knows when it has all of it.
/// It gives up for good at the first sign that the language is large.
class Enumeration : public Strategy {
 public:
  explicit Enumeration(Source& source) : source_(source) {}
  Proposal propose(std::string& out) override;
  bool exhausted() const override { return started_ && !gave_up_ && path_.empty(); }

 private:
  struct Step {
    Cursor cursor;
    std::string choice;
    /// How many sequences there would be if every branch so far were like this one.
    double breadth;
  };
  Proposal enter(Cursor cursor, double breadth, std::string& out);

  Source& source_;
  std::vector<Step> path_;
  bool started_ = false;
  bool gave_up_ = false;
};

}  // namespace fgen::detail
