// Chooses the odds with which a grammar is drawn: a weight for each alternative, and for each
// repeat the chance of one more element. The odds never change what stored choices mean.
//
// Even odds make poor inputs. Take `sum: product ('+' product)*` and ten more such levels of
// operators. If each loop goes on half the time, the first expression uses up the size budget, and
// the rest of the program is as short as it can be. So the odds are set in three steps:
//
// 1. Base odds (`prepare`). An alternative weighs more the more of the grammar lies behind it, so a
//    SELECT statement is drawn more often than COMMIT. A repeat gets a small mean count.
// 2. Damping (`set_odds`). Repeats and recursive alternatives are what make a text grow. We
//    estimate how often one draw visits each of them, and scale its odds by about allowance /
//    visits. So a loop that is visited 100 times adds about as many elements in all as a like one
//    that is visited 10 times. The odds of a loop that is seldom visited may rise, but only up to
//    a cap (`spare`). The same pass estimates the size of a draw.
// 3. Search (`tune`). The allowance is one number for the whole grammar: the larger it is, the
//    longer the draws. Bisection finds the allowance at which a draw has about twice the length of
//    the shortest text, plus 60 tokens (or 120 bytes, without a lexer).
//
// All of this is arithmetic on expected values; nothing is drawn. The results go to Expr::weight
// and Expr::chance. Weights that the user gave are kept. The constants are heuristics.
#include <algorithm>
#include <cmath>
#include <utility>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

// A summary of what an expression can give, from which its base weight is computed.
struct Content {
  double decisions = 0;    // roughly, the alternatives and repeats within it and its rules
  double keywords = 0;     // how many fixed tokens can each be the whole of it
  bool is_name = false;    // an identifier can be the whole of it
  bool recurses = false;   // it can lead back to the rule that it is in
  double values = 0;       // how many tokens like NUMBER or STRING can each be the whole of it
  bool is_number = false;  // a number can be the whole of it
};

