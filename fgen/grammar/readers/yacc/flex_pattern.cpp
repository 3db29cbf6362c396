// Reads a pattern of flex.
#include <utility>

#include "fgen/grammar/readers/characters.hpp"
#include "fgen/grammar/readers/yacc/flex.hpp"

namespace fgen::detail::grammar {
namespace {

// The least code point whose UTF-8 starts with this byte, or a later one.
char32_t least_led_by(char32_t lead) {
  if (lead < 0xE0) return std::max<char32_t>(lead, 0xC2) % 0x20 << 6;
  if (lead < 0xF0) return std::max<char32_t>(lead % 0x10 << 12, 0x800);
  return std::clamp<char32_t>((lead - 0xF0) << 18, 0x10000, last_code_point + 1);
}

// Flex matches UTF-8 byte by byte, as in [\xC2-\xDF][\x80-\xBF]. A leading byte becomes the
// characters that it starts, and a set of only continuation bytes matches the empty text.
Expr characters_of_bytes(Place place, const CharSet& bytes) {
  CharSet set = bytes.intersection({0, 0x7F});
  const CharSet leads = bytes.intersection({0xC2, 0xF4});
  for (const auto range : leads.ranges())
    set.add(least_led_by(range.first), least_led_by(range.last + 1) - 1);
  const bool only_continues = set.empty() && !bytes.intersection({0x80, 0xBF}).empty();
  return only_continues ? Expr(Kind::sequence, place) : make_set(place, std::move(set));
}

void add_elements(const Expr& expr, std::vector<Expr>& elements) {
  if (!expr.is(Kind::sequence) && !expr.is(Kind::literal)) return elements.push_back(expr);
  for (const Expr& part : expr.parts) add_elements(part, elements);
}

class FlexPatternReader {
 public:
  FlexPatternReader(TextCursor& in, const FlexDefinitions& definitions, FlexOptions options,
                    ElementCounter& elements)
      : in_(in),
        definitions_(definitions),
        elements_(elements),
        counts_bind_loosely_(options.counts_bind_loosely),
        flags_{.either_case = options.either_case} {}

  FlexPattern read() {
    pattern_.body = alternatives(0);
    if (in_.take("/")) {
      pattern_.looks_ahead = true;
      alternatives(0);
    }
    if (!sees_end())
      in_.place().fail(in_.found() + " is out of place. For the character, write it in quotes.");
    return std::move(pattern_);
  }

 private:
  struct Flags {
    bool either_case = false;
    bool dot_all = false;
    bool has_blanks = false;
  };

  bool sees_end() const { return in_.at_end() || is_space(in_.peek()); }

  Expr alternatives(int depth) {
    Expr choice(Kind::choice, in_.place());
    check_group_nesting(choice.place, depth);
    do {
      std::vector<Expr> parts;
      while (true) {
        if (flags_.has_blanks) skip_c_blanks(in_);
        if (sees_end() || in_.sees("|") || in_.sees(")") || in_.sees("/")) break;
        if (at_start_ && in_.take("^")) {
          pattern_.starts_line = true;
        } else if (in_.sees("$") && (is_space(in_.peek(1)) || in_.peek(1) == '\0')) {
          in_.skip(1);
          pattern_.looks_ahead = true;
        } else if (counts_bind_loosely_ && is_digit(in_.peek(1)) && in_.take("{")) {
          parts = {counted(choice.place, joined(choice.place, parts))};
          check_group_nesting(choice.place, ++depth);
        } else {
          parts.push_back(repeated(atom(depth), depth));
        }
      }
      elements_.add(choice.place);
      choice.parts.push_back(joined(choice.place, std::move(parts)));
    } while (in_.take("|"));
    return choice;
  }

  // Neighbouring literals become one, so that a keyword is a literal.
  static Expr joined(Place place, std::vector<Expr> parts) {
    std::vector<Expr> merged;
    for (Expr& part : parts) {
      if (merged.empty() || !merged.back().is(Kind::literal) || !part.is(Kind::literal)) {
        merged.push_back(std::move(part));
        continue;
      }
      merged.back().text += part.text;
      merged.back().parts.insert(merged.back().parts.end(), part.parts.begin(), part.parts.end());
    }
    return make_group(Kind::sequence, place, std::move(merged));
  }

