#include "fgen/grammar/lexing/speller.hpp"

#include <algorithm>
#include <unordered_set>

namespace fgen::detail::grammar {
namespace {

// If `expr` matches only one text, letter case apart, appends it and returns true. A literal keeps
// the case in which it is written; a set such as [sS] gives lower case.
bool append_only_text(const Lexicon& lexicon, const Expr& expr, std::string& text, int& steps) {
  if (--steps < 0) return false;
  switch (expr.kind) {
    case Kind::literal: text += expr.text; return true;
    case Kind::set: {
      const std::size_t size = expr.set.size();
      if (size != 1 && (size != 2 || to_lower(expr.set.at(0)) != expr.set.at(1))) return false;
      append_utf8(expr.set.at(size - 1), text);
      return true;
    }
    case Kind::rule: return append_only_text(lexicon, lexicon.rules[expr.index].body, text, steps);
    case Kind::sequence:
      return std::all_of(expr.parts.begin(), expr.parts.end(), [&](const Expr& part) {
        return append_only_text(lexicon, part, text, steps);
      });
    case Kind::choice: {
      std::string first;
      if (!append_only_text(lexicon, expr.parts[0], first, steps)) return false;
      text += first;
      return std::all_of(expr.parts.begin() + 1, expr.parts.end(), [&](const Expr& part) {
        std::string other;
        return append_only_text(lexicon, part, other, steps) &&
               lower_case(other) == lower_case(first);
      });
    }
    default: return false;
  }
}

std::optional<std::string> only_text(const Lexicon& lexicon, const Expr& expr) {
  std::string text;
  int steps = 500;
  if (!append_only_text(lexicon, expr, text, steps)) return std::nullopt;
  return text;
}

}  // namespace

Speller::Speller(Lexer& lexer)
    : lexer_(lexer),
      has_guards_(lexer.lexicon().has_guards()),
      shortest_(lexer.lexicon().patterns.size()),
      by_type_(lexer.lexicon().types.size()),
      fixed_(by_type_.size(), true),
      needs_guard_(shortest_.size()),
      gaps_(lexer.lexicon().modes),
      openers_(gaps_.size()),
      fillers_(gaps_.size()) {
  std::vector<std::uint32_t> modes{0};
  for (std::size_t i = 0; i < modes.size(); ++i) spell_mode(modes[i], modes);
  for (std::vector<std::uint32_t>& patterns : by_type_) {
    std::stable_partition(patterns.begin(), patterns.end(),
                          [&](std::uint32_t pattern) { return !needs_guard_[pattern]; });
  }
  // Under indentation a line end has one spelling. Others might hold spaces, which would change the
  // margin of the next line.
  if (const auto& indentation = lexer.lexicon().indentation) fixed_[indentation->newline] = true;
  numbers_have_letters_ = pattern_of(0, "1e1") != Lexer::no_pattern ||
                          pattern_of(0, "1E1") != Lexer::no_pattern ||
                          pattern_of(0, "0x1") != Lexer::no_pattern;
}

// Finds the shortest text of each pattern of `mode`, and adds to `modes` those that it leads to.
void Speller::spell_mode(std::uint32_t mode, std::vector<std::uint32_t>& modes) {
  constexpr std::size_t max_work = 40'000'000;
  for (std::uint32_t i = 0; i < shortest_.size(); ++i) {
    const Pattern& pattern = lexer_.pattern_at(i);
    if (pattern.mode != mode) continue;
    lexer_.trim();
    shortest_[i] = find_shortest(i);
    needs_guard_[i] = !shortest_[i] && has_guards_;
    if (needs_guard_[i]) shortest_[i] = find_shortest(i);
    if (lexer_.runaway() != Lexer::no_pattern || lexer_.work() > max_work) {
      lexer_.pattern_at(std::min(i, lexer_.runaway()))
          .body.place.fail(
              "this lexer rule is too complex. If it refers to itself before it "
              "matches a character, write a loop instead.");
    }
    if (!shortest_[i]) continue;
    for (const Pattern::ModeChange change : pattern.mode_changes) {
      if (std::count(modes.begin(), modes.end(), change.mode) == 0) modes.push_back(change.mode);
    }
    if (pattern.visible()) {
      std::vector<std::uint32_t>& same_type = by_type_[pattern.type];
      same_type.push_back(i);
      fixed_[pattern.type] = fixed_[pattern.type] && shortest(i) == shortest(same_type[0]) &&
                             only_text(lexer_.lexicon(), pattern.body) && openers_[mode].empty();
    } else if (pattern.outcome == Pattern::Outcome::more) {
      if (pattern.mode_changes.empty()) {
        if (!needs_guard_[i]) fillers_[mode].push_back(i);
      } else if (pattern.mode_changes.back().kind != Pattern::ModeChange::pop) {
        openers_[pattern.mode_changes.back().mode].push_back(i);
      }
    }
  }
  find_gaps(mode);
}

void Speller::find_gaps(std::uint32_t mode) {
  constexpr std::size_t max_gaps = 12;
  constexpr int spellings = 8;
  std::vector<Gap>& gaps = gaps_[mode];
  for (const char* space : {" ", "\n", "\t"}) {
    const std::uint32_t pattern = pattern_of(mode, space);
    if (pattern != Lexer::no_pattern && !lexer_.pattern_at(pattern).visible())
      gaps.push_back({space});
  }
  for (const bool guarded : {false, true}) {
    for (std::uint32_t i = 0; i < shortest_.size() && gaps.size() < max_gaps; ++i) {
      const Pattern& pattern = lexer_.pattern_at(i);
      if (pattern.mode != mode || pattern.visible() || !shortest_[i] ||
          needs_guard_[i] != guarded ||
          std::any_of(gaps.begin(), gaps.end(), [&](Gap& gap) { return gap.text == shortest(i); }))
        continue;
      Gap& gap = gaps.emplace_back(Gap{shortest(i)});
      Random random(i);
      for (int count = pattern.mode_changes.empty() ? 0 : spellings; count > 0; --count) {
        gap.spellings.push_back(draw_alone(i, random, Style::plain));
      }
    }
  }
}

bool Speller::wins(Lexer::State state, std::uint32_t pattern) const {
  const std::vector<std::uint32_t>& rivals = lexer_.rivals(state);
  return lexer_.winner(state) == pattern ||
         (needs_guard_[pattern] && std::count(rivals.begin(), rivals.end(), pattern) != 0);
}

bool Speller::spells(std::uint32_t pattern, std::string_view text) {
  Lexer::State state = lexer_.start(lexer_.pattern_at(pattern).mode);
  for (std::size_t at = 0; at < text.size() && state != Lexer::dead;) {
    state = lexer_.step(state, lexer_.classes().of(decode_utf8(text, at)));
  }
  return wins(state, pattern);
}

std::uint32_t Speller::pattern_of(std::uint32_t mode, std::string_view text) {
  const Lexer::Match match = lexer_.match(mode, text, 0, false);
  return match.end == text.size() ? match.pattern : Lexer::no_pattern;
}

std::optional<std::string> Speller::find_shortest(std::uint32_t pattern) {
  const std::uint32_t mode = lexer_.pattern_at(pattern).mode;
  const Lexer::State start = lexer_.start(mode);
  if (lexer_.runaway() != Lexer::no_pattern) return std::nullopt;
  std::optional<std::string> text = only_text(lexer_.lexicon(), lexer_.pattern_at(pattern).body);
  if (text && spells(pattern, *text)) return text;
  text = complete(start, pattern, false);
  Random random(pattern);
  if (!text) text = try_drawing(pattern, random, Style::free);
  return text ? text : complete(start, pattern, true);
}

// The shortest text that takes the lexer from `from` to a match of `pattern`, by breadth-first
// search. With `last`, the match may rely on the input ending after it.
std::optional<std::string> Speller::complete(Lexer::State from, std::uint32_t pattern, bool last) {
  constexpr std::size_t max_visits = 1000;
  const CharClasses& classes = lexer_.classes();
  // An empty token is of use only to change modes; otherwise the lexer would never move on.
  const bool needs_text = from == lexer_.start(lexer_.pattern_at(pattern).mode) &&
                          lexer_.pattern_at(pattern).mode_changes.empty();
  std::vector<std::pair<Lexer::State, std::string>> queue{{from, ""}};
  std::unordered_set<Lexer::State> seen;
  for (std::size_t i = 0; i < std::min(queue.size(), max_visits); ++i) {
    const auto [state, text] = queue[i];
    if (wins(last ? lexer_.step_past_end(state) : state, pattern) && (i > 0 || !needs_text)) {
      return text;
    }
    for (std::uint32_t each = 0; each < classes.size(); ++each) {
      if (!lexer_.can_take(state, pattern, each)) continue;
      if (!scalar_values().contains(classes.example(each))) continue;
      const Lexer::State next = lexer_.step(state, each);
      if (lexer_.runaway() == pattern) return std::nullopt;
      if (!seen.insert(next).second) continue;
      append_utf8(classes.example(each), queue.emplace_back(next, text).second);
    }
  }
  return std::nullopt;
}

std::optional<std::string> Speller::try_drawing(std::uint32_t pattern, Random& random,
                                                Style style) {
  constexpr int attempts = 12;
  const double plainness = style == Style::plain ? 1 : style == Style::mostly_plain ? 0.85 : 0;
  for (int i = 0; i < attempts; ++i) {
    std::optional<std::string> text =
        expand(lexer_.lexicon(), lexer_.pattern_at(pattern).body, plainness, random);
    if (text && !text->empty() && spells(pattern, *text)) return text;
  }
  return std::nullopt;
}

std::string Speller::draw_alone(std::uint32_t pattern, Random& random, Style style) {
  return try_drawing(pattern, random, style).value_or(shortest(pattern));
}

// A token built with "more" is an opener, any number of fillers, and the pattern that closes it.
std::string Speller::draw(std::uint32_t pattern, Random& random, Style style) {
  const std::uint32_t mode = lexer_.pattern_at(pattern).mode;
  std::string text;
  if (!openers_[mode].empty()) {
    text = draw_alone(pick(openers_[mode], random), random, style);
    while (!fillers_[mode].empty() && !random.one_in(4)) {
      text += draw_alone(pick(fillers_[mode], random), random, style);
    }
  }
  return text + draw_alone(pattern, random, style);
}

std::string Speller::repair(std::uint32_t pattern, std::string_view text) {
  const Lexer::State start = lexer_.start(lexer_.pattern_at(pattern).mode);
  Lexer::State state = start;
  std::string out;
  const auto after = [&](Lexer::State from, char32_t c) {
    const Lexer::State next = lexer_.step(from, lexer_.classes().of(c));
    return lexer_.is_alive(next, pattern) ? next : Lexer::dead;
  };
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = decode_utf8(text, at);
    Lexer::State next = after(state, c);
    // If the token cannot start with `c`, try `c` after each prefix of the shortest spelling. That
    // supplies an opening such as a quote or 0x.
    const std::string_view model = out.empty() ? shortest(pattern) : std::string_view();
    std::size_t opening = 0;
    for (Lexer::State opened = start; next == Lexer::dead && opening < model.size();) {
      opened = after(opened, decode_utf8(model, opening));
      next = after(opened, c);
    }
    if (next == Lexer::dead) continue;
    out += model.substr(0, opening);
    append_utf8(c, out);
    state = next;
  }
  const std::optional<std::string> rest = complete(state, pattern, false);
  return rest ? out + *rest : shortest(pattern);
}

}  // namespace fgen::detail::grammar
