// Reads a regular expression as a grammar of one rule over bytes.
#include <optional>
#include <tuple>

#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::uint32_t max_regex_count = 10'000;

// The set of the ranges that `pairs` lists by their ends: "09az" is [0-9a-z].
CharSet set_of(std::string_view pairs) {
  CharSet set;
  for (std::size_t i = 0; i < pairs.size(); i += 2) set.add(pairs[i], pairs[i + 1]);
  return set;
}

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

// What one step of the expression matches: characters in UTF-8, or bytes written as \x80 to \xff.
struct CharClass {
  CharSet characters;
  CharSet bytes;

  // If the class names a byte above 0x7F, as [^\xff] does, its complement is the other single
  // bytes. Otherwise it is all the other characters.
  CharClass complement() const {
    if (bytes.empty()) return {characters.complement(), {}};
    return {characters.complement().intersection({0, 0x7F}),
            bytes.complement().intersection({0x80, 0xFF})};
  }

  Expr to_expr(Place place) const {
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
};

class RegexReader {
 public:
  explicit RegexReader(const Source& source) : in_(source) {}

  Syntax read() {
    const Place place = in_.place();
    Expr body(Kind::choice, place, {alternatives(0)});
    if (!in_.at_end()) in_.place().fail("this ')' closes nothing. Write '\\)' for the character.");
    check_anchors(body, true, true);
    Syntax syntax;
    syntax.rules.push_back({"regex", place, std::move(body)});
    return syntax;
  }

 private:
  struct Character {
    char32_t value;
    bool is_byte = false;
  };

  // The expression always matches the whole text, so ^ at its start and $ at its end are dropped.
  // An anchor anywhere else is an error.
  static void check_anchors(Expr& expr, bool at_start, bool at_end) {
    if (expr.is(Kind::end)) {
      if (!(expr.text == "^" ? at_start : at_end)) {
        expr.place.fail(
            "an anchor can only stand at its end of the expression. Remove it, or "
            "write '\\" +
            expr.text + "' for the character.");
      }
      expr = Expr(Kind::sequence, expr.place);
    }
    const bool loops = expr.is(Kind::repeat) && expr.max > 1;
    const bool ordered = expr.is(Kind::sequence);
    for (std::size_t i = 0; i < expr.parts.size(); ++i) {
      check_anchors(expr.parts[i], at_start && !loops && (!ordered || i == 0),
                    at_end && !loops && (!ordered || i + 1 == expr.parts.size()));
    }
  }

  Expr alternatives(int depth) {
    const Place place = in_.place();
    check_group_nesting(place, depth);
    std::vector<Expr> choice;
    do {
      elements_.add(place);
      std::vector<Expr> sequence;
      while (!in_.at_end() && !in_.sees("|") && !in_.sees(")")) {
        sequence.push_back(quantified(atom(depth)));
      }
      choice.push_back(make_group(Kind::sequence, place, std::move(sequence)));
    } while (in_.take("|"));
    return make_group(Kind::choice, place, std::move(choice));
  }

  std::uint32_t count() {
    const Place place = in_.place();
    std::uint32_t value = 0;
    while (is_digit(in_.peek())) {
      value = value * 10 + (in_.next() - '0');
      if (value > max_regex_count) {
        place.fail("this count is above " + std::to_string(max_regex_count) + ". Lower it.");
      }
    }
    return value;
  }

  bool sees_counts() const {
    return in_.sees("{") && is_digit(in_.peek(in_.peek(1) == ',' ? 2 : 1));
  }

  Expr quantified(Expr element) {
    const Place place = in_.place();
    std::uint32_t min = 0;
    std::uint32_t max = unbounded;
    if (in_.take("+")) {
      min = 1;
    } else if (in_.take("?")) {
      max = 1;
    } else if (sees_counts()) {
      in_.next();
      min = count();
      max = !in_.take(",") ? min : in_.sees("}") ? unbounded : count();
      if (!in_.take("}") || max < min) place.fail("write counts as {3}, {3,} or {3,5}.");
    } else if (!in_.take("*")) {
      return element;
    }
    in_.take("?");  // laziness does not change what matches as a whole
    return make_repeat(std::move(element), min, max);
  }

  Expr atom(int depth) {
    const Place place = in_.place();
    if (in_.take("(")) return group(place, depth + 1);
    if (in_.take("^") || in_.take("\\A")) return make_text(Kind::end, place, "^");
    if (in_.take("$") || in_.take("\\z") || in_.take("\\Z"))
      return make_text(Kind::end, place, "$");
    if (in_.sees("*") || in_.sees("+") || in_.sees("?") || sees_counts()) {
      place.fail(in_.found() + " has nothing to repeat. Put '\\' before it for the character.");
    }
    Expr expr = char_class(place).to_expr(place);
    for_each_expr(expr, [&](const Expr&) { elements_.add(place); });
    return expr;
  }