// The base odds of one Expr. Dials form a tree of the same shape as the rule's body.
struct Dial {
  Expr* expr = nullptr;
  std::vector<Dial> parts;
  double weight = 1;     // an alternative's base weight
  bool grows = false;    // an alternative that recurses, and so is damped
  double mean = 0;       // a repeat's base number of elements beyond its minimum
  double decisions = 0;  // the Content::decisions of a repeat's element
  // For a choice, the fraction of its base weight that belongs to alternatives that grow.
  double growing_share = 0;
  // Multiplies the allowance, so that a choice or repeat with more to offer is taken more often.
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
    // Step 3. The scale of the allowance is unknown, so the bisection takes geometric means.
    double low = 0.1;
    double high = 100;
    for (int i = 0; i < 8; ++i) {
      allowance_ = std::sqrt(low * high);
      (set_odds() > wanted ? high : low) = allowance_;
    }
    allowance_ = low;
    return {std::clamp(set_odds(), least, 4 * wanted), least, endless_};
  }

 private:
  // Step 1: fills in the dials of `expr` and its parts. Rules are prepared after those they use.
  Content prepare(Dial& dial, Expr& expr) {
    dial.expr = &expr;
    if (expr.is(Kind::token)) {
      const TokenTraits& token = tokens_[expr.index];
      return {.keywords = token.varies ? 0.0 : 1.0,
              .is_name = token.is_name,
              .values = token.varies ? 1.0 : 0.0,
              .is_number = token.is_number};
    }
    if (expr.is(Kind::rule)) {
      Content content = contents_[expr.index];
      // A rule that is used in ten places adds a tenth of its decisions to each.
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
             all.is_name || part.is_name,    all.recurses || part.recurses,
             all.values + part.values,       all.is_number || part.is_number};
    }
    if (expr.is(Kind::choice)) {
      weigh(dial, parts);
      // Each alternative but the first adds a decision; one that can be a lone keyword adds a
      // fifth, so that a long list of keywords does not pass for a rich part of the grammar.
      for (const Content& part : parts) all.decisions += part.keywords > 0 ? 0.2 : 1;
      all.decisions -= parts[0].keywords > 0 ? 0.2 : 1;
      if (syntax_.is_bnf && all.keywords > 20)
        all.decisions = std::max(4.0, all.decisions - 0.2 * all.keywords);
      return all;
    }
    if (expr.is(Kind::repeat)) {
      dial.mean = expr.max > 1 ? 0.8 : chance_of_optional(expr.parts[0], all);
      dial.breadth = std::pow(1 + all.decisions, 0.25) * (expr.max == 1 ? 4 : 1);
      endless_ |= expr.max == unbounded;
      dial.decisions = all.decisions;
      all.decisions += 1;
    } else if (parts.size() == 1) {
      return all;
    } else if (!parts.empty() && expr.parts[0].is(Kind::repeat)) {
      dial.parts[0].mean /= 2;  // a repeat that leads a sequence is mostly a prefix, like `static`
    }
    return {all.decisions, 0, false, all.recurses};
  }

  // In BNF, a clause with much to choose from is drawn more often than a lone modifier.
  double chance_of_optional(const Expr& part, const Content& content) const {
    if (is_qualifier(part)) return 0.15;
    if (syntax_.is_bnf && content.decisions > 3) return 0.6;
    return syntax_.is_bnf && content.decisions < 1.5 && !content.recurses ? 0.25 : 0.45;
  }

  // Whether `expr` is a name and then a fixed token, as in (schema '.')? before a table's name. A
  // random qualifier seldom names anything that exists, so it is drawn rarely.
  bool is_qualifier(const Expr& expr) const {
    if (!expr.is(Kind::sequence) || expr.parts.size() != 2) return false;
    // BNF favours the other order: name ('.' name)?.
    const bool is_turned =
        syntax_.is_bnf && expr.parts[0].is(Kind::token) && !tokens_[expr.parts[0].index].varies;
    const Expr& name = expr.parts[is_turned ? 1 : 0];
    const Expr& symbol = expr.parts[is_turned ? 0 : 1];
    return symbol.is(Kind::token) && !tokens_[symbol.index].varies &&
           (name.is(Kind::token) ? tokens_[name.index].is_name
                                 : name.is(Kind::rule) && contents_[name.index].is_name);
  }

  // Sets the base weights of a choice, and marks the alternatives that grow. If all of them
  // recurse, the shortest do not count as growing, so that some are left to take the weight. Nor do
  // they in BNF, where an expression is one symbol, however short it is.
  void weigh(Dial& choice, const std::vector<Content>& parts) const {
    const std::vector<Expr>& exprs = choice.expr->parts;
    if (exprs[0].weight >= 0) {  // the user gave weights
      for (std::size_t i = 0; i < parts.size(); ++i) choice.parts[i].weight = exprs[i].weight;
      return;
    }
    const LeastCost::Cost least = shortest_.of(*choice.expr);
    const bool spares_shortest =
        syntax_.is_bnf ||
        std::all_of(parts.begin(), parts.end(), [](const Content& part) { return part.recurses; });
    for (std::size_t i = 0; i < parts.size(); ++i) {
      Dial& part = choice.parts[i];
      part.weight = std::max(std::sqrt(1 + parts[i].decisions), 1 + std::min(parts[i].values, 3.0));
      // EOF, or an empty alternative with a predicate, usually stands for an omitted terminator
      // such as ';'. That is valid only in a few places, so it is drawn rarely.
      if (exprs[i].is(Kind::end) || (exprs[i].guarded && shortest_.of(exprs[i]) == 0))
        part.weight = 0.05;
      if (exprs[i].rare) part.weight = 0.005;
      part.grows = !exprs[i].rare && parts[i].recurses &&
                   (!spares_shortest || shortest_.of(exprs[i]) > least);
    }
    prefer_names(choice, parts);
    if (syntax_.is_bnf) {
      prefer_plain_operands(choice, parts);
      prefer_plain_forms(choice);
    }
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

  // In `name: IDENTIFIER | ABORT | ACTION | ...` the keywords would crowd out the identifier. With
  // a dozen or more of them, identifiers get 24 times the weight of all the rest.
  //
  // Plain BNF has short lists of that kind too, as in `name: IDENTIFIER | STRING`.
  void prefer_names(Dial& choice, const std::vector<Content>& parts) const {
    constexpr double many_keywords = 12;
    double keywords = 0;
    double names_weight = 0;
    double others_weight = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      (parts[i].is_name ? names_weight : others_weight) += choice.parts[i].weight;
      if (!parts[i].is_name) keywords += parts[i].keywords;
    }
    const auto is_word = [](const Content& part) {
      return !part.recurses && !part.is_number && part.keywords + part.values > 0;
    };
    if (keywords < many_keywords &&
        !(syntax_.is_bnf && others_weight > 0 && std::all_of(parts.begin(), parts.end(), is_word)))
      return;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i].is_name) choice.parts[i].weight *= 24 * others_weight / names_weight;
    }
  }

  // BNF lists an expression's odd forms beside its names and literals, with no rule between.
  static void prefer_plain_operands(Dial& choice, const std::vector<Content>& parts) {
    const auto has = [&](bool Content::*trait) {
      return std::any_of(parts.begin(), parts.end(),
                         [&](const Content& part) { return part.*trait; });
    };
    if (!has(&Content::recurses) || !has(&Content::is_name)) return;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i].is_name || parts[i].is_number || choice.parts[i].grows)
        choice.parts[i].weight *= 4;
    }
  }

  // `table INDEXED BY name alias` beside `table alias` is an optional part that is spelled out, and
  // is drawn as seldom. So is a lone token that the lexer gives only under a predicate.
  void prefer_plain_forms(Dial& choice) const {
    constexpr std::size_t most_compared = 200;
    for (Dial& form : choice.parts) {
      const Expr& expr = *form.expr;
      if (expr.is(Kind::token) && tokens_[expr.index].is_guarded) form.weight *= 0.1;
      if (!expr.is(Kind::sequence) || choice.parts.size() > most_compared) continue;
      for (const Dial& plain : choice.parts) {
        if (adds_to(expr, *plain.expr)) form.weight = std::min(form.weight, plain.weight * 0.2);
      }
    }
  }

  // Step 2: sets all the odds for the current allowance, and returns the mean size of a draw.
  //
  // Each round adds one visit to the start rule, and passes visits down from each rule to those it
  // uses. Visits that recursion sends back up wait for the next round. So the last round holds the
  // visits of 16 levels of recursion, which approximates a whole draw.
  double set_odds() {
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

  // Sets the odds within an expression that a draw visits `visits` times, and adds up its size.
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

  // The most that damping may multiply odds by. It is 1 unless the allowance is large, as in a
  // small grammar, whose draws reach the wanted size only if their odds of growing are raised.
  double spare(double most) const { return std::clamp(allowance_ / 8, 1.0, most); }

  void visit_repeat(Dial& repeat, double visits, double damping) {
    Expr& expr = *repeat.expr;
    // A repeat with a third of the grammar inside, such as the `statement*` of a file, must seldom
    // be empty, or most draws would be trivial.
    const bool holds_much = (repeat.decisions + 1) * 3 > contents_[order_.back()].decisions;
    double mean = 0;
    if (expr.max == 1) {
      mean = holds_much && repeat.decisions > 2 && visits <= 8
                 ? 0.9
                 : repeat.mean * std::min(damping, 1.0);
      expr.chance = mean;
    } else {
      mean = repeat.mean * std::min(damping, spare(std::min(6.0, 1.5 + repeat.decisions / 2)));
      if (holds_much && visits <= 1) mean = std::max(mean, 4.0);
      expr.chance = mean / (1 + mean);
    }
    visit(repeat.parts[0], visits * (expr.min + mean));
  }

  // Multiplies the weights of the growing alternatives by `damping`, and rescales the others so
  // that the total stays the same. The growing share is never raised past 0.8.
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
  std::vector<double> uses_;  // how many places in other rules use each rule
  std::vector<Content> contents_;
  std::vector<Dial> dials_;
  std::uint32_t rule_ = 0;  // the rule being prepared
  bool endless_ = false;    // the grammar has texts of any length

  double allowance_ = 1;
  std::vector<double> visits_;  // to each rule, not yet passed down
  double size_ = 0;
};

}  // namespace

Outlook tune(Syntax& syntax, std::uint32_t start, const std::vector<TokenTraits>& tokens) {
  return Tuner(syntax, start, tokens).tune();
}

}  // namespace fgen::detail::grammar
