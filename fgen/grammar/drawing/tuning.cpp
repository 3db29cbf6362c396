// Even odds make poor programs: ten levels of operators, each at one half, spend the whole budget
// on the first expression. So the odds are set in two steps. Each option first gets a base weight
// from how much of the grammar lies behind it. Then the options that make a text grow are damped
// where they are met often, so that each is taken at most about `allowance` times in a draw; the
// allowance is whatever gives draws of a moderate size.
#include <algorithm>
#include <cmath>
#include <utility>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

// What lies behind an expression. A rule's share is divided among its uses.
struct Content {
  double decisions = 0;
  double keywords = 0;   // how many fixed tokens can each be the whole of it
  bool is_name = false;  // an identifier can be the whole of it
  bool recurses = false;
  double values = 0;  // how many tokens of several spellings can each be the whole of it
};

// An expression with the state of its tuning.
struct Dial {
  Expr* expr = nullptr;
  std::vector<Dial> parts;
  double weight = 1;     // as an alternative, before damping
  bool grows = false;    // as an alternative
  double mean = 0;       // a repeat's free elements, before damping
  double decisions = 0;  // within a repeat
  // A choice's growing alternatives: their share of the weight, and the root of their number.
  double growing_share = 0;
  double breadth = 1;
};

class Tuner {
 public:
  Tuner(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens)
      : syntax_(syntax),
        tokens_(tokens),
        shortest_(syntax.rules, {}),
        graph_(rule_graph(syntax.rules)),
        order_(reachable_rules(graph_, start)),
        cycle_(cycles_of(graph_, order_)),
        uses_(graph_.size()),
        contents_(graph_.size()),
        dials_(graph_.size()) {}

  Outlook tune() {
    for (const std::uint32_t rule : order_) {
      for_each_expr(syntax_.rules[rule].body, [&](const Expr& expr) {
        if (expr.is(Kind::rule) && expr.index != rule) ++uses_[expr.index];
      });
    }
    for (const std::uint32_t rule : order_) {
      rule_ = rule;
      contents_[rule] = prepare(dials_[rule], syntax_.rules[rule].body);
    }
    const double least = static_cast<double>(shortest_.of_rule(order_.back()));
    const double wanted = 2 * least + (syntax_.has_lexer() ? 60 : 120);
    double low = 0.1;
    double high = 100;
    for (int i = 0; i < 8; ++i) {
      allowance_ = std::sqrt(low * high);
      (expected_size() > wanted ? high : low) = allowance_;
    }
    allowance_ = low;
    return {std::clamp(expected_size(), least, 4 * wanted), least, endless_};
  }

 private:
  Content prepare(Dial& dial, Expr& expr) {
    dial.expr = &expr;
    if (expr.is(Kind::token)) {
      const TokenTraits& token = tokens_[expr.index];
      return {.keywords = token.varies ? 0.0 : 1.0,
              .is_name = token.is_name,
              .values = token.varies ? 1.0 : 0.0};
    }
    if (expr.is(Kind::rule)) {
      Content content = contents_[expr.index];
      content.decisions /= std::max(uses_[expr.index], 1.0);
      content.recurses = cycle_[expr.index] == cycle_[rule_];
      endless_ |= content.recurses;
      return content;
    }
    if (expr.is(Kind::literal)) return {};
    std::vector<Content> parts;
    Content all;
    dial.parts.resize(expr.parts.size());
    for (std::size_t i = 0; i < expr.parts.size(); ++i) {
      const Content& part = parts.emplace_back(prepare(dial.parts[i], expr.parts[i]));
      all = {all.decisions + part.decisions, all.keywords + part.keywords,
             all.is_name || part.is_name, all.recurses || part.recurses, all.values + part.values};
    }
    if (expr.is(Kind::choice)) {
      weigh(dial, parts);
      for (const Content& part : parts) all.decisions += part.keywords > 0 ? 0.2 : 1;
      all.decisions -= parts[0].keywords > 0 ? 0.2 : 1;
      return all;
    }
    if (expr.is(Kind::repeat)) {
      dial.mean = expr.max > 1 ? 0.8 : is_qualifier(expr.parts[0]) ? 0.15 : 0.45;
      dial.breadth = std::pow(1 + all.decisions, 0.25) * (expr.max == 1 ? 4 : 1);
      endless_ |= expr.max == unbounded;
      dial.decisions = all.decisions;
      all.decisions += 1;
    } else if (parts.size() == 1) {
      return all;
    } else if (!parts.empty() && expr.parts[0].is(Kind::repeat)) {
      dial.parts[0].mean /= 2;  // what may come first is mostly a rare qualifier
    }
    return {all.decisions, 0, false, all.recurses};
  }

  // As in (schema '.')?, a name and a symbol. It seldom names anything that exists.
  bool is_qualifier(const Expr& expr) const {
    if (!expr.is(Kind::sequence) || expr.parts.size() != 2) return false;
    const Expr& name = expr.parts[0];
    const Expr& symbol = expr.parts[1];
    return symbol.is(Kind::token) && !tokens_[symbol.index].varies &&
           (name.is(Kind::token) ? tokens_[name.index].is_name
                                 : name.is(Kind::rule) && contents_[name.index].is_name);
  }

