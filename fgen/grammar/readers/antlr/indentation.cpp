// Applies the option `indentation` to a linked grammar: marks the three tokens, and finds the
// brackets within which line ends do not count.
#include <algorithm>
#include <functional>
#include <utility>

#include "fgen/grammar/readers/antlr/antlr.hpp"

namespace fgen::detail::grammar {
namespace {

// The patterns that are just this character.
std::vector<Pattern*> patterns_of(Lexicon& lexicon, char character) {
  std::vector<Pattern*> found;
  for (Pattern& pattern : lexicon.patterns) {
    const Expr* body = &pattern.body;
    while (body->is(Kind::choice) && body->parts.size() == 1) body = body->parts.data();
    if (body->is(Kind::literal) && body->text == std::string(1, character)) {
      found.push_back(&pattern);
    }
  }
  return found;
}

// Tells which expressions can hold a token of one type.
class Holders {
 public:
  Holders(const std::vector<Rule>& rules, std::uint32_t type) : type_(type), rules_(rules.size()) {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        if (!rules_[rule] && (*this)(rules[rule].body)) changed = rules_[rule] = true;
      }
    }
  }

  bool operator()(const Expr& expr) const {
    if (expr.is(Kind::token)) return expr.index == type_;
    if (expr.is(Kind::rule)) return rules_[expr.index];
    return !expr.is(Kind::other_token) && std::any_of(expr.parts.begin(), expr.parts.end(),
                                                      [&](auto& part) { return (*this)(part); });
  }

 private:
  std::uint32_t type_;
  std::vector<bool> rules_;
};

// Calls `visit` with each range of a sequence from a token `first` up to a token `last`.
template <class Visit>
void for_each_pair(const Syntax& syntax, std::uint32_t first, std::uint32_t last, Visit visit) {
  const auto is = [](std::uint32_t type) {
    return [type](const Expr& part) { return part.is(Kind::token) && part.index == type; };
  };
  for (const Rule& rule : syntax.rules) {
    for_each_expr(rule.body, [&](const Expr& expr) {
      if (!expr.is(Kind::sequence)) return;
      const auto begin = std::find_if(expr.parts.begin(), expr.parts.end(), is(first));
      const auto end = std::find_if(begin, expr.parts.end(), is(last));
      if (end != expr.parts.end()) visit(begin, end);
    });
  }
}

}  // namespace

void declare_indentation(Syntax& syntax, Indentation types, Place place) {
  Lexicon& lexicon = syntax.lexicon;
  lexicon.indentation = types;
  std::erase_if(lexicon.patterns, [&](auto& each) { return lexicon.is_block_edge(each.type); });

  bool opens_first = false;
  bool closes_first = false;
  for_each_pair(syntax, types.indent, types.dedent, [&](auto, auto) { opens_first = true; });
  for_each_pair(syntax, types.dedent, types.indent, [&](auto, auto) { closes_first = true; });
  if (closes_first && !opens_first) {
    place.fail("the grammar starts a block with " + quote(lexicon.types[types.dedent].name) +
               ", and ends it with " + quote(lexicon.types[types.indent].name) + ". Swap them.");
  }

  // Brackets join lines, unless the grammar has line ends between them.
  const Holders holds_line_end(syntax.rules, types.newline);
  for (const char* pair : {"()", "[]", "{}"}) {
    const std::vector<Pattern*> openers = patterns_of(lexicon, pair[0]);
    const std::vector<Pattern*> closers = patterns_of(lexicon, pair[1]);
    if (openers.empty() || closers.empty()) continue;
    bool joins = true;
    for_each_pair(syntax, openers[0]->type, closers[0]->type, [&](auto begin, auto end) {
      joins &= std::none_of(begin, end, std::cref(holds_line_end));
    });
    if (!joins) continue;
    for (Pattern* opener : openers) opener->nesting = 1;
    for (Pattern* closer : closers) closer->nesting = -1;
  }
}

}  // namespace fgen::detail::grammar
