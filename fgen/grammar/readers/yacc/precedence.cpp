// Precedence mostly decides how a text is read, which does not matter here. In two cases it makes
// a text a syntax error:
//
// - a < b < c, where '<' is %nonassoc;
// - try a | b catch c, where `try e` is a production too and binds tighter than '|'. The parser
//   ends the `try` before the '|'.
//
// So the binary operators of a rule are cut into *bands* at those levels. Each band is a rule over
// the next tighter one. The tightest also has the productions that are no binary operators.
#include "fgen/grammar/readers/yacc/yacc.hpp"

namespace fgen::detail::grammar {
namespace {

Precedence precedence_of(const Production& production, const YaccFile& file) {
  Precedence precedence;
  const auto take = [&](const std::string& token) {
    const auto found = file.precedences.find(token);
    if (found != file.precedences.end()) precedence = found->second;
  };
  for (const Expr& symbol : production.symbols)
    take(symbol.parts.empty() ? symbol.text : symbol.parts[0].text);
  take(production.precedence);
  return precedence;
}

class Bands {
 public:
  Bands(const std::vector<Production>& productions, const YaccFile& file)
      : productions_(productions), file_(file), name_(productions[0].rule) {
    constexpr std::size_t max_floors = 32;
    for (const Production& production : productions) {
      const Precedence precedence = precedence_of(production, file);
      if (precedence.level > 0 && ends_in_self(production)) {
        const bool yields = precedence.side == Precedence::Side::right;
        openings_.emplace(wording(production, production.symbols.size()),
                          precedence.level + !yields);
      }
    }
    for (const Production& production : productions) {
      if (floors_.size() > max_floors) break;
      const Precedence precedence = precedence_of(production, file);
      if (is_binary(production) && precedence.side == Precedence::Side::none)
        floors_.insert({precedence.level, precedence.level + 1});
      for (std::size_t i = 0; i < production.symbols.size(); ++i)
        floors_.insert(floor_of(production, i));
    }
  }

  std::vector<AntlrRule> rules() const {
    std::vector<AntlrRule> rules(floors_.size());
    for (std::size_t band = 0; band < rules.size(); ++band) {
      rules[band].name = name_of(band);
      rules[band].place = name_.place;
      rules[band].body = Expr(Kind::choice, name_.place);
      if (band + 1 < rules.size())
        rules[band].body.parts.push_back(make_text(Kind::rule, name_.place, name_of(band + 1)));
    }
    for (const Production& production : productions_) {
      const Precedence precedence = precedence_of(production, file_);
      const std::size_t band = is_binary(production) ? band_of(precedence.level) : rules.size() - 1;
      const std::string operand = name_of(std::min(band + 1, rules.size() - 1));
      std::vector<Expr> symbols = production.symbols;
      for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (symbols[i].text != name_.text) continue;
        const bool chains =
            i == 0 && !(is_binary(production) && precedence.side == Precedence::Side::none);
        symbols[i].text = chains ? name_of(band)
                          : i == 0 || i + 1 == symbols.size()
                              ? operand
                              : name_of(band_of(floor_of(production, i)));
      }
      const Place place = symbols.empty() ? production.rule.place : symbols[0].place;
      rules[band].body.parts.push_back(make_group(Kind::sequence, place, std::move(symbols)));
      rules[band].body.parts.back().rare = production.is_refused;
    }
    for (AntlrRule& rule : rules) rule.commands.resize(rule.body.parts.size());
    return rules;
  }

 private:
  bool ends_in_self(const Production& production) const {
    return production.symbols.size() > 1 && production.symbols.back().text == name_.text;
  }
  bool is_binary(const Production& production) const {
    return ends_in_self(production) && production.symbols[0].text == name_.text;
  }

  static std::string wording(const Production& production, std::size_t symbols) {
    std::string text;
    for (std::size_t i = 0; i < symbols; ++i) text += production.symbols[i].text + ' ';
    return text;
  }

  // The lowest level of the operators that symbol `i` may hold. It is 0 unless the symbols up to it
  // are a production too, as `try e` is in `try e catch e`.
  int floor_of(const Production& production, std::size_t i) const {
    constexpr std::size_t longest_opening = 8;
    if (i + 1 == production.symbols.size() || i >= longest_opening) return 0;
    const auto found = openings_.find(wording(production, i + 1));
    return found == openings_.end() ? 0 : found->second;
  }

  std::size_t band_of(int level) const {
    return std::distance(floors_.begin(), floors_.upper_bound(level)) - 1;
  }
  std::string name_of(std::size_t band) const {
    return band == 0 ? name_.text : name_.text + " level " + std::to_string(band);
  }

  const std::vector<Production>& productions_;
  const YaccFile& file_;
  const Name& name_;
  // For each production that ends in its own rule, such as `try e`, the lowest level of an operator
  // that the parser takes into that last operand.
  std::map<std::string, int> openings_;
  // The lowest level of each band.
  std::set<int> floors_{0};
};

}  // namespace

std::vector<AntlrRule> rules_by_precedence(const std::vector<Production>& productions,
                                           const YaccFile& file) {
  return Bands(productions, file).rules();
}

}  // namespace fgen::detail::grammar
