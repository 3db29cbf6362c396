// Joins files of ABNF and the core rules into a Syntax.
#include <map>

#include "fgen/grammar/analysis.hpp"
#include "fgen/grammar/readers/abnf/abnf.hpp"

namespace fgen::detail::grammar {
namespace {

const Source& core_rules() {
  static const Source source{"the core rules of ABNF", R"(
    ALPHA = %x61-7A / %x41-5A
    BIT = %x30-31
    DIGIT = %x30-39
    HEXDIG = DIGIT / %x41-46 / %x61-66
    CHAR = %x01-7F
    VCHAR = %x21-7E
    OCTET = %x00-FF
    CTL = %x00-1F / %x7F
    DQUOTE = %x22
    SP = %x20
    HTAB = %x09
    WSP = SP / HTAB
    CR = %x0D
    LF = %x0A
    CRLF = CR LF
    LWSP = *([CRLF] WSP))"};
  return source;
}

bool is_prose(const Expr& expr) { return expr.is(Kind::rule) && expr.text.starts_with('<'); }
bool is_only_prose(const Rule& rule) {
  return rule.body.parts.size() == 1 && is_prose(rule.body.parts[0]);
}

class AbnfLinker {
 public:
  // The file with the most rules comes first, and the others correct it.
  Syntax link(Sources& sources) {
    std::vector<std::vector<AbnfRule>> files;
    for (const Source& source : sources.files) {
      std::vector<AbnfRule> rules = read_abnf_file(source, syntax_.warnings);
      if (source.text.starts_with("; defaults")) {
        defaults_.insert(defaults_.end(), rules.begin(), rules.end());
      } else {
        files.push_back(std::move(rules));
      }
    }
    if (files.empty()) files.push_back(defaults_);
    const auto largest = std::max_element(files.begin(), files.end(),
                                          [](auto& a, auto& b) { return a.size() < b.size(); });
    std::rotate(files.begin(), largest, largest + 1);
    const std::vector<AbnfRule> core = read_abnf_file(core_rules(), syntax_.warnings);
    defaults_.insert(defaults_.end(), core.begin(), core.end());
    for (const AbnfRule& rule : defaults_) default_rules_.emplace(lower_case(rule.name), &rule);
    for (const bool extends : {false, true}) {
      for (const std::vector<AbnfRule>& file : files) {
        for (const AbnfRule& rule : file) {
          if (rule.extends == extends) extends ? extend(rule) : define(rule);
        }
      }
    }
    link_new_rules();
    syntax_.start = top_rule().name;
    // The other defaults may still be named as the start.
    for (const AbnfRule& rule : defaults_) find(rule.name);
    link_new_rules();
    warn_of_missing_rules();
    syntax_.is_new = true;
    return std::move(syntax_);
  }

 private:
  // Of the first rule and those that no other uses, the one that leads to the most rules. Unlike
  // guess_start_rule, it favours the first only in a tie: a specification often starts with a
  // detail.
  const Rule& top_rule() const {
    const RuleGraph graph = rule_graph(syntax_.rules);
    const std::vector<bool> used = used_by_others(graph);
    std::pair best(reachable_rules(graph, 0).size(), 0U);
    for (std::uint32_t rule = 0, tried = 0; rule < graph.size() && tried < 200; ++rule) {
      if (used[rule]) continue;
      ++tried;
      if (const std::size_t size = reachable_rules(graph, rule).size(); size > best.first)
        best = {size, rule};
    }
    return syntax_.rules[best.second];
  }

  // Linking a rule may append to `rules_`: a default that it uses, or a stand-in for a missing
  // rule.
  void link_new_rules() {
    while (syntax_.rules.size() < rules_.size()) {
      AbnfRule& rule = rules_[syntax_.rules.size()];
      link(rule.body, rule);
      if (rule.is_missing) rule.body.parts.clear();
      syntax_.rules.push_back(rule);
    }
  }

  std::uint32_t add(const AbnfRule& rule) {
    rules_.push_back(rule);
    return numbers_[lower_case(rule.name)] = rules_.size() - 1;
  }

