// Keeps the choices of format 1 meaning what they meant. That format pruned what needs a token that
// only a predicate allows; call the rest *old*.
//
// A choice that had a label just lists its new alternatives last. But one with a single old
// alternative had no label, and nor had a repeat with no old element, so these cannot grow in
// place. The nearest choice around them that had a label therefore keeps that alternative as it
// was, and gains a copy that has everything.
#include <algorithm>
#include <utility>

#include "fgen/grammar/drawing/prepare.hpp"

namespace fgen::detail::grammar {
namespace {

class LabelKeeper {
 public:
  LabelKeeper(std::vector<Rule>& rules, const std::vector<bool>& old_types)
      : rules_(rules), prices_{.types = &old_types}, cost_(rules, prices_) {}

  void keep() {
    const std::uint32_t count = rules_.size();
    grows_in_place_.assign(count, true);
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::uint32_t rule = 0; rule < count; ++rule) {
        if (!grows_in_place_[rule] || grows_in_place(rules_[rule].body)) continue;
        grows_in_place_[rule] = false;
        changed = true;
      }
    }
    old_rules_.resize(count);
    std::vector<std::uint32_t> copied;
    for (std::uint32_t rule = 0; rule < count; ++rule) {
      if (grows_in_place_[rule] || !is_old(rules_[rule].body)) continue;
      old_rules_[rule] = count + copied.size();
      copied.push_back(rule);
    }
    for (const std::uint32_t rule : copied) {
      rules_.push_back({rules_[rule].name, rules_[rule].place, old_form(rules_[rule].body)});
    }
    grows_in_place_.resize(rules_.size(), true);
    cost_ = LeastCost(rules_, prices_);
    for (Rule& rule : rules_) for_each_expr(rule.body, [&](Expr& expr) { extend(expr); });
  }

 private:
  bool is_old(const Expr& expr) const { return cost_.of(expr) != LeastCost::never; }

  bool had_label(const Expr& expr) const {
    return expr.is(Kind::choice) &&
           std::count_if(expr.parts.begin(), expr.parts.end(),
                         [&](const Expr& part) { return is_old(part); }) > 1;
  }

  bool grows_in_place(const Expr& expr) const {
    if (expr.is(Kind::rule)) return grows_in_place_[expr.index];
    return had_label(expr) ||
           std::all_of(expr.parts.begin(), expr.parts.end(),
                       [&](const Expr& part) { return is_old(part) && grows_in_place(part); });
  }

  Expr old_form(Expr expr) const {
    if (grows_in_place(expr)) return expr;
    if (expr.is(Kind::rule)) expr.index = old_rules_[expr.index];
    std::erase_if(expr.parts, [&](const Expr& part) { return !is_old(part); });
    if (expr.is(Kind::repeat) && expr.parts.empty()) expr.kind = Kind::sequence;
    for (Expr& part : expr.parts) part = old_form(std::move(part));
    return expr;
  }

  void extend(Expr& choice) const {
    if (!had_label(choice)) return;
    std::vector<Expr> old;
    std::vector<Expr> added;
    for (Expr& part : choice.parts) {
      if (is_old(part)) old.push_back(old_form(part));
      if (!is_old(part) || !grows_in_place(part)) added.push_back(std::move(part));
    }
    if (!added.empty() && old.size() + added.size() <= 255) choice.formerly = old.size();
    choice.parts = std::move(old);
    std::move(added.begin(), added.end(), std::back_inserter(choice.parts));
  }

  std::vector<Rule>& rules_;
  LeastCost::Prices prices_;
  LeastCost cost_;
  std::vector<bool> grows_in_place_;
  // For a rule that cannot, the number of its copy in the old form.
  std::vector<std::uint32_t> old_rules_;
};

}  // namespace

void keep_labels(Syntax& syntax, const std::vector<bool>& old_types) {
  LabelKeeper(syntax.rules, old_types).keep();
}

}  // namespace fgen::detail::grammar
