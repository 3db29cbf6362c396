#include "fgen/grammar/drawing/graph.hpp"

#include <algorithm>

#include "fgen/core/hash.hpp"
#include "fgen/grammar/analysis.hpp"

namespace fgen::detail::grammar {
namespace {

class GraphBuilder {
 public:
  GraphBuilder(const Syntax& syntax, const std::shared_ptr<Vocabulary>& vocabulary,
               const Replacements& replacements)
      : syntax_(syntax),
        vocabulary_(vocabulary),
        replacements_(replacements),
        rules_(syntax.rules.size()),
        heights_(syntax.rules.size()) {}

  // A recursive rule is reached through a Ref, which spends a level of the depth budget. Other
  // rules are shared directly, unless they nest so deep that the stack needs that budget too.
  Graph build(std::uint32_t start) {
    constexpr int max_direct_height = 48;
    constexpr int max_frames = 10 * Limits::max_depth;
    const RuleGraph uses = rule_graph(syntax_.rules);
    const std::vector<std::uint32_t> order = reachable_rules(uses, start);
    const std::vector<std::uint32_t> cycle = cycles_of(uses, order);
    std::vector<PiecePtr> refs(rules_.size());
    for (const std::uint32_t rule : order) {
      const auto returns = [&](std::uint32_t used) { return cycle[used] == cycle[rule]; };
      if (std::any_of(uses[rule].begin(), uses[rule].end(), returns)) refs[rule] = declare(rule);
    }
    for (const std::uint32_t rule : order) {
      height_ = 0;
      PiecePtr body = named(piece(syntax_.rules[rule].body, 1), syntax_.rules[rule].name);
      if (!refs[rule] && height_ > max_direct_height) refs[rule] = declare(rule);
      if (refs[rule]) {
        rule_set_->define(refs[rule], std::move(body));
      } else {
        rules_[rule] = or_replacement(std::move(body), replacements_.rules, rule);
        heights_[rule] = height_;
      }
    }
    rule_set_->close();
    return {rules_[start], std::move(rule_set_),
            std::clamp(max_frames / deepest_reference_, 1, Limits::max_depth)};
  }

 private:
  using Role = Piece::Role;

  PiecePtr declare(std::uint32_t rule) {
    auto ref = std::make_shared<Piece>(Role::reference);
    rule_set_->declare(ref, syntax_.rules[rule].name);
    rules_[rule] = or_replacement(ref, replacements_.rules, rule);
    return ref;
  }

  // In `a: b;` the body of `a` is the shared piece of `b`, which must keep its name. Such a piece
  // is wrapped before it is named.
  static PiecePtr named(PiecePtr piece, const std::string& name) {
    if (!piece->name.empty() || piece->role == Role::foreign) piece = make_sequence({piece});
    piece->name = name;
    return piece;
  }

  static PiecePtr or_replacement(PiecePtr original, const std::map<std::uint32_t, NodePtr>& by,
                                 std::uint32_t number) {
    const auto found = by.find(number);
    return found == by.end() ? original : make_foreign(std::move(original), found->second);
  }

  PiecePtr piece(const Expr& expr, int height) {
    height_ = std::max(height_, height);
    switch (expr.kind) {
      case Kind::sequence: return make_sequence(pieces(expr, height));
      case Kind::choice: return choice(expr, height);
      case Kind::repeat: {
        auto repeat = std::make_shared<Piece>(Role::repeat);
        init_repeat(repeat, piece(expr.parts[0], height + 1), expr.min, expr.max);
        repeat->formerly = expr.formerly;
        if (expr.chance >= 0) repeat->more = expr.chance;
        if (expr.chance < 0 && expr.max == 1) repeat->more = 0.5;
        return repeat;
      }
      case Kind::rule:
        height_ = std::max(height_, height + heights_[expr.index]);
        if (rules_[expr.index]->unbounded) {
          deepest_reference_ = std::max(deepest_reference_, height);
        }
        return rules_[expr.index];
      case Kind::token: return token(expr.index);
      case Kind::set: return byte(expr.set);
      default: return pure(expr.is(Kind::end) ? Role::end : Role::literal, expr.text);
    }
  }

  std::vector<NodePtr> pieces(const Expr& expr, int height) {
    std::vector<NodePtr> children;
    children.reserve(expr.parts.size());
    for (const Expr& part : expr.parts) children.push_back(piece(part, height + 1));
    return children;
  }

  static PiecePtr pure(Role role, const std::string& text) {
    auto piece = std::make_shared<Piece>(role);
    piece->text = text;
    init_pure(piece);
    return piece;
  }