  CharClass char_class(Place place) {
    if (in_.take("[")) return brackets(place);
    if (in_.take(".")) return {(dot_all_ ? CharSet() : set_of("\n\n\r\r")).complement(), {}};
    if (const std::optional<CharSet> named = named_class()) return {*named, {}};
    CharClass one;
    const Character c = character(false);
    add_range(one, c, c);
    return one;
  }

  Expr group(Place place, int depth) {
    const std::pair outer(either_case_, dot_all_);
    if (in_.take("?")) {
      if (in_.sees("=") || in_.sees("!") || in_.sees("<=") || in_.sees("<!")) {
        place.fail("lookaround is not supported. Put a where() on the generator instead.");
      }
      if (in_.take("<") || in_.take("P<")) {
        in_.until(">", "this group's name has no end. Add '>'.");
      } else if (flags()) {
        return {Kind::sequence, place};
      }
    }
    Expr inner = alternatives(depth);
    if (!in_.take(")")) place.fail("this '(' is never closed. Add ')'.");
    std::tie(either_case_, dot_all_) = outer;
    return inner;
  }

  // Reads the flags of (?is:...) or (?is). Returns true for the second form, which has no body.
  bool flags() {
    while (!in_.take(":")) {
      if (in_.take(")")) return true;
      if (in_.take("i")) {
        either_case_ = true;
      } else if (in_.take("s")) {
        dot_all_ = true;
      } else {
        in_.place().fail("found " + in_.found() + " after '(?'. Use (?:, (?<name>, (?i) or (?s).");
      }
    }
    return false;
  }

  std::optional<CharSet> named_class() {
    const char letter = in_.peek(1);
    if (!in_.sees("\\") || std::string_view("dDwWsSpP").find(letter) == std::string_view::npos) {
      return std::nullopt;
    }
    in_.next();
    const char32_t lower = in_.next() | 0x20;
    const CharSet set = lower == 'p'   ? read_unicode_property(in_)
                        : lower == 'd' ? set_of("09")
                        : lower == 'w' ? set_of("09AZ__az")
                                       : set_of("\t\r  ");
    return is_upper(letter) ? set.complement() : set;
  }

  CharSet posix_class() {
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
    const Place place = in_.place();
    const std::string_view name = in_.until(":]", "this class has no end. Add ':]'.");
    for (const auto& [known, pairs] : classes) {
      if (known == name) return set_of(pairs);
    }
    place.fail("no class is called " + quote(name) + ". Use one such as [:alpha:] or [:digit:].");
  }

  Character character(bool in_brackets) {
    constexpr std::string_view letters = "nrtfvae0";
    constexpr char meanings[] = "\n\r\t\f\v\a\x1B";
    const Place place = in_.place();
    if (!in_.take("\\")) return {in_.next()};
    if (in_.at_end()) place.fail("the expression ends in '\\'. Write '\\\\' for the character.");
    const char32_t c = in_.next();
    if (c == 'u' || (c == 'x' && in_.sees("{"))) return {in_.unicode_escape()};
    if (c == 'x') return {in_.hex(2), true};
    if (c == 'b' && in_brackets) return {'\b'};
    if (!is_letter(c) && !is_digit(c)) return {c};
    const std::size_t which = letters.find(static_cast<char>(c));
    if (which != std::string_view::npos) return {static_cast<char32_t>(meanings[which])};
    place.fail(std::string("'\\") + static_cast<char>(c) +
               "' is not supported. For back-references and word boundaries, use map() or "
               "where() on the generator.");
  }

  void add_range(CharClass& to, Character first, Character last) const {
    if (last.is_byte && last.value >= 0x80) {
      to.bytes.add(std::max<char32_t>(first.value, 0x80), last.value);
      if (first.value >= 0x80) return;
      last.value = 0x7F;
    }
    to.characters.add(first.value, last.value, either_case_);
  }

  CharClass brackets(Place opening) {
    const bool negated = in_.take("^");
    CharClass members;
    do {
      const Place place = in_.place();
      if (in_.at_end()) opening.fail("this '[' is never closed. Add ']'.");
      if (in_.take("[:")) {
        members.characters.add(posix_class());
      } else if (const std::optional<CharSet> named = named_class()) {
        members.characters.add(*named);
      } else {
        const Character first = character(true);
        const Character last = !in_.sees("-]") && in_.take("-") ? character(true) : first;
        if (last.value < first.value) place.fail("this range runs backwards. Swap its ends.");
        add_range(members, first, last);
      }
    } while (!in_.take("]"));
    return negated ? members.complement() : members;
  }

  TextCursor in_;
  bool either_case_ = false;
  bool dot_all_ = false;
  ElementCounter elements_;
};

}  // namespace

Syntax read_regex(const Source& source) { return RegexReader(source).read(); }

}  // namespace fgen::detail::grammar
