// Counts alternatives by parsing the texts with the rules as written, so that the count does not
// depend on how the generator rewrites them or on which choices it meant.
#include <set>

#include "bench/grammar/bench.hpp"
#include "fgen/grammar/drawing/prepare.hpp"
#include "fgen/grammar/import/parser.hpp"
#include "fgen/grammar/lexing/lexer.hpp"
#include "fgen/grammar/readers/sources.hpp"

namespace fgen::bench {
namespace {

using namespace detail::grammar;

bool has_alternatives(const Expr& expr) { return expr.is(Kind::choice) && expr.place.source; }

// Follows a derivation's decisions, and notes the alternatives that they take.
void walk(const Syntax& syntax, const Expr& expr, const std::uint16_t*& next,
          std::set<const Expr*>& used) {
  if (expr.is(Kind::rule)) {
    walk(syntax, syntax.rules[expr.index].body, next, used);
  } else if (expr.is(Kind::choice)) {
    const Expr& taken = expr.parts[expr.parts.size() > 1 ? *next++ : 0];
    if (has_alternatives(expr)) used.insert(&taken);
    walk(syntax, taken, next, used);
  } else if (expr.is(Kind::repeat)) {
    for (std::uint32_t count = 0;
         count < expr.min || (count < expr.max && *next++ == Derivation::more); ++count) {
      walk(syntax, expr.parts[0], next, used);
    }
  } else {
    for (const Expr& part : expr.parts) walk(syntax, part, next, used);
  }
}

}  // namespace

double alternative_coverage(const Entry& entry, const std::vector<std::string>& texts,
                            const std::vector<std::string>* models) {
  std::deque<Source> sources;
  for (const std::string& file : entry.files) sources.push_back(read_source(file));
  Syntax syntax = read_syntax(sources, true);
  const std::uint32_t start = find_start_rule(syntax, entry.start);
  std::size_t alternatives = 0;
  for (const std::uint32_t rule : reachable_rules(rule_graph(syntax.rules), start)) {
    for_each_expr(syntax.rules[rule].body, [&](Expr& expr) {
      // '.' and '~' become choices, but are not written as alternatives.
      if (expr.is(Kind::other_token)) expr.place = {};
      if (has_alternatives(expr)) alternatives += expr.parts.size();
    });
  }
  prune(syntax, start, std::vector<TokenTraits>(syntax.lexicon.types.size()));

  Lexer lexer(syntax.lexicon);
  Parser parser(syntax, start);
  const auto used_by = [&](const std::vector<std::string>& some) {
    std::set<const Expr*> used;
    for (const std::string& text : some) {
      TokenSource source(&lexer, text);
      const Derivation derivation = parser.parse(source);
      const std::uint16_t* next = derivation.decisions.data();
      if (derivation.stop == Derivation::Stop::whole) {
        walk(syntax, syntax.rules[start].body, next, used);
      }
    }
    return used;
  };
  std::set<const Expr*> used = used_by(texts);
  if (models != nullptr) {
    const std::set<const Expr*> wanted = used_by(*models);
    std::erase_if(used, [&](const Expr* expr) { return !wanted.contains(expr); });
    alternatives = wanted.size();
  }
  return static_cast<double>(used.size()) / static_cast<double>(alternatives);
}

}  // namespace fgen::bench
