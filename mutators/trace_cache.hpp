#pragma once

#include <array>
#include <utility>

#include "fgen/core/trace.hpp"

namespace fgen::detail {

/// The traces of corpus files that come back soon, as all do while a corpus is small.
class TraceCache {
 public:
  /// The trace of the file with this hash, or null if `scan`, which takes a Trace, fails. It is
  /// `spare` unless the file is worth keeping. `in_use` is left as it is.
  template <class Scan>
  const Trace* get(std::uint64_t hash, Trace& spare, const Trace* in_use, Scan scan) {
    constexpr SpanIndex most_spans = 1 << 13;
    Slot& slot = slots_[hash % slots_.size()];
    if (slot.is_full && slot.hash == hash) return &slot.trace;
    if (!scan(spare)) return nullptr;
    // A file is kept only if it misses its slot twice in a row, so that many files do not keep
    // pushing each other out. A thin trace is not kept: each scan must pick other elements.
    if (std::exchange(slot.last_missed, hash) == hash && &slot.trace != in_use &&
        !spare.is_thin() && spare.size() <= most_spans) {
      spare.drop_scratch();
      slot.trace = spare;
      slot.hash = hash;
      slot.is_full = true;
    }
    return &spare;
  }

 private:
  struct Slot {
    std::uint64_t hash = 0;
    std::uint64_t last_missed = 0;
    bool is_full = false;
    Trace trace;
  };
  std::array<Slot, 32> slots_;
};

}  // namespace fgen::detail
