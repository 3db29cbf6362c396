// Plain BNF spells out every combination: `SELECT a | SELECT a WHERE b`. With the common part taken
// out, the rest is tuned as the optional part that it is, and an edit of it keeps the common part.
#include <algorithm>
#include <span>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

bool is_empty_text(const Expr& expr) { return expr.is(Kind::sequence) && expr.parts.empty(); }

bool is_same_symbol(const Expr& a, const Expr& b) {
  if (a.kind != b.kind) return false;
  if (a.is(Kind::repeat))
    return a.min == b.min && a.max == b.max && is_same_symbol(a.parts[0], b.parts[0]);
  return a.index == b.index && (a.is(Kind::rule) || a.is(Kind::token));
}

std::vector<Expr> symbols_of(const Expr& way) {
  return way.is(Kind::sequence) ? way.parts : std::vector{way};
}

void factor_choice(Expr& choice, int depth);

// Moves what other alternatives add to `base` at one end into an optional part of it. A call keeps
// an alternative apart from the bare name, since the mutator learns words by their alternative.
void absorb(std::vector<Expr>& ways, std::size_t base, bool at_end, int depth) {
  std::vector<Expr> shared = symbols_of(ways[base]);
  const auto size = static_cast<std::ptrdiff_t>(shared.size());
  std::vector<Expr> additions;
  for (Expr& way : ways) {
    std::vector<Expr>& parts = way.parts;
    if (way.rare || !way.is(Kind::sequence) || parts.size() <= shared.size() ||
        (size == 1 && parts.size() > 3))
      continue;
    const auto from = at_end ? parts.begin() : parts.end() - size;
    if (!std::equal(shared.begin(), shared.end(), from, is_same_symbol)) continue;
    parts.erase(from, from + size);
    additions.push_back(make_group(Kind::sequence, way.place, std::move(parts)));
    way = Expr(Kind::choice, way.place);
  }
  if (additions.empty()) return;
  const Place place = ways[base].place;
  Expr rest = make_group(Kind::choice, place, std::move(additions));
  if (rest.is(Kind::choice) && depth > 0) factor_choice(rest, depth - 1);
  shared.insert(at_end ? shared.end() : shared.begin(), make_repeat(std::move(rest), 0, 1));
  ways[base] = Expr(Kind::sequence, place, std::move(shared));
}

// How many symbols are the same from `a` and from `b` on, up to `most`.
template <class Iterator>
std::ptrdiff_t shared_length(Iterator a, Iterator b, std::ptrdiff_t most) {
  return std::mismatch(a, a + most, b, is_same_symbol).first - a;
}

// Joins the later alternatives that start with the same two symbols to `first`. What they all have
// at either end is kept once, around a choice of the rest.
void join_alike(std::vector<Expr>& ways, std::size_t first, int depth) {
  const auto model = ways.begin() + static_cast<std::ptrdiff_t>(first);
  std::vector<Expr>& shared = model->parts;
  const auto is_alike = [&](const Expr& way) {
    return !way.rare && way.is(Kind::sequence) && way.parts.size() >= 2 &&
           std::equal(shared.begin(), shared.begin() + 2, way.parts.begin(), is_same_symbol);
  };
  if (!is_alike(*model)) return;
  const std::span alike(model, std::stable_partition(model + 1, ways.end(), is_alike));
  if (alike.size() == 1) return;
  std::ptrdiff_t least = std::ssize(shared);
  for (const Expr& way : alike) least = std::min(least, std::ssize(way.parts));
  std::ptrdiff_t head = least;
  for (Expr& way : alike) head = shared_length(shared.begin(), way.parts.begin(), head);
  std::ptrdiff_t tail = least - head;
  for (Expr& way : alike) tail = shared_length(shared.rbegin(), way.parts.rbegin(), tail);
  Expr rest(Kind::choice, model->place);
  for (const Expr& way : alike) {
    rest.parts.push_back(
        make_group(Kind::sequence, way.place, {way.parts.begin() + head, way.parts.end() - tail}));
  }
  if (depth > 0) factor_choice(rest, depth - 1);
  shared.insert(shared.erase(shared.begin() + head, shared.end() - tail), std::move(rest));
  ways.erase(model + 1, model + std::ssize(alike));
}

