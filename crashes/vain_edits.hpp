// Skips an edit of a text that has already lost the failure once, when the rest of the text was
// only a little longer.
#pragma once

#include <unordered_map>

#include "crashes/byte_search.hpp"

namespace fgen::detail {

/// A FileTest. An edit that lost the failure is tried again only once the file is a quarter
/// shorter, or has lost a use of some word that the edit removes, as a declaration must before it
/// can go.
class VainEdits {
 public:
  VainEdits(std::string_view file, const FileTest& still_fails);

  bool operator()(std::string_view candidate);

 private:
  const FileTest& fails_;
  /// The best file so far, with no white space but one between words.
  std::string best_;
  /// By a hash of the edit and of all on one side of it: the size of `best_` when it was tried.
  std::unordered_map<std::uint64_t, std::size_t> tried_at_;
};

}  // namespace fgen::detail