  // Finds the token that can replace EOF in a choice such as `';' | EOF`: the first other
  // alternative, if it comes down to one token. Otherwise returns end_type.
  std::uint32_t sole_token(const Expr& expr, int steps = 8) const {
    if (expr.is(Kind::token)) return replacements_.tokens.contains(expr.index) ? 0 : expr.index;
    if (steps == 0 || (expr.is(Kind::sequence) && expr.parts.size() != 1)) return end_type;
    if (expr.is(Kind::rule)) return sole_token(syntax_.rules[expr.index].body, steps - 1);
    const auto part = std::find_if(expr.parts.begin(), expr.parts.end(),
                                   [](const Expr& each) { return !each.is(Kind::end); });
    return part == expr.parts.end() ? end_type : sole_token(*part, steps - 1);
  }

  PiecePtr choice(const Expr& expr, int height) {
    if (expr.parts.size() == 1) return piece(expr.parts[0], height);
    std::vector<NodePtr> children = pieces(expr, height);
    std::vector<double> weights;
    for (std::size_t i = 0; i < children.size(); ++i) {
      weights.push_back(expr.parts[i].weight < 0 ? 1 : expr.parts[i].weight);
      if (expr.parts[i].is(Kind::end))
        static_cast<Piece&>(*children[i]).token_type = sole_token(expr);
    }
    auto select = std::make_shared<Piece>(Role::choice);
    init_select(select, std::move(children), {}, std::move(weights));
    select->formerly = expr.formerly;
    return select;
  }

  // One node for each type, so that mutation can copy a name from one place to another.
  PiecePtr token(std::uint32_t type) {
    PiecePtr& shared = tokens_[type];
    if (shared) return shared;
    PiecePtr leaf = make_blank();
    leaf->role = Role::token;
    leaf->token_type = type;
    leaf->name = vocabulary_->lexer.lexicon().types[type].name;
    leaf->fingerprint = mix(leaf->fingerprint, type);
    leaf->is_name = vocabulary_->is_name(type);
    if (!vocabulary_->speller.is_fixed(type)) {
      leaf->vocabulary = vocabulary_;
      leaf->incidental = false;
    }
    return shared = or_replacement(std::move(leaf), replacements_.tokens, type);
  }

  static PiecePtr byte(const CharSet& set) {
    std::string members;
    for (std::size_t i = 0; i < set.size(); ++i) members += static_cast<char>(set.at(i));
    if (members.size() == 1) return pure(Role::literal, members);
    std::sort(members.begin(), members.end(),
              [](unsigned char a, unsigned char b) { return oddness(a) < oddness(b); });
    auto piece = std::make_shared<Piece>(Role::byte);
    piece->text = members;
    init_integer(piece, 0, members.size() - 1, false);
    return piece;
  }

  const Syntax& syntax_;
  const std::shared_ptr<Vocabulary>& vocabulary_;
  const Replacements& replacements_;
  std::unique_ptr<RuleSet> rule_set_ = std::make_unique<RuleSet>();
  std::vector<PiecePtr> rules_;
  std::map<std::uint32_t, PiecePtr> tokens_;
  // The height in nodes of each rule that is shared directly. `height_` is that of the rule being
  // built.
  std::vector<int> heights_;
  int height_ = 0;
  int deepest_reference_ = 1;
};

}  // namespace

bool Piece::draw_text(Random& random, std::string& drawn) const {
  if (vocabulary) {
    const std::lock_guard lock(vocabulary->mutex);
    drawn = *vocabulary->draw(token_type, random);
  }
  return true;
}

PiecePtr make_blank() {
  auto leaf = std::make_shared<Piece>(Piece::Role::blank);
  leaf->incidental = true;
  init_bytes(leaf, Alphabet::Any, 0, no_max);
  return leaf;
}

PiecePtr make_sequence(std::vector<NodePtr> children) {
  auto sequence = std::make_shared<Piece>(Piece::Role::sequence);
  init_sequence(sequence, std::move(children));
  return sequence;
}

PiecePtr make_foreign(PiecePtr original, NodePtr generator) {
  auto piece = std::make_shared<Piece>(Piece::Role::foreign);
  piece->replaced = std::move(original);
  init_sequence(piece, {make_blank(), std::move(generator)});
  return piece;
}

Graph build_graph(const Syntax& syntax, std::uint32_t start,
                  const std::shared_ptr<Vocabulary>& vocabulary, const Replacements& replacements) {
  return GraphBuilder(syntax, vocabulary, replacements).build(start);
}

}  // namespace fgen::detail::grammar
