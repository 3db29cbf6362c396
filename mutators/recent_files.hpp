#pragma once

#include <cstdint>
#include <vector>

namespace fgen::detail {

/// The hashes of files that were run lately. It forgets at random, and is wrong once in 65,536.
class RecentFiles {
 public:
  void add(std::uint64_t hash) { tags_[hash % slots] = tag(hash); }
  bool has(std::uint64_t hash) const { return tags_[hash % slots] == tag(hash); }

 private:
  static constexpr std::size_t slots = 1 << 16;
  static std::uint16_t tag(std::uint64_t hash) { return hash >> 48; }

  std::vector<std::uint16_t> tags_ = std::vector<std::uint16_t>(slots);
};

}  // namespace fgen::detail