void factor_choice(Expr& choice, int depth) {
  constexpr std::size_t max_alternatives = 500;
  std::vector<Expr>& ways = choice.parts;
  for (std::size_t base = 0; base < ways.size() && ways.size() <= max_alternatives; ++base) {
    if (ways[base].rare || is_empty_text(ways[base])) continue;
    absorb(ways, base, true, depth);
    absorb(ways, base, false, depth);
  }
  std::erase_if(ways, [](const Expr& way) { return way.is(Kind::choice) && way.parts.empty(); });
  for (std::size_t first = 0; first < ways.size() && ways.size() <= max_alternatives; ++first)
    join_alike(ways, first, depth);
  const auto is_usual = [](const Expr& way) { return !way.rare && !is_empty_text(way); };
  if (std::any_of(ways.begin(), ways.end(), is_usual) && std::erase_if(ways, is_empty_text) > 0)
    choice = make_repeat(make_group(Kind::choice, choice.place, std::move(ways)), 0, 1);
}

void factor_within(Expr& expr) {
  for (Expr& part : expr.parts) factor_within(part);
  if (expr.is(Kind::choice) && expr.parts.size() > 1) factor_choice(expr, 3);
}

}  // namespace

void inline_token_choices(Syntax& syntax, std::uint32_t start) {
  constexpr std::size_t most_copied = 7;
  const auto is_plain_token = [](const Expr& way) {
    return way.is(Kind::token) && !way.rare && way.weight < 0;
  };
  for (const std::uint32_t rule : reachable_rules(rule_graph(syntax.rules), start)) {
    std::vector<Expr> tokens;
    for (const Expr& way : syntax.rules[rule].body.parts) {
      const bool is_copied = way.is(Kind::rule) && !way.rare && way.weight < 0 &&
                             syntax.rules[way.index].body.parts.size() <= most_copied;
      const auto forms = is_copied ? std::span<const Expr>(syntax.rules[way.index].body.parts)
                                   : std::span(&way, 1);
      if (!std::all_of(forms.begin(), forms.end(), is_plain_token)) {
        tokens.clear();
        break;
      }
      tokens.insert(tokens.end(), forms.begin(), forms.end());
    }
    if (!tokens.empty()) syntax.rules[rule].body.parts = std::move(tokens);
  }
}

void inline_list_heads(Syntax& syntax) {
  constexpr std::size_t max_copies = 32;
  const auto first_rule = [](const Expr& way) {
    const Expr& first = way.is(Kind::sequence) && !way.parts.empty() ? way.parts[0] : way;
    return first.is(Kind::rule) ? first.index : unbounded;
  };
  for (std::uint32_t list = 0; list < syntax.rules.size(); ++list) {
    std::vector<Expr>& ways = syntax.rules[list].body.parts;
    const std::uint32_t head = ways.empty() ? unbounded : first_rule(ways[0]);
    if (head == unbounded || head == list) continue;
    const std::vector<Expr>& heads = syntax.rules[head].body.parts;
    if (has_weights(syntax.rules[list]) || has_weights(syntax.rules[head]) || heads.size() != 2 ||
        ways.size() > max_copies || std::none_of(heads.begin(), heads.end(), is_empty_text) ||
        std::none_of(heads.begin(), heads.end(),
                     [&](const Expr& way) { return first_rule(way) == list; }) ||
        !std::all_of(ways.begin(), ways.end(),
                     [&](const Expr& way) { return first_rule(way) == head; })) {
      continue;
    }
    // What follows the head becomes a rule, so that the first element and the others are alike.
    Rule item{syntax.rules[list].name + " item", syntax.rules[list].place,
              Expr(Kind::choice, ways[0].place)};
    for (const Expr& way : ways) {
      const std::vector<Expr> symbols = symbols_of(way);
      item.body.parts
          .emplace_back(Kind::sequence, way.place, std::vector(symbols.begin() + 1, symbols.end()))
          .rare = way.rare;
    }
    ways.clear();
    for (const Expr& way : heads) {
      Expr& joined = ways.emplace_back(Kind::sequence, way.place, symbols_of(way));
      joined.parts.emplace_back(Kind::rule, way.place).index = syntax.rules.size();
    }
    syntax.rules.push_back(std::move(item));
  }
}

bool adds_to(const Expr& longer, const Expr& plain) {
  if (!plain.is(Kind::sequence) || plain.rare || plain.parts.size() < 2 ||
      longer.parts.size() <= plain.parts.size())
    return false;
  std::size_t found = 0;
  for (const Expr& part : longer.parts) {
    if (found < plain.parts.size() && is_same_symbol(part, plain.parts[found])) ++found;
  }
  return found == plain.parts.size();
}

void factor_alternatives(Rule& rule) {
  if (!has_weights(rule)) factor_within(rule.body);
}

}  // namespace fgen::detail::grammar
