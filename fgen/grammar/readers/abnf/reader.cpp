// Reads one file of ABNF, which may be text from an RFC. Margins vary there, so a rule starts
// wherever a line starts with "name =".
#include "fgen/grammar/readers/abnf/abnf.hpp"
#include "fgen/grammar/readers/characters.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_in_abnf_name(char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; }

// The footer or the header of a page.
bool is_page_margin(std::string_view line) {
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  line.remove_prefix(line.starts_with('\f') ? 1 : 0);
  const std::size_t page = line.rfind("  [Page ");
  return (page != line.npos && line.find(']', page) == line.size() - 1) ||
         (line.starts_with("RFC ") && line.size() > 4 && is_digit(line[4])) ||
         line.starts_with("Internet-Draft  ");
}

class AbnfReader {
 public:
  explicit AbnfReader(const Source& source) : in_(source) {}

  std::vector<AbnfRule> read(std::vector<std::string>& warnings) {
    std::vector<AbnfRule> rules;
    std::vector<Place> prose;
    const Place start = in_.place();
    for (skip_blanks(); !in_.at_end(); skip_blanks()) {
      if (starts_abnf_rule(in_.rest())) {
        rules.push_back(rule());
      } else {
        const std::string odd = explain_invisible(line().substr(0, line().find('=')));
        if (!odd.empty() && line().find('=') != std::string_view::npos)
          in_.place().fail("this rule starts with an odd character" + odd +
                           ". Write a space for it.");
        prose.push_back(in_.place());
        skip_line();
      }
    }
    if (rules.empty()) {
      (prose.empty() ? start : prose[0])
          .fail("this file has no ABNF rule. Write one as name = \"text\".");
    }
    if (!prose.empty()) {
      warnings.push_back(
          prose[0].describe("lines outside the rules are taken for prose and skipped (" +
                            std::to_string(prose.size()) +
                            " in all, the first here). Indent one that continues a rule."));
    }
    return rules;
  }

 private:
  std::string_view line() const { return in_.rest().substr(0, in_.rest().find('\n')); }
  void skip_line() { in_.skip(line().size()); }

  // Also skips comments and page breaks. Sets `margin_`, `starts_line_` and `follows_gap_`.
  void skip_blanks() {
    if (in_.place().offset == blanks_end_) return;
    starts_line_ = follows_gap_ = false;
    for (bool is_new_line = in_.place().offset == 0;; is_new_line = true) {
      if (is_new_line && is_page_margin(line())) skip_line();
      margin_ = width_of(in_.take_while([](char c) { return c != '\n' && is_space(c); }));
      starts_line_ = is_new_line;
      follows_gap_ |= is_new_line && in_.sees("\n");
      if (in_.sees(";")) skip_line();
      if (!in_.take("\n")) break;
    }
    blanks_end_ = in_.place().offset;
  }

  bool take(std::string_view symbol) {
    skip_blanks();
    if (!in_.take(symbol)) return false;
    wording_ += symbol;
    return true;
  }

  bool sees_next_rule() {
    skip_blanks();
    return in_.at_end() || (starts_line_ && starts_abnf_rule(in_.rest()));
  }
  // After a blank line, a line is prose if it is indented no more than the rule's name, or if it
  // starts with a word that is left of the rule's '='.
  bool sees_rule_end() {
    return sees_next_rule() ||
           (follows_gap_ &&
            (margin_ <= rule_margin_ || (margin_ < body_margin_ && is_letter(in_.peek()))));
  }

  [[noreturn]] void fail_expecting(const std::string& what) {
    in_.place().fail("expected " + what + ", but found " + in_.found() +
                     explain_invisible(in_.rest().substr(0, 3)) +
                     ". Correct it or, if this is prose, put ';' before it.");
  }

  AbnfRule rule() {
    AbnfRule rule;
    rule.place = in_.place();
    rule_margin_ = margin_;
    rule.name = in_.take_while(is_in_abnf_name);
    rule.extends = take("=/") || !take("=");
    body_margin_ = rule_margin_ + (in_.place().offset - rule.place.offset);
    wording_.clear();
    rule.body = alternatives(0);
    if (!sees_rule_end()) fail_expecting("'/' or another element of rule " + quote(rule.name));
    rule.wording = wording_;
    // If the rule has a value above 255, all its values are code points rather than bytes.
    bool is_unicode = false;
    for_each_expr(rule.body, [&](const Expr& expr) {
      is_unicode |= !expr.set.intersection({0x100, last_code_point}).empty();
    });
    encode(rule.body, is_unicode);
    return rule;
  }

  void encode(Expr& expr, bool is_unicode) {
    for (Expr& part : expr.parts) encode(part, is_unicode);
    if (!is_unicode || expr.set.intersection({0x80, last_code_point}).empty()) return;
    expr = CharClass{expr.set, {}}.to_expr(expr.place);
    for_each_expr(expr, [&](const Expr&) { elements_.add(expr.place); });
  }

  Expr alternatives(int depth) {
    Expr choice(Kind::choice, in_.place());
    check_group_nesting(choice.place, depth);
    do {
      std::vector<Expr> parts{repetition(depth)};
      while (!(depth == 0 ? sees_rule_end() : sees_next_rule()) &&
             std::string_view("/)]").find(in_.peek()) == std::string_view::npos) {
        parts.push_back(repetition(depth));
      }
      const Place place = parts[0].place;
      choice.parts.push_back(make_group(Kind::sequence, place, std::move(parts)));
    } while (take("/"));
    return choice;
  }

