#pragma once

#include <fgen/detail/reader.hpp>

namespace fgen::detail {

/// Counts which predicate rejected how many values.
class Rejections {
 public:
  void add(const Site& site);
  std::size_t total() const { return total_; }
  /// A line for each predicate, most rejections first, then what to try.
  std::string explain() const;

 private:
  std::vector<std::pair<Site, std::size_t>> counts_;
  std::size_t total_ = 0;
};

/// The predicate's name or place, for messages.
std::string describe(const Site& site);

}  // namespace fgen::detail
