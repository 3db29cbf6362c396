// Staging: valid values, and their parts, as the parts of larger ones.
#pragma once

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

/// How much of its surroundings a part must share with the place that it is put in.
enum class Context { Node, Parent, Grandparent, Path };

/// Small parts of valid values, each filed under the choices that lead to it. A part that is valid
/// only in context, such as a variable under its binder, comes back in a context like its own.
class Parts {
 public:
  /// Works out the contexts of a valid value's spans, for the calls below.
  void survey(const Trace& trace);
  /// Files some parts of the surveyed value, in place of older ones.
  void keep_some(const Trace& trace, Random& random);
  /// Replaces a span of the surveyed value, which is the edit's input, with a part.
  bool reuse(Edit& edit, Context context);

 private:
  struct Place {
    /// The parent's choices before this span, other than its recursive parts.
    std::uint64_t local;
    /// The same of every ancestor.
    std::uint64_t path;
    /// The `local` of the next child.
    std::uint64_t next_child;
  };
  struct Slot {
    std::uint32_t tag = 0;
    std::uint8_t size = 0;
    char bytes[59];
  };
  std::uint64_t key(const Trace& trace, SpanIndex span, Context context) const;
  Slot& slot(std::uint64_t key, Random& random);

  std::vector<Place> places_;
  std::vector<Slot> slots_;
  std::size_t kept_ = 0;
};

/// Replaces a span of a recursion with the donor's whole value of it.
bool graft(Edit& edit);
/// Puts a new level on top of a recursion, with the input's and the donor's values as its parts.
bool join(Edit& edit);

}  // namespace fgen::detail
