// Gives a list that is written by recursion a second, flat form, in which it does not nest.
//
// Take a rule R that is `start D`, where D is a choice or an optional part, and some way through D
// is `link R`, perhaps by way of other rules. Then each further element is `link start`.
//
// - A choice gains the alternative `(link start)+ rest`, where `rest` is its other alternatives.
//   If its only link is `link R tail`, and the tail can be empty, one tail follows that.
// - An optional `(link R)?` becomes `(link R)*`. The flat parser reads each such R with no list.
//
// Neither changes the language, nor what stored choices mean. Recursion on the left is the mirror
// image.
#include <algorithm>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

class Flattener {
 public:
  Flattener(const std::vector<Rule>& rules, const LeastCost& lengths, std::uint32_t rule,
            bool on_left)
      : rules_(rules), lengths_(lengths), rule_(rule), on_left_(on_left) {}

  // Changes the rule's body for the graph and for the flat parser, if it is a list.
  bool flatten(Expr& body, Expr& flat_body) const {
    std::vector<Expr> start;
    Expr& decision = edge_of(body, start);
    std::vector<Expr> ignored;
    Expr& flat = edge_of(flat_body, ignored);
    if (decision.is(Kind::choice)) return flatten_choice(decision, flat, start);
    if (!decision.is(Kind::repeat) || decision.min != 0 || decision.max != 1) return false;
    std::optional<std::vector<Expr>> element = element_of(decision.parts[0], start);
    if (!element) return false;
    element->push_back(make_repeat({Kind::choice, decision.place}, 0, 1));
    flat = make_repeat(in_order(std::move(*element), decision.place), 0, unbounded);
    decision.max = unbounded;
    decision.formerly = 1;
    // Each R then has as many others in it as before, on average.
    decision.chance /= 1 + decision.chance;
    return true;
  }

 private:
  // The last element, through groups. The others are appended to `passed`, the outermost first.
  template <class E>
  E& edge_of(E& expr, std::vector<Expr>& passed) const {
    auto& parts = expr.parts;
    if (expr.is(Kind::sequence) ? parts.empty() : !expr.is(Kind::choice) || parts.size() != 1) {
      return expr;
    }
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      passed.push_back(parts[on_left_ ? parts.size() - 1 - i : i]);
    }
    return edge_of(on_left_ ? parts.front() : parts.back(), passed);
  }

  // The link and then the start, if `way` ends in the rule.
  std::optional<std::vector<Expr>> element_of(const Expr& way,
                                              const std::vector<Expr>& start) const {
    std::vector<Expr> element;
    const Expr* edge = &edge_of(way, element);
    for (int rules = 0; edge->is(Kind::rule) && edge->index != rule_ && rules < 8; ++rules) {
      edge = &edge_of(rules_[edge->index].body, element);
    }
    if (!edge->is(Kind::rule) || edge->index != rule_) return std::nullopt;
    element.insert(element.end(), start.begin(), start.end());
    return element;
  }

  // Moves the parts that can be empty from the end of `way` to `tail`, until it ends in the rule.
  bool cut_tail(Expr& way, std::vector<Expr>& tail) const {
    while (way.is(Kind::choice) && way.parts.size() == 1) way = Expr(way.parts[0]);
    while (way.is(Kind::sequence) && !way.parts.empty()) {
      const auto last = on_left_ ? way.parts.begin() : way.parts.end() - 1;
      if (lengths_.of(*last) != 0) return false;
      tail.insert(tail.begin(), *last);
      way.parts.erase(last);
      if (element_of(way, {})) return true;
    }
    return false;
  }

  Expr in_order(std::vector<Expr> parts, Place place) const {
    if (on_left_) std::reverse(parts.begin(), parts.end());
    return {Kind::sequence, place, std::move(parts)};
  }

  bool flatten_choice(Expr& choice, Expr& flat, const std::vector<Expr>& start) const {
    // With more, it is a rule for statements or expressions, and no list.
    constexpr std::size_t most_alternatives = 4;
    if (choice.parts.size() > most_alternatives) return false;
    Expr elements(Kind::choice, choice.place);
    Expr rest(Kind::choice, choice.place);
    for (std::size_t i = 0; i < choice.parts.size(); ++i) {
      std::optional<std::vector<Expr>> element = element_of(choice.parts[i], start);
      if (element) {
        elements.parts.push_back(in_order(std::move(*element), choice.place));
        flat.parts[i] = {Kind::choice, choice.place};
      } else {
        rest.parts.push_back(choice.parts[i]);
      }
    }
    std::vector<Expr> parts;
    for (std::size_t i = 0; i < choice.parts.size() && elements.parts.empty(); ++i) {
      Expr way = choice.parts[i];
      parts.clear();
      if (!cut_tail(way, parts)) continue;
      elements.parts.push_back(in_order(element_of(way, start).value(), choice.place));
      flat.parts[i] = {Kind::choice, choice.place};
      rest.parts.erase(rest.parts.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (elements.parts.empty()) return false;
    parts.insert(parts.begin(), {make_repeat(std::move(elements), 1, unbounded), rest});
    Expr list = in_order(std::move(parts), choice.place);
    list.weight = import_only_weight;
    choice.formerly = choice.parts.size();
    choice.parts.push_back(list);
    flat.parts.push_back(std::move(list));
    return true;
  }

  const std::vector<Rule>& rules_;
  const LeastCost& lengths_;
  std::uint32_t rule_;
  bool on_left_;
};

}  // namespace

Syntax flatten_lists(Syntax& syntax, std::uint32_t start) {
  const std::vector<Rule> rules = syntax.rules;
  Syntax flat;
  flat.rules = rules;
  flat.lexicon.types = syntax.lexicon.types;
  const RuleGraph graph = rule_graph(rules);
  const std::vector<std::uint32_t> order = reachable_rules(graph, start);
  const std::vector<std::uint32_t> cycle = cycles_of(graph, order);
  const LeastCost lengths(rules, {});
  bool has_lists = false;
  for (const std::uint32_t rule : order) {
    const auto returns = [&](std::uint32_t used) { return cycle[used] == cycle[rule]; };
    if (std::none_of(graph[rule].begin(), graph[rule].end(), returns)) continue;
    const auto flatten = [&](bool on_left) {
      return Flattener(rules, lengths, rule, on_left)
          .flatten(syntax.rules[rule].body, flat.rules[rule].body);
    };
    has_lists |= flatten(false) || flatten(true);
  }
  return has_lists ? flat : Syntax{};
}

}  // namespace fgen::detail::grammar
