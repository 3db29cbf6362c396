// Sets of code points, and Unicode's named ones.
#pragma once

#include <vector>

#include "fgen/grammar/text.hpp"

namespace fgen::detail::grammar {

class CharSet {
 public:
  struct Range {
    char32_t first;
    char32_t last;
    friend auto operator<=>(const Range&, const Range&) = default;
  };

  CharSet() = default;
  CharSet(char32_t first, char32_t last) : ranges_{{first, last}} {}

  void add(char32_t first, char32_t last);
  void add(const CharSet& other);
  // With `either_case`, also adds the range in the other case, so a-f brings A-F. As in ANTLR, a
  // range whose ends differ in case, such as A-z, brings nothing more.
  void add(char32_t first, char32_t last, bool either_case);

  CharSet complement() const;
  CharSet intersection(const CharSet& other) const;
  bool contains(char32_t c) const;
  bool empty() const { return ranges_.empty(); }
  std::size_t size() const;
  // The member at `index`, which is below size().
  char32_t at(std::size_t index) const;
  // Sorted; no two touch.
  const std::vector<Range>& ranges() const { return ranges_; }

  friend bool operator<(const CharSet& a, const CharSet& b) { return a.ranges_ < b.ranges_; }

 private:
  std::vector<Range> ranges_;
};

// What UTF-8 can encode: everything but the surrogates.
const CharSet& scalar_values();

// A sort key that puts plain characters first: a-z, digits, A-Z, punctuation, then the rest. The
// simplest choice of a character is the one with the least key.
std::uint32_t oddness(char32_t c);

// Reads the {Name} that follows \p: a category, script, block or binary property.
CharSet read_unicode_property(TextCursor& cursor);

char32_t to_lower(char32_t c);
char32_t to_upper(char32_t c);

}  // namespace fgen::detail::grammar
