// Reads a regular expression as a grammar of one rule over bytes.
#include <optional>
#include <tuple>

#include "fgen/grammar/readers/characters.hpp"
#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {
namespace {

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
      Expr& part = expr.parts[i];
      check_anchors(part, at_start && !loops,
                    at_end && !loops && (!ordered || i + 1 == expr.parts.size()));
      // Flags are an empty sequence, so in (?i)^a the anchor is still at the start.
      at_start &= !ordered || (part.is(Kind::sequence) && part.parts.empty());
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

  bool sees_counts() const {
    return in_.sees("{") && is_digit(in_.peek(in_.peek(1) == ',' ? 2 : 1));
  }

  Expr quantified(Expr element) {
    const Place place = in_.place();
    std::optional<RepeatCounts> counts = take_repeat_sign(in_);
    if (!counts && sees_counts() && in_.take("{")) counts = read_counts(in_, place);
    if (!counts) return element;
    in_.take("?");  // laziness does not change what matches as a whole
    return make_repeat(std::move(element), counts->min, counts->max);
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

  Character character(bool in_brackets) {
    constexpr std::string_view letters = "nrtfvae";
    constexpr char meanings[] = "\n\r\t\f\v\a\x1B";
    const Place place = in_.place();
    if (!in_.take("\\")) return {in_.next()};
    if (in_.at_end()) place.fail("the expression ends in '\\'. Write '\\\\' for the character.");
    const char32_t c = in_.next();
    if (c == 'u' || (c == 'x' && in_.sees("{"))) return {in_.unicode_escape()};
    if (c == 'x') return {in_.hex(2), true};
    if (c == '0') return {octal()};
    if (c == 'b' && in_brackets) return {'\b'};
    if (!is_letter(c) && !is_digit(c)) return {c};
    const std::size_t which = letters.find(static_cast<char>(c));
    if (which != std::string_view::npos) return {static_cast<char32_t>(meanings[which])};
    place.fail(std::string("'\\") + static_cast<char>(c) +
               "' is not supported. For back-references and word boundaries, use map() or "
               "where() on the generator.");
  }

  // Reads up to two digits after \0, as in \033.
  char32_t octal() {
    char32_t value = 0;
    for (int i = 0; i < 2 && in_.peek() >= '0' && in_.peek() <= '7'; ++i) {
      value = value * 8 + (in_.next() - '0');
    }
    return value;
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
        members.characters.add(read_posix_class(in_));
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
