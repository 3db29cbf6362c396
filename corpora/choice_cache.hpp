#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <unordered_map>

namespace fgen::detail {

/// The choices of files of real bytes, so that a corpus entry is parsed once. Entries are young
/// when they are added or used. When the young fill half the capacity, the old are dropped and the
/// young become the old.
class ChoiceCache {
 public:
  explicit ChoiceCache(std::size_t capacity = std::size_t{8} << 20) : capacity_(capacity) {}

  /// The choices of the file with this hash, from `parse` if they are not held. Good until the
  /// next call.
  std::string_view find(std::uint64_t hash, const std::function<std::string()>& parse);

  /// The bytes held, overhead included.
  std::size_t size() const { return young_size_ + old_size_; }

 private:
  // Keyed by hash alone: a collision would only mutate another entry.
  using Entries = std::unordered_map<std::uint64_t, std::string>;

  std::size_t capacity_;
  Entries young_;
  Entries old_;
  std::size_t young_size_ = 0;
  std::size_t old_size_ = 0;
};

}  // namespace fgen::detail
