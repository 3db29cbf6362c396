// Proposes smaller files by deleting lines, words and bytes.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace fgen::detail {

using FileTest = std::function<bool(std::string_view)>;

/// Some deletions are *long shots*: three or more words, two that the grammar cannot do without, or
/// a letter from within a word. There are many, and a target that parses its input refuses nearly
/// all. So only a few are tried, and more for each one that works.
class ByteSearch {
 public:
  /// `fits` tells whether a file is in the grammar. If it is null, every deletion is tried.
  ByteSearch(const FileTest& still_fails, FileTest fits)
      : fails_(still_fails), fits_(std::move(fits)) {}

  /// Returns what is left of the file.
  std::string shrink(std::string file);

 private:
  /// Whether a piece of the file may end between these two bytes.
  using Boundary = bool (*)(char before, char after);
  enum class Shot { Fair, FairIfItFits, Long };

  /// Where each piece starts, and then the end.
  std::vector<std::size_t> cut(Boundary boundary) const;
  void delete_runs(Boundary boundary);
  void delete_word_groups();
  void delete_spaces(const std::vector<std::size_t>& offsets, std::size_t first, std::size_t last);
  void delete_letters();
  bool attempt(std::string candidate, Shot shot);

  const FileTest& fails_;
  FileTest fits_;
  std::string file_;
  std::size_t long_shots_ = 4;
};

}  // namespace fgen::detail