  // The number of the rule, or `unbounded`. A default is added when it is first asked for.
  std::uint32_t find(const std::string& name) {
    const std::string key = lower_case(name);
    if (const auto found = numbers_.find(key); found != numbers_.end()) return found->second;
    const auto found = default_rules_.find(key);
    return found == default_rules_.end() ? unbounded : add(*found->second);
  }

  void define(const AbnfRule& rule) {
    // Prose does not replace a rule that is known, as in ALPHA = <see RFC 5234>.
    if (is_only_prose(rule) && find(rule.name) != unbounded) return;
    const auto found = numbers_.find(lower_case(rule.name));
    if (found == numbers_.end()) return static_cast<void>(add(rule));
    AbnfRule& old = rules_[found->second];
    // An RFC may list its rules again in an appendix.
    if (old.place.source == rule.place.source && old.wording != rule.wording &&
        !is_only_prose(old)) {
      rule.place.fail("rule " + quote(rule.name) +
                      " is defined twice. Remove one, or write '=/' to add alternatives.");
    }
    old = rule;
  }

  void extend(const AbnfRule& rule) {
    const std::uint32_t number = find(rule.name);
    if (number == unbounded) return static_cast<void>(add(rule));
    std::vector<Expr>& parts = rules_[number].body.parts;
    parts.insert(parts.end(), rule.body.parts.begin(), rule.body.parts.end());
  }

  // <host> and <host, see RFC 3986> are the rule `host`, if there is one. Other prose is named by
  // its words, so that <any other text> is corrected by a rule `any-other-text`.
  static std::string name_of_prose(std::string_view prose) {
    std::string name;
    for (const char c : prose.substr(0, prose.find(','))) {
      const bool is_kept = is_letter(c) || (is_digit(c) && !name.empty());
      if (is_kept || (!name.empty() && name.back() != '-')) name += is_kept ? c : '-';
    }
    if (name.ends_with('-')) name.pop_back();
    return name.empty() ? "prose" : name;
  }

  void link(Expr& expr, AbnfRule& user) {
    if (expr.is(Kind::repeat) && expr.max == 0) expr = Expr(Kind::sequence, expr.place);
    for (Expr& part : expr.parts) link(part, user);
    if (!expr.is(Kind::rule)) return;
    const bool was_prose = is_prose(expr);
    const std::string name = was_prose ? name_of_prose(expr.text) : expr.text;
    expr.index = find(name);
    const bool is_unresolved = expr.index == unbounded || &rules_[expr.index] == &user;
    if (was_prose && is_unresolved && &expr == user.body.parts.data() && is_only_prose(user)) {
      user.is_missing = true;
      expr = Expr(Kind::choice, expr.place);
    } else if (expr.index == unbounded) {
      expr.index = add({{name, expr.place, Expr(Kind::choice, expr.place), true}, false, {}});
    }
  }

  void warn_of_missing_rules() {
    constexpr int most_named = 40;
    const Rule* first = nullptr;
    std::string names;
    int count = 0;
    for (const Rule& rule : syntax_.rules) {
      if (!rule.is_missing) continue;
      if (first == nullptr) first = &rule;
      if (++count <= most_named) names += (count > 1 ? ", " : "") + rule.name;
    }
    if (first == nullptr) return;
    syntax_.warnings.push_back(first->place.describe(
        "these rules are undefined or only prose: " + names + (count > most_named ? ", ..." : "") +
        ". Define them in another .abnf file. Until then, what needs them is left out."));
  }

  Syntax syntax_;
  std::deque<AbnfRule> rules_;
  std::vector<AbnfRule> defaults_;
  std::map<std::string, const AbnfRule*> default_rules_;
  std::map<std::string, std::uint32_t> numbers_;
};

}  // namespace

bool is_abnf(const Source& source) {
  TextCursor in(source);
  while (in.take_while(is_space), in.sees(";")) in.take_while([](char c) { return c != '\n'; });
  return !source.name.ends_with(".g4") && starts_abnf_rule(in.rest());
}

Syntax read_abnf(Sources& sources) { return AbnfLinker().link(sources); }

}  // namespace fgen::detail::grammar
