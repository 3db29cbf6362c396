// Staging builds large valid values out of small ones. A part that a predicate has passed once is
// likely to pass again, which a part drawn at random is not. It comes in two forms:
//
// - `graft` and `join` use a whole valid value as a subtree. Two balanced trees of height 3 under a
//   new root make one of height 4, which no small edit of either leads to.
// - `reuse_part` uses a piece of a valid value, in a place like the one that it came from. The
//   variable `x` is valid only below a lambda, so it does best when put back below one. How alike
//   the places must be depends on the predicate, so there is an edit for each of four degrees.
#pragma once

#include <vector>

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// A bounded store of small parts of valid values. Each part is filed four times, under keys that
/// tell more and more of where it stood. By `closeness`, a key is made of:
///
/// 0. the generator that made the part, wherever it stood;
/// 1. that and the part's lead-in: the choices that its parent made before it, such as the parent's
///    label and key. Of earlier subtrees of the parent's own type only the count is used, since
///    they vary too much to match. In a container, the lead-in is the element before;
/// 2. those and the parent's lead-in;
/// 3. the generator and the lead-ins of all ancestors.
class Parts {
 public:
  /// Works out the lead-ins of a valid value's spans. The calls below are about that value.
  void survey(const Trace& trace);
  /// Files a few random parts of it, in place of older ones.
  void keep_some(const Trace& trace, Random& random);
  /// Replaces a span of it, the edit's input, with a part that was filed under the span's own key.
  bool reuse(Edit& edit, int closeness);

 private:
  /// Hashes, for one span.
  struct Place {
    std::uint64_t lead_in;
    /// Of its lead-in and those of all its ancestors.
    std::uint64_t path;
    /// While its children are surveyed: the lead-in of the next one.
    std::uint64_t next_lead_in;
  };
  struct Slot {
    /// The low half of the key.
    std::uint32_t tag = 0;
    std::uint8_t size = 0;
    char bytes[59];  // a slot fills one cache line
  };

  std::uint64_t key(const Trace& trace, SpanIndex span, int closeness) const;
  /// One of the few slots that a key may use.
  Slot& slot(std::uint64_t key, Random& random);

  std::vector<Place> places_;
  std::vector<Slot> slots_;
  std::size_t kept_ = 0;
};

}  // namespace fgen::detail