  Expr repeated(Expr element, int depth) {
    while (true) {
      const Place place = in_.place();
      check_group_nesting(place, depth++);
      if (const std::optional<RepeatCounts> counts = take_repeat_sign(in_)) {
        element = make_repeat(std::move(element), counts->min, counts->max);
      } else if (!counts_bind_loosely_ && is_digit(in_.peek(1)) && in_.take("{")) {
        element = counted(place, element);
      } else {
        return element;
      }
    }
  }

  // The lexer has only ?, * and +, so counts are written out.
  Expr counted(Place place, const Expr& element) {
    const auto [min, max] = read_counts(in_, place);
    const std::uint32_t copies = max == unbounded ? min + 1 : max;
    for_each_expr(element, [&](const Expr&) { elements_.add(place, copies); });
    std::vector<Expr> parts(min, element);
    parts.resize(copies, make_repeat(element, 0, max == unbounded ? unbounded : 1));
    return {Kind::sequence, place, std::move(parts)};
  }

  Expr atom(int depth) {
    const Place place = in_.place();
    elements_.add(place);
    if (in_.take("{")) return definition(place, depth + 1);
    at_start_ = false;
    if (in_.take("(")) return group(place, depth + 1);
    if (in_.take("."))
      return make_set(place, (flags_.dot_all ? CharSet() : CharSet('\n', '\n')).complement());
    if (in_.sees("[")) return char_class();
    if (in_.sees("*") || in_.sees("+") || in_.sees("?"))
      place.fail(in_.found() + " has nothing to repeat. For the character, write it in quotes.");
    std::string text;
    if (in_.take("\"")) {
      while (!in_.take("\"")) {
        if (in_.at_end() || in_.sees("\n"))
          place.fail("this string has no end on its line. Add '\"'.");
        text += byte();
      }
    } else if (in_.sees("\\")) {
      text += byte();
    } else {
      append_utf8(in_.next(), text);
    }
    elements_.add(place, text.size());
    return make_lexer_literal(place, text, flags_.either_case);
  }

  char byte() {
    if (in_.take("\\")) return static_cast<char>(read_c_escape(in_));
    const char c = in_.peek();
    in_.skip(1);
    return c;
  }

  Expr definition(Place place, int depth) {
    const std::string_view name =
        in_.take_while([](char c) { return is_in_c_name(c) || c == '-'; });
    const auto found = definitions_.find(name);
    if (!in_.take("}") || found == definitions_.end()) {
      place.fail("no definition is called " + quote(name) +
                 ". Define it before the '%%'; or, for the character '{', write it in quotes.");
    }
    const TextCursor after = std::exchange(in_, found->second);
    Expr choice = alternatives(depth);
    if (in_.take("/")) pattern_.looks_ahead = true;
    in_ = after;
    return make_group(Kind::choice, place, std::move(choice.parts));
  }

  Expr group(Place place, int depth) {
    const Flags outer = flags_;
    if (in_.take("?#")) {
      in_.until(")", "this comment has no end. Add ')'.");
      return {Kind::sequence, place};
    }
    if (in_.take("?")) {
      for (bool value = true; !in_.take(":");) {
        if (in_.take("-")) {
          value = false;
        } else if (in_.take("i")) {
          flags_.either_case = value;
        } else if (in_.take("s")) {
          flags_.dot_all = value;
        } else if (in_.take("x")) {
          flags_.has_blanks = value;
        } else {
          in_.place().fail("found " + in_.found() +
                           " after '(?'. Use i, s, x or '-', and then ':'.");
        }
      }
    }
    Expr choice = alternatives(depth);
    if (!in_.take(")")) place.fail("this '(' is not closed before a space or a '/'. Add ')'.");
    flags_ = outer;
    return make_group(Kind::choice, place, std::move(choice.parts));
  }

