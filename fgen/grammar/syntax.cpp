#include "fgen/grammar/syntax.hpp"

#include <cstdio>

namespace fgen::detail::grammar {

Expr make_set(Place place, CharSet set) {
  Expr expr(Kind::set, place);
  expr.set = std::move(set);
  return expr;
}

Expr make_text(Kind kind, Place place, std::string text) {
  Expr expr(kind, place);
  expr.text = std::move(text);
  return expr;
}

Expr make_repeat(Expr element, std::uint32_t min, std::uint32_t max) {
  Expr expr(Kind::repeat, element.place);
  expr.parts.push_back(std::move(element));
  expr.min = min;
  expr.max = max;
  return expr;
}

Expr make_group(Kind kind, Place place, std::vector<Expr> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  return {kind, place, std::move(parts)};
}

std::string Guess::body() const {
  std::string joined;
  for (const std::string& text : texts) {
    joined += " | '";
    for (const char c : text) {
      char code[8];
      std::snprintf(code, sizeof code, "\\u%04X", c);
      if (c == '\'' || c == '\\') joined += '\\';
      joined += c == '\n' ? "\\n" : c >= 0 && c < ' ' ? code : std::string{c};
    }
    joined += '\'';
  }
  for (const std::string& pattern : patterns) joined += " | " + pattern;
  return joined.erase(0, 3);
}

bool Lexicon::has_guards() const {
  bool found = false;
  const auto look = [&](const Expr& expr) { found |= expr.guarded; };
  for (const Rule& rule : rules) for_each_expr(rule.body, look);
  for (const Pattern& pattern : patterns) for_each_expr(pattern.body, look);
  return found;
}

Lexicon without_guards(Lexicon lexicon) {
  const auto unguard = [](Expr& expr) { expr.guarded = false; };
  std::erase_if(lexicon.patterns, [](const Pattern& pattern) { return pattern.gives_way; });
  for (Rule& rule : lexicon.rules) for_each_expr(rule.body, unguard);
  for (Pattern& pattern : lexicon.patterns) for_each_expr(pattern.body, unguard);
  return lexicon;
}

void check_group_nesting(Place place, int depth) {
  if (depth <= max_group_nesting) return;
  place.fail("groups nest more than " + std::to_string(max_group_nesting) +
             " deep here. Flatten them, or move the inner ones to a rule of their own.");
}

void fail_too_large(Place place) {
  place.fail("the grammar grows past " + std::to_string(max_elements) +
             " elements here. Make it smaller, or lower its counts.");
}

}  // namespace fgen::detail::grammar