  Expr repetition(int depth) {
    if (sees_next_rule()) fail_expecting("an element before the end of the rule");
    const Place place = in_.place();
    const bool has_min = is_digit(in_.peek());
    const std::uint32_t min = read_count(in_);
    const bool is_list = in_.take("#");
    const bool is_open = is_list || in_.take("*");
    const std::uint32_t max = !is_open ? min : is_digit(in_.peek()) ? read_count(in_) : unbounded;
    if (max < min) place.fail("this repeat's bounds run backwards. Swap them.");
    wording_ += std::to_string(min) + (is_list ? "#" : "*") + std::to_string(max);
    Expr part = element(depth);
    if (!is_list || max == 0)
      return has_min || is_open ? make_repeat(std::move(part), min, max) : part;
    // HTTP's #element is a list with commas.
    for_each_expr(part, [&](const Expr&) { elements_.add(place); });
    const Expr spaces = make_repeat(make_set(place, set_of("\t\t  ")), 0, unbounded);
    Expr further(Kind::sequence, place,
                 {spaces, make_text(Kind::literal, place, ","), spaces, part});
    further = make_repeat(std::move(further), std::max(min, 1U) - 1, max - (max != unbounded));
    Expr list(Kind::sequence, place, {std::move(part), std::move(further)});
    return min == 0 ? make_repeat(std::move(list), 0, 1) : list;
  }

  Expr element(int depth) {
    if (take("(")) return group(")", depth);
    if (take("[")) return make_repeat(group("]", depth), 0, 1);
    const Place place = in_.place();
    Expr atom = this->atom();
    const std::size_t size = in_.place().offset - place.offset;
    elements_.add(place, size);
    wording_ += place.source->text.substr(place.offset, size);
    return atom;
  }

  Expr group(std::string_view close, int depth) {
    Expr choice = alternatives(depth + 1);
    if (!take(close)) choice.place.fail("this group is never closed. Add " + quote(close) + ".");
    return make_group(Kind::choice, choice.place, std::move(choice.parts));
  }

  Expr atom() {
    const Place place = in_.place();
    if (is_letter(in_.peek()))
      return make_text(Kind::rule, place, std::string(in_.take_while(is_in_abnf_name)));
    if (in_.take("<\">")) return make_text(Kind::literal, place, "\"");
    if (in_.take("<")) {
      const std::string_view prose = in_.until(">", "this prose value has no end. Add '>'.");
      return make_text(Kind::rule, place, "<" + std::string(prose) + ">");
    }
    const char form = in_.take("%") && !in_.at_end() ? static_cast<char>(in_.next() | 0x20) : 'i';
    if (form == 'x' || form == 'd' || form == 'b')
      return numbers(place, form == 'x' ? 16 : form == 'd' ? 10 : 2);
    if (form != 'i' && form != 's') place.fail("after '%' comes x, d, b, s or i. Correct it.");
    if (in_.sees("|")) place.fail("ABNF has no '|'. Write '/' between alternatives.");
    if (!in_.take("\""))
      fail_expecting("a rule's name, a \"string\", a value such as %x20 or a group");
    const std::string_view text = in_.take_while([](char c) { return c != '"' && c != '\n'; });
    if (!in_.take("\"")) place.fail("this string has no end on its line. Add '\"'.");
    Expr literal =
        make_text(text.empty() ? Kind::sequence : Kind::literal, place, std::string(text));
    if (form == 's' || std::none_of(text.begin(), text.end(), is_letter)) return literal;
    // Either case matches, but people and their parsers favour the one that is written.
    Expr any_case(Kind::sequence, place);
    any_case.rare = true;
    for (const unsigned char c : text) {
      any_case.parts.emplace_back(Kind::set, place).set.add(c, c, is_letter(c));
    }
    return {Kind::choice, place, {std::move(literal), std::move(any_case)}};
  }

  char32_t number(int base) {
    const Place place = in_.place();
    const std::string_view digits =
        in_.take_while([&](char c) { return hex_value(c) >= 0 && hex_value(c) < base; });
    if (digits.empty()) fail_expecting("a digit of base " + std::to_string(base));
    char32_t value = 0;
    for (const char digit : digits) {
      value = value * base + hex_value(digit);
      if (value > last_code_point) place.fail("this value is above %x10FFFF. Lower it.");
    }
    return value;
  }

  Expr numbers(Place place, int base) {
    std::vector<Expr> parts;
    do {
      const char32_t first = number(base);
      const char32_t last = in_.take("-") ? number(base) : first;
      if (last < first) place.fail("this range runs backwards. Swap its ends.");
      parts.push_back(make_set(place, {first, last}));
    } while (in_.take("."));
    return make_group(Kind::sequence, place, std::move(parts));
  }

  TextCursor in_;
  ElementCounter elements_;
  std::string wording_;
  std::uint32_t rule_margin_ = 0;
  std::size_t body_margin_ = 0;
  // Where skip_blanks last stopped. The three below describe the word there.
  std::size_t blanks_end_ = std::string::npos;
  std::uint32_t margin_ = 0;
  bool starts_line_ = false;
  bool follows_gap_ = false;
};

}  // namespace

bool starts_abnf_rule(std::string_view text) {
  const auto name = std::find_if_not(text.begin(), text.end(), is_space);
  const auto end = std::find_if_not(name, text.end(), is_in_abnf_name);
  const auto sign = std::find_if_not(end, text.end(), is_space);
  return sign != text.end() && is_letter(*name) && *sign == '=';
}

std::vector<AbnfRule> read_abnf_file(const Source& source, std::vector<std::string>& warnings) {
  return AbnfReader(source).read(warnings);
}

}  // namespace fgen::detail::grammar