  Expr char_class() {
    const Place place = in_.place();
    CharSet bytes = brackets();
    while (in_.sees("{-}[") || in_.sees("{+}[")) {
      const bool adds = in_.peek(1) == '+';
      in_.skip(3);
      const CharSet other = brackets();
      adds ? bytes.add(other) : static_cast<void>(bytes = bytes.intersection(other.complement()));
    }
    return characters_of_bytes(place, bytes);
  }

  CharSet brackets() {
    const Place opening = in_.place();
    in_.skip(1);
    const bool negated = in_.take("^");
    CharSet bytes;
    do {
      const Place place = in_.place();
      if (in_.at_end() || in_.sees("\n")) opening.fail("this '[' is never closed. Add ']'.");
      const std::size_t name = in_.peek(2) == '^' ? 3 : 2;
      if (in_.sees("[:") && in_.rest().substr(name, 8).find(":]") != std::string_view::npos &&
          is_letter(in_.peek(name))) {
        in_.skip(name);
        const CharSet named = read_posix_class(in_);
        const CharSet members = name == 3 ? named.complement() : named;
        for (const auto range : members.ranges())
          bytes.add(range.first, range.last, flags_.either_case);
        continue;
      }
      const unsigned char first = byte();
      const unsigned char last = !in_.sees("-]") && in_.take("-") ? byte() : first;
      if (last < first) place.fail("this range runs backwards. Swap its ends.");
      bytes.add(first, last, flags_.either_case && last < 0x80);
    } while (!in_.take("]"));
    return negated ? bytes.complement() : bytes;
  }

  TextCursor& in_;
  const FlexDefinitions& definitions_;
  ElementCounter& elements_;
  bool counts_bind_loosely_;
  Flags flags_;
  FlexPattern pattern_;
  bool at_start_ = true;
};

}  // namespace

Expr make_lexer_literal(Place place, std::string_view text, bool either_case) {
  Expr literal = make_text(text.empty() ? Kind::sequence : Kind::literal, place, std::string(text));
  for (std::size_t at = 0; at < text.size();) {
    if (utf8_length(text.substr(at)) == 0) {
      const auto byte = static_cast<unsigned char>(text[at++]);
      literal.kind = Kind::sequence;
      literal.parts.push_back(characters_of_bytes(place, {byte, byte}));
      continue;
    }
    const char32_t c = decode_utf8(text, at);
    literal.parts.emplace_back(Kind::set, place).set.add(c, c, either_case && c < 0x80);
  }
  return literal;
}

std::vector<Expr> elements_of(const Expr& expr) {
  std::vector<Expr> elements;
  add_elements(expr, elements);
  return elements;
}

std::optional<Expr> kept_part(const Expr& body, int kept) {
  if (kept == 0) return Expr(Kind::sequence, body.place);
  if (body.is(Kind::choice)) {
    Expr choice(Kind::choice, body.place);
    for (const Expr& part : body.parts) {
      const std::optional<Expr> each = kept_part(part, kept);
      if (!each) return std::nullopt;
      choice.parts.push_back(*each);
    }
    return choice;
  }
  std::vector<Expr> parts = elements_of(body);
  const std::ptrdiff_t count = std::abs(kept);
  if (count > std::ssize(parts) - (kept < 0)) return std::nullopt;
  const auto cut = kept > 0 ? parts.begin() + count : parts.end() - count;
  const auto is_char = [](const Expr& part) { return part.is(Kind::set); };
  if (!(kept > 0 ? std::all_of(parts.begin(), cut, is_char)
                 : std::all_of(cut, parts.end(), is_char)))
    return std::nullopt;
  parts.erase(cut, parts.end());
  return Expr(Kind::sequence, body.place, std::move(parts));
}

FlexPattern read_flex_pattern(TextCursor& in, const FlexDefinitions& definitions,
                              FlexOptions options, ElementCounter& elements) {
  return FlexPatternReader(in, definitions, options, elements).read();
}

}  // namespace fgen::detail::grammar
