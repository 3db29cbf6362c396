// Makes the candidates by which a file is cut down to what one of its edges needs. Each removes one
// part, and the most promising comes first, so that few runs are spent.
#pragma once

#include <vector>

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

class Trimmer {
 public:
  /// Forgets the cuts that were tried.
  void restart() { tried_.clear(); }
  /// Makes a cut that has not been tried. False if none is left that is worth a run.
  bool next(Edit& edit);

 private:
  struct Cut {
    SpanIndex within = no_span;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    /// What takes the place of [begin, end): nothing, the shortest completion, or this span.
    enum { Delete, Collapse, Hoist, Halve } how = Delete;
    SpanIndex kept = no_span;
  };

  /// Hashes of what the cuts removed. They still match after other parts have gone.
  std::vector<std::uint64_t> tried_;
};

}  // namespace fgen::detail
