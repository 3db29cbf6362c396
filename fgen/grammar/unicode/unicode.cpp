// Looks up Unicode's properties and case pairs in table.inc, for char_set.hpp.
#include <algorithm>
#include <charconv>

#include "fgen/grammar/char_set.hpp"

namespace fgen::detail::grammar {
namespace {

struct UnicodeProperty {
  std::string_view names;   // " lu uppercaseletter "
  std::string_view bounds;  // packed: for each range, its first code point and its last plus 1
};

#include "fgen/grammar/unicode/table.inc"

// The table's lists hold each number as its difference from the one before, in base 36.
std::vector<char32_t> unpack(std::string_view packed) {
  std::vector<char32_t> numbers;
  int number = 0;
  const char* const end = packed.data() + packed.size();
  for (const char* at = packed.data(); at < end; ++at) {
    int difference = 0;
    at = std::from_chars(at, end, difference, 36).ptr;
    numbers.push_back(number += difference);
  }
  return numbers;
}

const UnicodeProperty* find_property(const std::string& key) {
  for (const UnicodeProperty& property : unicode_properties) {
    if (property.names.find(" " + key + " ") != std::string_view::npos) return &property;
  }
  return nullptr;
}

// Unicode's loose matching: case, spaces, hyphens and underscores do not count.
std::string property_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-'; });
  for (const std::string_view prefix : {"generalcategory=", "gc=", "script=", "sc="}) {
    if (key.starts_with(prefix)) return key.substr(prefix.size());
  }
  for (const std::string_view prefix : {"block=", "blk="}) {
    if (key.starts_with(prefix)) return "in" + key.substr(prefix.size());
  }
  for (const auto& [long_key, short_key] : property_keys) {
    if (key.starts_with(long_key)) return std::string(short_key) + key.substr(long_key.size());
  }
  for (const std::string_view yes : {"=y", "=yes", "=t", "=true"}) {
    const std::string property = key.substr(0, key.find('='));
    if (key.ends_with(yes) && find_property(key) == nullptr) return property;
  }
  return key;
}

class CaseMap {
 public:
  CaseMap(std::string_view from, std::string_view to) : from_(unpack(from)), to_(unpack(to)) {}

  char32_t operator()(char32_t c) const {
    const auto found = std::lower_bound(from_.begin(), from_.end(), c);
    return found != from_.end() && *found == c ? to_[found - from_.begin()] : c;
  }

 private:
  std::vector<char32_t> from_;
  std::vector<char32_t> to_;
};

}  // namespace

CharSet read_unicode_property(TextCursor& cursor) {
  const Place place = cursor.place();
  if (!cursor.take("{")) place.fail("a Unicode property needs braces. Write it as \\p{Letter}.");
  const std::string_view name = cursor.until("}", "this Unicode property has no end. Add '}'.");
  if (const UnicodeProperty* property = find_property(property_key(name))) {
    const std::vector<char32_t> bounds = unpack(property->bounds);
    CharSet set;
    for (std::size_t i = 0; i + 1 < bounds.size(); i += 2) set.add(bounds[i], bounds[i + 1] - 1);
    return set;
  }
  place.fail("no Unicode property is called " + quote(name) +
             ". Use a category (Lu), a script (Greek), a block (InArrows), a binary property "
             "(ID_Start) or a property with a value (Bidi_Class=L).");
}

char32_t to_lower(char32_t c) {
  static const CaseMap map(has_lower_case, its_lower_case);
  return map(c);
}

char32_t to_upper(char32_t c) {
  static const CaseMap map(has_upper_case, its_upper_case);
  return map(c);
}

}  // namespace fgen::detail::grammar
