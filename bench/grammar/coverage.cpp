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

class AlternativeCounter {
 public:
  explicit AlternativeCounter(const Syntax& syntax) : syntax_(syntax) {}

  void add(std::uint32_t start, const Derivation& derivation) {
    if (derivation.stop != Derivation::Stop::whole) return;
    next_ = derivation.decisions.data();
    walk(syntax_.rules[start].body);
  }

  std::size_t used() const { return used_.size(); }

 private:
  void walk(const Expr& expr) {
    if (expr.is(Kind::rule)) {
      walk(syntax_.rules[expr.index].body);
    } else if (expr.is(Kind::choice)) {
      const Expr& taken = expr.parts[expr.parts.size() > 1 ? *next_++ : 0];
      if (has_alternatives(expr)) used_.insert(&taken);
      walk(taken);
    } else if (expr.is(Kind::repeat)) {
      for (std::uint32_t count = 0;
           count < expr.min || (count < expr.max && *next_++ == Derivation::more); ++count) {
        walk(expr.parts[0]);
      }
    } else {
      for (const Expr& part : expr.parts) walk(part);
    }
  }

  const Syntax& syntax_;
  const std::uint16_t* next_ = nullptr;
  std::set<const Expr*> used_;
};

}  // namespace

double alternative_coverage(const Entry& entry, const std::vector<std::string>& texts) {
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
  AlternativeCounter counter(syntax);
  for (const std::string& text : texts) {
    std::vector<Terminal> types;
    for (const Token& token : tokenize(lexer, text).list) types.push_back(token.type);
    counter.add(start, parser.parse(types));
  }
  return static_cast<double>(counter.used()) / static_cast<double>(alternatives);
}

}  // namespace fgen::bench
