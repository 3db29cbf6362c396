#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fgen::detail {

/// A fair sample of the values of a stream that are nearly as varied as its most varied. The very
/// best would all be of one size, and close kin.
class VariedSeeds {
 public:
  explicit VariedSeeds(std::size_t count) : count_(count) {}

  /// `variety` is as `variety_of` gives it.
  void offer(std::string_view choices, std::size_t variety);
  /// The choices of up to `count` values.
  std::vector<std::string> pick();

 private:
  /// About a hundred different parts. Seeds need not be larger, however large values may be.
  static constexpr std::size_t enough = 1600;
  struct Entry {
    std::size_t variety;
    std::uint64_t hash;
    std::string choices;
  };
  void keep_best();

  std::size_t count_;
  std::size_t best_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace fgen::detail