  void weigh(Dial& choice, const std::vector<Content>& parts) const {
    const std::vector<Expr>& exprs = choice.expr->parts;
    if (exprs[0].weight >= 0) {
      for (std::size_t i = 0; i < parts.size(); ++i) choice.parts[i].weight = exprs[i].weight;
      return;
    }
    const LeastCost::Cost least = shortest_.of(*choice.expr);
    const bool all_recurse =
        std::all_of(parts.begin(), parts.end(), [](const Content& part) { return part.recurses; });
    for (std::size_t i = 0; i < parts.size(); ++i) {
      Dial& part = choice.parts[i];
      part.weight = std::max(std::sqrt(1 + parts[i].decisions), 1 + std::min(parts[i].values, 3.0));
      // These stand for a terminator that may be left out, but only in the right place.
      if (exprs[i].is(Kind::end) || (exprs[i].guarded && shortest_.of(exprs[i]) == 0))
        part.weight = 0.05;
      part.grows = parts[i].recurses && (!all_recurse || shortest_.of(exprs[i]) > least);
    }
    prefer_names(choice, parts);
    double total = 0;
    double count = 0;
    for (const Dial& part : choice.parts) {
      total += part.weight;
      choice.growing_share += part.grows ? part.weight : 0;
      count += part.grows ? 1 : 0;
    }
    choice.growing_share /= total;
    choice.breadth = 2 * std::sqrt(count);
  }

  // Where many keywords may also serve as names, identifiers must still be the usual case.
  static void prefer_names(Dial& choice, const std::vector<Content>& parts) {
    constexpr double many_keywords = 12;
    double keywords = 0;
    double names_weight = 0;
    double others_weight = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      (parts[i].is_name ? names_weight : others_weight) += choice.parts[i].weight;
      if (!parts[i].is_name) keywords += parts[i].keywords;
    }
    if (keywords < many_keywords) return;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i].is_name) choice.parts[i].weight *= 24 * others_weight / names_weight;
    }
  }

  // Sends one draw through the rules, round after round, setting the odds on the way.
  double expected_size() {
    constexpr int rounds = 16;
    visits_.assign(graph_.size(), 0);
    for (int round = 0; round < rounds; ++round) {
      size_ = 0;
      visits_[order_.back()] += 1;
      for (auto rule = order_.rbegin(); rule != order_.rend(); ++rule) {
        visit(dials_[*rule], std::min(std::exchange(visits_[*rule], 0), 1e9));
      }
    }
    return size_;
  }

  void visit(Dial& dial, double visits) {
    Expr& expr = *dial.expr;
    const double damping = allowance_ * dial.breadth / std::max(visits, 1e-9);
    switch (expr.kind) {
      case Kind::rule: visits_[expr.index] += visits; return;
      case Kind::sequence:
        for (Dial& part : dial.parts) visit(part, visits);
        return;
      case Kind::choice: return visit_choice(dial, visits, std::min(damping, spare(3)));
      case Kind::repeat: return visit_repeat(dial, visits, damping);
      default: size_ += visits * static_cast<double>(shortest_.of(expr));
    }
  }

  // A small grammar leaves allowance to spare, which raises its odds of growing, up to `most`
  // times.
  double spare(double most) const { return std::clamp(allowance_ / 8, 1.0, most); }

  void visit_repeat(Dial& repeat, double visits, double damping) {
    Expr& expr = *repeat.expr;
    const bool holds_most = (repeat.decisions + 1) * 3 > contents_[order_.back()].decisions;
    double mean = 0;
    if (expr.max == 1) {
      mean = holds_most && repeat.decisions > 2 && visits <= 8
                 ? 0.9
                 : repeat.mean * std::min(damping, 1.0);
      expr.chance = mean;
    } else {
      mean = repeat.mean * std::min(damping, spare(std::min(6.0, 1.5 + repeat.decisions / 2)));
      if (holds_most && visits <= 1) mean = std::max(mean, 4.0);
      expr.chance = mean / (1 + mean);
    }
    visit(repeat.parts[0], visits * (expr.min + mean));
  }

  void visit_choice(Dial& choice, double visits, double damping) {
    const double share = choice.growing_share;
    if (share > 0) damping = std::min(damping, std::max(1.0, 0.8 / share));
    const double others = share < 1 ? (1 - share * damping) / (1 - share) : 1;
    double total = 0;
    for (Dial& part : choice.parts) {
      total += part.expr->weight = part.weight * (part.grows ? damping : others);
    }
    for (Dial& part : choice.parts) visit(part, total > 0 ? visits * part.expr->weight / total : 0);
  }

  Syntax& syntax_;
  const std::vector<TokenTraits>& tokens_;
  LeastCost shortest_;
  RuleGraph graph_;
  std::vector<std::uint32_t> order_;  // the start rule is last
  std::vector<std::uint32_t> cycle_;
  std::vector<double> uses_;
  std::vector<Content> contents_;
  std::vector<Dial> dials_;
  std::uint32_t rule_ = 0;
  bool endless_ = false;

  double allowance_ = 1;
  std::vector<double> visits_;
  double size_ = 0;
};

}  // namespace

Outlook tune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens) {
  return Tuner(syntax, start, tokens).tune();
}

}  // namespace fgen::detail::grammar
