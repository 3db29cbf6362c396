#pragma once

#include "fgen/core/enumerator.hpp"
#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// Lists a small language in full, depth first, so that the sampler knows when it has all of it.
/// It gives up for good at the first sign that the language is large.
class Enumeration : public Strategy {
 public:
  explicit Enumeration(Source& source) : source_(source) {}
  Proposal propose(std::string& out) override;
  bool exhausted() const override { return exhausted_; }

 private:
  Source& source_;
  Enumerator enumerator_;
  /// By depth: how many sequences there would be if every branch were like the current one.
  std::vector<double> breadths_;
  bool gave_up_ = false;
  bool exhausted_ = false;
};

}  // namespace fgen::detail
