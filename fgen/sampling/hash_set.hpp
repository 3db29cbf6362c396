#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fgen::detail {

/// A set of 64-bit hashes in one flat array, at most three quarters full.
class HashSet {
 public:
  bool contains(std::uint64_t hash) const { return slots_[find(hash)] != 0; }

  void prefetch(std::uint64_t hash) const { __builtin_prefetch(&slots_[hash >> shift_]); }

  /// False if it was there already.
  bool insert(std::uint64_t hash) {
    if (4 * size_ >= 3 * slots_.size()) grow();
    std::uint64_t& slot = slots_[find(hash)];
    if (slot != 0) return false;
    slot = hash | 1;
    ++size_;
    return true;
  }

  void clear() {
    std::fill(slots_.begin(), slots_.end(), 0);
    size_ = 0;
  }
  std::size_t size() const { return size_; }

 private:
  // By the high bits, so that growing writes the new array in order.
  std::size_t find(std::uint64_t hash) const {
    std::size_t index = hash >> shift_;
    while (slots_[index] != 0 && slots_[index] != (hash | 1)) {
      index = (index + 1) & (slots_.size() - 1);
    }
    return index;
  }

  void grow();

  std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(16);
  int shift_ = 60;
  std::size_t size_ = 0;
};

}  // namespace fgen::detail
