// Strategies that draw whole values, and need none to start from.
#pragma once

#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// From 1 to about `most`, with each power of two equally likely.
std::size_t draw_room(std::size_t most, Random& random);

/// The generator's own distribution.
class PlainDraws : public Strategy {
 public:
  explicit PlainDraws(Source& source) : source_(source) {}
  Proposal propose(std::string& out) override;

 private:
  Source& source_;
};

/// Values of every scale down to the smallest, which is the first. Small ones are more often valid.
class SmallDraws : public Strategy {
 public:
  explicit SmallDraws(Source& source) : source_(source) {}
  Proposal propose(std::string& out) override;

 private:
  Source& source_;
  bool first_ = true;
};

/// Gives the labels new, lopsided weights for each draw. That reaches the long, deep or uniform
/// values that the generator's own weights make all but impossible.
class SkewedDraws : public Strategy {
 public:
  /// Each draw stays within `room` bytes. The caller may change that number between draws.
  SkewedDraws(Source& source, const std::size_t& room) : source_(source), room_(room) {}
  Proposal propose(std::string& out) override;

 private:
  struct Skew : Node {
    void weigh(const Node& at, std::string_view history,
               std::span<WeightedChoice> next) const override;
    std::uint64_t salt = 0;
    std::uint64_t steepness = 0;
  };

  Source& source_;
  const std::size_t& room_;
  Skew skew_;
};

/// When a predicate rejects a part of a value, keeps the parts before it and draws on from there.
/// Ten elements that each pass one time in five then take about 50 draws, and not ten million.
class ResumedDraws : public Strategy {
 public:
  explicit ResumedDraws(Source& source) : source_(source) {}
  Proposal propose(std::string& out) override;
  void report(std::string_view choices, const Outcome& outcome) override;

 private:
  Source& source_;
  std::string prefix_;
  std::size_t tries_ = 0;
};

}  // namespace fgen::detail
