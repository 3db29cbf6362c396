#include "fgen/grammar/lexing/expander.hpp"

#include <algorithm>

namespace fgen::detail::grammar {
namespace {

// Mostly printable ASCII, however many other characters the set has.
char32_t draw_member(const CharSet& set, Random& random) {
  if (set.size() > 128) {
    for (int tries = random.one_in(40) ? 0 : 40; tries > 0; --tries) {
      const char32_t c = random.one_in(2) ? 'a' + random.below(26) : ' ' + random.below(95);
      if (set.contains(c)) return c;
    }
    const CharSet::Range range = pick(set.ranges(), random);
    return range.first + random.below(range.last - range.first + 1);
  }
  const char32_t c = set.at(random.below(set.size()));
  return c >= ' ' || c == '\n' ? c : set.at(random.below(set.size()));
}

bool has_letter_or_digit(const CharSet& set) {
  return set.contains('a') || set.contains('A') || set.contains('1');
}

class Expander {
 public:
  Expander(const Lexicon& lexicon, double plainness, Random& random)
      : lexicon_(lexicon), plainness_(plainness), random_(random) {}

  bool expand(const Expr& expr, int depth = 0) {
    constexpr int max_steps = 2000;
    if (++steps_ > max_steps || depth > max_group_nesting) return false;
    switch (expr.kind) {
      case Kind::set: return !expr.set.empty() && add_member(expr.set);
      case Kind::rule: return expand(lexicon_.rules[expr.index].body, depth + 1);
      case Kind::choice: return expand(choose(expr), depth + 1);
      case Kind::repeat:
        for (std::uint32_t count = 0; count < expr.min || wants_more(expr, count); ++count) {
          if (!expand(expr.parts[0], depth + 1)) return false;
        }
        return true;
      case Kind::literal:
        // In a grammar that ignores case, `<?php` is still better than `<?pHp`. The call is
        // made only for its draw, which keeps what each seed gives.
        if (is_plain_now() || plainness_ > 0) return text += expr.text, true;
        [[fallthrough]];
      default:
        return std::all_of(expr.parts.begin(), expr.parts.end(),
                           [&](const Expr& part) { return expand(part, depth + 1); });
    }
  }

  std::string text;

 private:
  bool is_plain_now() { return plainness_ > 0 && random_.unit() < plainness_; }

  // False for a surrogate, which UTF-8 cannot hold.
  bool add_member(const CharSet& set) {
    char32_t c = draw_member(set, random_);
    for (int tries = has_letter_or_digit(set) && is_plain_now() ? 16 : 0;
         tries > 0 && !is_letter(c) && !is_digit(c); --tries) {
      c = draw_member(set, random_);
    }
    append_utf8(c, text);
    return scalar_values().contains(c);
  }

  // Prefers an alternative that is a large set, so that a string has more plain characters than
  // escapes.
  const Expr& choose(const Expr& choice) {
    const std::vector<Expr>& parts = choice.parts;
    const Expr* any = &pick(parts, random_);
    if (std::any_of(parts.begin(), parts.end(), [](const Expr& part) { return !part.guarded; })) {
      while (any->guarded) any = &pick(parts, random_);
    }
    if (parts.size() == 1) return *any;
    const bool is_plain = is_plain_now();
    const auto fits = [&](const Expr& part) {
      return !part.guarded && (is_plain ? can_be_plain(part) : is_broad(part));
    };
    if (fits(*any) || (!is_plain && random_.one_in(3))) return *any;
    const auto found = std::find_if(parts.begin(), parts.end(), fits);
    return found == parts.end() ? *any : *found;
  }

  bool is_broad(const Expr& expr) const {
    const Expr& plain = expr.is(Kind::rule) ? lexicon_.rules[expr.index].body.parts[0] : expr;
    return plain.set.size() > 20;
  }

  // Whether it can be one character of many, such as any letter.
  bool can_be_plain(const Expr& expr, int depth = 4) const {
    if (expr.is(Kind::set)) return expr.set.size() >= 8 && has_letter_or_digit(expr.set);
    if (depth == 0 || (!expr.is(Kind::rule) && !expr.is(Kind::choice))) return false;
    const Expr& choice = expr.is(Kind::rule) ? lexicon_.rules[expr.index].body : expr;
    return std::any_of(choice.parts.begin(), choice.parts.end(),
                       [&](const Expr& part) { return can_be_plain(part, depth - 1); });
  }

  // The chance falls once the text has 6 bytes, so that nested loops stay short.
  bool wants_more(const Expr& repeat, std::uint32_t count) {
    const double chance = repeat.max == 1 ? 0.4 : text.size() < 6 ? 0.7 : 0.45;
    return count < repeat.max && random_.unit() < chance;
  }

  const Lexicon& lexicon_;
  double plainness_;
  Random& random_;
  int steps_ = 0;
};

}  // namespace

std::optional<std::string> expand(const Lexicon& lexicon, const Expr& expr, double plainness,
                                  Random& random) {
  Expander expander(lexicon, plainness, random);
  if (!expander.expand(expr)) return std::nullopt;
  return std::move(expander.text);
}

}  // namespace fgen::detail::grammar
