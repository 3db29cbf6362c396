// The names in a grammar's trace, and the place of each among the tokens.
#pragma once

#include "fgen/core/trace.hpp"
#include "fgen/edits/language/odds.hpp"

namespace fgen::detail {

struct Name {
  /// A hash of the two tokens before. It has the text of a name among them: `list` for `list.sort`.
  std::uint64_t context() const { return mix(previous, earlier_hash); }

  SpanIndex span;
  /// The token two before, or no_span.
  SpanIndex earlier;
  /// The part of the grammar that holds the name, and the token before it if that part has it too.
  /// The fine hash also has the token after it.
  Feature place;
  // Hashes of the kinds of the tokens around it, or for an earlier name, of its text.
  std::uint64_t earlier_hash;
  std::uint64_t previous;
  std::uint64_t next;
  /// Without the spaces before it, or the mark that says there are none.
  std::string_view text;
};

/// Sets `names` to those of the trace, in their order.
void list_names(const Trace& trace, std::vector<Name>& names);

/// The last leaves that start before this offset, as far as they are near.
Preceding leaves_before(const Trace& trace, std::size_t offset);
/// The first leaf after this one, or the size of the trace.
SpanIndex leaf_after(const Trace& trace, SpanIndex leaf);

/// The choices of the trace, with another text for one name.
std::string with_name(const Trace& trace, const Name& name, std::string_view text);
/// Appends the choices of just that leaf. The spaces before the name stay.
void append_renamed(const Trace& trace, const Name& name, std::string_view text, std::string& out);

}  // namespace fgen::detail
