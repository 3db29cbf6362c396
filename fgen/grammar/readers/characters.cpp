#include "fgen/grammar/readers/characters.hpp"

namespace fgen::detail::grammar {
namespace {

// Adds alternatives that match the UTF-8 of a range of code points. The range is cut until each
// piece is a sequence of byte ranges: U+0080 to U+07FF is [C2-DF][80-BF].
void add_utf8_forms(Expr& choice, char32_t first, char32_t last) {
  const auto cut_after = [&](char32_t middle) {
    add_utf8_forms(choice, first, middle);
    add_utf8_forms(choice, middle + 1, last);
  };
  for (const char32_t longest : {0x7FF, 0xFFFF}) {
    if (first <= longest && longest < last) return cut_after(longest);
  }
  for (const char32_t low_bits : {0x3F, 0xFFF, 0x3FFFF}) {
    if ((first | low_bits) == (last | low_bits)) break;
    if ((first & low_bits) != 0) return cut_after(first | low_bits);
    if ((last & low_bits) != low_bits) return cut_after((last & ~low_bits) - 1);
  }
  std::string low;
  std::string high;
  append_utf8(first, low);
  append_utf8(last, high);
  Expr& form = choice.parts.emplace_back(Kind::sequence, choice.place);
  for (std::size_t i = 0; i < low.size(); ++i) {
    form.parts.push_back(make_set(choice.place, CharSet(low[i] & 0xFF, high[i] & 0xFF)));
  }
}

}  // namespace

CharSet set_of(std::string_view pairs) {
  CharSet set;
  for (std::size_t i = 0; i < pairs.size(); i += 2) set.add(pairs[i], pairs[i + 1]);
  return set;
}

CharSet read_posix_class(TextCursor& in) {
  using namespace std::string_view_literals;
  constexpr std::pair<std::string_view, std::string_view> classes[] = {
      {"alnum", "09AZaz"},
      {"alpha", "AZaz"},
      {"blank", "\t\t  "},
      {"digit", "09"},
      {"graph", "!~"},
      {"lower", "az"},
      {"print", " ~"},
      {"space", "\t\r  "},
      {"punct", "!/:@[`{~"},
      {"upper", "AZ"},
      {"word", "09AZ__az"},
      {"xdigit", "09AFaf"},
      {"cntrl", "\0\x1F\x7F\x7F"sv}};
  const Place place = in.place();
  const std::string_view name = in.until(":]", "this class has no end. Add ':]'.");
  for (const auto& [known, pairs] : classes) {
    if (known == name) return set_of(pairs);
  }
  place.fail("no class is called " + quote(name) + ". Use one such as [:alpha:] or [:digit:].");
}

std::uint32_t read_count(TextCursor& in) {
  constexpr std::uint32_t most = 10'000;
  const Place place = in.place();
  std::uint32_t value = 0;
  while (is_digit(in.peek())) {
    value = value * 10 + (in.next() - '0');
    if (value > most) place.fail("this count is above " + std::to_string(most) + ". Lower it.");
  }
  return value;
}

RepeatCounts read_counts(TextCursor& in, Place opening) {
  const std::uint32_t min = read_count(in);
  const std::uint32_t max = !in.take(",") ? min : in.sees("}") ? unbounded : read_count(in);
  if (!in.take("}") || max < min) opening.fail("write counts as {3}, {3,} or {3,5}.");
  return {min, max};
}

CharClass CharClass::complement() const {
  if (bytes.empty()) return {characters.complement(), {}};
  return {characters.complement().intersection({0, 0x7F}),
          bytes.complement().intersection({0x80, 0xFF})};
}

Expr CharClass::to_expr(Place place) const {
  Expr choice(Kind::choice, place);
  const auto add = [&](Expr part, double weight) {
    part.weight = weight;
    if (!part.set.empty() || !part.parts.empty()) choice.parts.push_back(std::move(part));
  };
  CharSet narrow = characters.intersection({0, 0x7F});
  narrow.add(bytes);
  const CharSet wide = characters.intersection({0x80, last_code_point});
  if (!wide.empty()) {
    // Most of a wide class is exotic, so drawing it evenly would hardly ever give plain text.
    const CharSet printable(' ', '~');
    add(make_set(place, narrow.intersection(printable)), 30);
    narrow = narrow.intersection(printable.complement());
  }
  add(make_set(place, narrow), 1);
  Expr forms(Kind::choice, place);
  const CharSet encodable = wide.intersection(scalar_values());
  for (const auto range : encodable.ranges()) add_utf8_forms(forms, range.first, range.last);
  add(std::move(forms), 1);
  if (choice.parts.empty()) place.fail("this class matches nothing. Add a character to it.");
  Expr expr = make_group(Kind::choice, place, std::move(choice.parts));
  expr.weight = -1;
  return expr;
}

}  // namespace fgen::detail::grammar
