#pragma once

#include <unordered_map>

#include <fgen/detail/subject.hpp>

namespace fgen::detail {

/// The choices of files of real bytes, so that a corpus entry is parsed once. When one generation
/// of entries fills half the capacity, the one before it is dropped.
class ChoiceCache {
 public:
  explicit ChoiceCache(const Subject& subject, std::size_t capacity = std::size_t{8} << 20)
      : subject_(subject), capacity_(capacity) {}

  /// Good until the next call.
  std::string_view choices_of(std::string_view file, std::uint64_t hash);

  /// The bytes held, overhead included.
  std::size_t size() const { return young_size_ + old_size_; }
  std::uint64_t imports() const { return imports_; }

 private:
  // Keyed by hash alone: a collision would only mutate another entry.
  using Entries = std::unordered_map<std::uint64_t, std::string>;

  const Subject& subject_;
  std::size_t capacity_;
  Entries young_;
  Entries old_;
  std::size_t young_size_ = 0;
  std::size_t old_size_ = 0;
  std::uint64_t imports_ = 0;
};

}  // namespace fgen::detail
