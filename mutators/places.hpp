// The places in a value from which code may have read a number or a text.
#pragma once

#include <optional>
#include <vector>

#include "fgen/edits/edit.hpp"

namespace fgen::detail {

struct Place {
  enum class Form : std::uint8_t {
    /// An integer, or a float as it converts to one.
    Value,
    /// The length of a string or a container.
    Length,
    // These are some of the bytes of a text or of a number.
    LittleEndian,
    BigEndian,
    Decimal,
    Hexadecimal,
    /// Integers in a row, of `size` bytes each, that code has compared as memory.
    Row,
  };

  SpanIndex span;
  Form form;
  std::uint32_t at = 0;
  std::uint32_t size = 0;
};

/// A new number for a place, or new bytes.
struct Patch {
  Place place;
  std::uint64_t number = 0;
  std::optional<std::string> bytes = {};
};

class Places {
 public:
  /// The trace must stay as it is while this is in use.
  void survey(const Trace& trace);

  /// Every place of the forms Value and Length.
  const std::vector<Place>& wholes() const { return wholes_; }
  /// Appends up to `most` places that hold these bytes. Which ones is random, if there are more.
  /// For no bytes, they are the empty texts.
  void find(std::string_view bytes, Place::Form form, std::size_t most, Random& random,
            std::vector<Place>& found) const;
  /// Appends up to `most` rows of at least two integers that lie in memory as these bytes.
  void find_rows(std::string_view bytes, std::size_t most, std::vector<Place>& found) const;
  /// The whole of a text. Empty if none is found.
  std::optional<Place> pick_text(Random& random) const;
  /// One byte of a text, or the digits around it. Empty if there is no text.
  std::optional<Place> pick_in_text(Random& random) const;
  /// The bytes of a span that has places of the forms that name bytes.
  std::string_view bytes_of(SpanIndex span) const { return bytes_of(view_of(span)); }

  /// Sign-extended if it is a Value.
  std::uint64_t number_at(const Place& place) const;
  /// The edit's input must be the trace. False if the result would not fit the node.
  bool apply(const Patch& patch, Edit& edit) const;

 private:
  /// Where the bytes of one span are in `bytes_`. They end where the next begin.
  struct View {
    SpanIndex span;
    std::uint32_t begin;
    bool is_text = false;
    /// Null unless the text is that of a grammar.
    const Node* speller = nullptr;
  };
  const View& view_of(SpanIndex span) const;
  std::string_view bytes_of(const View& view) const;
  bool apply_row(const Patch& patch, Edit& edit) const;

  const Trace* trace_ = nullptr;
  std::vector<Place> wholes_;
  std::vector<SpanIndex> integers_;
  /// The bytes of all texts and numbers, as the target would find them in memory.
  std::string bytes_;
  /// In the order of their spans, and then one for the end.
  std::vector<View> views_;
};

/// The low `size` bytes, as a signed number.
inline std::int64_t sign_extended(std::uint64_t number, std::size_t size) {
  return static_cast<std::int64_t>(number << (64 - 8 * size)) >> (64 - 8 * size);
}
inline std::uint64_t low_bytes(std::uint64_t number, std::size_t size) {
  return number << (64 - 8 * size) >> (64 - 8 * size);
}
/// The number as a place of this form and size holds it.
std::string spelling(std::uint64_t number, Place::Form form, std::size_t size);

}  // namespace fgen::detail
