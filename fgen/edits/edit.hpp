// What every edit operator works with.
#pragma once

#include <fgen/random.hpp>
#include "fgen/edits/transplant.hpp"

namespace fgen::detail {

/// An engine's byte mutator, with the contract of LLVMFuzzerMutate.
using ByteMutator = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size);

class Constants;
class Lore;
class OrderRepair;
class Parts;

/// The buffers of edits, kept from one to the next so that none allocates.
struct EditBuffers {
  /// The result.
  std::string out;
  /// Where the result starts to differ from the input, and where the new part ends.
  std::size_t changed_begin = 0;
  std::size_t changed_end = 0;
  std::string piece;
  std::string text;
  /// The value between the two edits of `edit_twice`.
  Trace between;
  /// Called before the function of a bind runs, with the choices written so far: either `out`, or
  /// `piece`, which is to stand at `changed_begin`. May be empty.
  BindWatcher watcher;
};

/// One attempt at an edit. An operator returns false if it finds nothing to work on. Otherwise
/// `buffers.out` is well formed as for `replace`, but may equal the input or fail a `where`.
struct Edit {
  /// Replaces bytes in a span, or the whole span, with `buffers.piece`.
  bool commit(SpanIndex within, std::size_t begin, std::size_t end);
  bool commit(SpanIndex span) { return commit(span, input[span].begin, input[span].end); }
  /// Finishes an edit that overwrote numbers in `buffers.out`, a copy of the input.
  bool commit_in_place();
  /// Appends a fresh value to `buffers.piece`, as if it stood at the offset `at` inside `within`.
  bool draw(const Node& node, SpanIndex within, std::size_t at);
  /// Appends to `buffers.piece` from spans, as if it stood at the offset `at`.
  Transplanter transplanter(const Trace& from, std::size_t at, Random* fill);

  const Trace& input;
  /// Where splices come from. It may be the input.
  const Trace& donor;
  Random& random;
  EditBuffers& buffers;
  /// Bytes that a fresh draw may add to its shortest completion.
  std::size_t room = 32;
  // Each may be null, unless the table gives an edit that uses it to this user.
  ByteMutator engine = nullptr;
  Parts* parts = nullptr;
  OrderRepair* order = nullptr;
  const Constants* constants = nullptr;
  const Lore* lore = nullptr;
  /// Bytes that `stretch` and `nest` may add.
  std::size_t reach = 8 * room;
};

/// A random index in [first, last) whose span passes the test, or no_span.
template <class Test>
SpanIndex pick_span(const Trace& trace, SpanIndex first, SpanIndex last, Random& random,
                    Test test) {
  if (first >= last) return no_span;
  // An incidental leaf still counts as an element of its repeat.
  const auto fits = [&](const Span& span) {
    return test(span) && (!span.node->incidental || trace[span.parent].node->kind == Kind::Repeat);
  };
  // Random probes come first, since a sweep alone would favour a match that follows a long gap.
  SpanIndex index = first;
  for (int probe = 0; probe < 6; ++probe) {
    index = first + static_cast<SpanIndex>(random.below(last - first));
    if (fits(trace[index])) return index;
  }
  for (SpanIndex left = last - first; left > 0; --left) {
    if (++index == last) index = first;
    if (fits(trace[index])) return index;
  }
  return no_span;
}

template <class Test>
SpanIndex pick_span(const Trace& trace, Random& random, Test test) {
  return pick_span(trace, 0, trace.size(), random, test);
}

inline SpanIndex pick_kind(const Trace& trace, Random& random, Kind kind) {
  if (!trace.has(kind)) return no_span;
  return pick_span(trace, random, [=](const Span& span) { return span.node->kind == kind; });
}

/// A span in [first, last), other than `except`, of this node or else of one akin to it.
SpanIndex pick_akin(const Trace& trace, SpanIndex first, SpanIndex last, const Node& node,
                    const Span* except, Random& random);
/// A span of the input that is not a leaf and has choices, or no_span.
SpanIndex pick_inner(Edit& edit);
/// A random ancestor akin to the span, nearer ones more often, or no_span.
SpanIndex pick_ancestor(Edit& edit, SpanIndex index);

}  // namespace fgen::detail
