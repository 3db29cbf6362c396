// The Fuzzing Book writes "x<b>y", Gramatron "'x' B 'y'", and Nautilus "x{B}y".
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "fgen/grammar/readers/json/json.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::string_view suffixes = "?*+";

bool is_suffix(char c) { return suffixes.find(c) != suffixes.npos; }

class Splitter {
 public:
  explicit Splitter(const Expr& whole, ElementCounter& elements)
      : rest_(whole.text), sequence_(Kind::sequence, whole.place), elements_(elements) {
    sequence_.weight = whole.weight;
  }

  // With `ebnf`, a suffix repeats the name before it, or a group with no other inside.
  Expr as_fuzzing_book(bool ebnf) {
    std::size_t group = none;
    while (!rest_.empty()) {
      const std::size_t name = name_length(rest_);
      if (name > 0) {
        add(Kind::rule, take(name));
        if (ebnf) repeat_from(sequence_.parts.size() - 1);
      } else if (ebnf && rest_[0] == '(') {
        group = sequence_.parts.size();
        add(Kind::literal, take(1));
      } else if (ebnf && rest_[0] == ')' && group != none && rest_.size() > 1 &&
                 is_suffix(rest_[1])) {
        take(1);
        sequence_.parts[group].text.clear();
        repeat_from(std::exchange(group, none));
      } else {
        if (rest_[0] == ')') group = none;
        add(Kind::literal, take(rest_.find_first_of(ebnf ? "<()" : "<", 1)));
      }
    }
    return std::move(sequence_);
  }

  // A quoted text ends at the next like quote, but ''' is one quote.
  Expr as_gramatron() {
    while (take(rest_.find_first_not_of(" \t\n")), !rest_.empty()) {
      if (rest_.starts_with("r'")) {
        sequence_.place.fail(
            "Gramatron's r'...' is a pattern, which fgen does not read. Write it "
            "as rules.");
      }
      const char mark = rest_[0];
      if (mark != '\'' && mark != '"') {
        add(Kind::rule, take(rest_.find_first_of(" \t\n'\"")));
        continue;
      }
      std::size_t end = rest_.find(mark, 1);
      if (end == 1 && rest_.size() > 2 && rest_[2] == mark) end = 2;
      if (end == none)
        sequence_.place.fail("a quote in this Gramatron rule is not closed. Close it.");
      add(Kind::literal, take(end + 1).substr(1, end - 1));
    }
    return std::move(sequence_);
  }

  Expr as_nautilus() {
    while (!rest_.empty()) {
      if (rest_.starts_with("\\{") || rest_.starts_with("\\}")) {
        add(Kind::literal, take(2).substr(1));
      } else if (rest_[0] != '{') {
        add(Kind::literal, take(rest_.find_first_of("\\{", 1)));
      } else if (rest_.size() > 1 && is_upper(rest_[1]) && rest_.find('}') != none) {
        const std::string_view name = take(rest_.find('}') + 1).substr(1);
        add(Kind::rule, name.substr(0, name.find_first_of(":}")));
      } else {
        sequence_.place.fail(R"(in a Nautilus rule, '{' opens a name that starts with a capital. )"
                             R"(Write a plain one as \\{.)");
      }
    }
    return std::move(sequence_);
  }

 private:
  static constexpr std::size_t none = std::string_view::npos;

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void add(Kind kind, std::string_view text) {
    elements_.add(sequence_.place);
    sequence_.parts.push_back(make_text(kind, sequence_.place, std::string(text)));
  }

  // If a suffix is next, applies it to the parts from `first` on.
  void repeat_from(std::size_t first) {
    if (rest_.empty() || !is_suffix(rest_[0])) return;
    const char suffix = take(1)[0];
    std::vector<Expr>& parts = sequence_.parts;
    const auto begin = parts.begin() + static_cast<std::ptrdiff_t>(first);
    Expr element(Kind::sequence, sequence_.place, {begin, parts.end()});
    parts.erase(begin, parts.end());
    parts.push_back(make_repeat(std::move(element), suffix == '+', suffix == '?' ? 1 : unbounded));
  }

  std::string_view rest_;
  Expr sequence_;
  ElementCounter& elements_;
};

using Strings = std::vector<Expr*>;

bool is_gramatron(const std::vector<Rule>& rules, const Strings& strings) {
  std::set<std::string_view> names;
  for (const Rule& rule : rules) {
    if (name_length(rule.name) > 0) return false;
    names.insert(rule.name);
  }
  return std::any_of(strings.begin(), strings.end(), [&](const Expr* string) {
    const std::string_view text = string->text;
    const std::size_t space = text.find(' ');
    return (text.starts_with('\'') && text.rfind('\'') > 0) ||
           (space != text.npos && names.contains(text.substr(0, space)));
  });
}

// Whether a name, or a closing bracket, ends just before `at`.
bool follows_operand(std::string_view text, std::size_t at) {
  const std::size_t open = text.rfind('<', at);
  return at > 0 && (text[at - 1] == ')' ||
                    (open != text.npos && open + name_length(text.substr(open)) == at));
}

// The file does not say whether "<a>+" is a repeat or ends in a plus. It is taken for a repeat if
// such a suffix ends an alternative, unless the same text also ends in another suffix, as in a
// grammar of regular expressions.
bool guess_ebnf(const Strings& strings, std::vector<std::string>& warnings) {
  std::map<std::string_view, char> stems;
  const Expr* ending = nullptr;
  const Expr* doubtful = nullptr;
  bool are_operators = false;
  for (const Expr* string : strings) {
    const std::string_view text = string->text;
    const std::size_t mark = text.find('?');
    const bool repeats_group = text.find(")*") != text.npos || text.find(")+") != text.npos;
    if (repeats_group ||
        (mark != text.npos && follows_operand(text, mark) && text.find(':', mark) == text.npos)) {
      doubtful = doubtful != nullptr ? doubtful : string;
    }
    if (text.empty() || !is_suffix(text.back()) || !follows_operand(text, text.size() - 1))
      continue;
    ending = ending != nullptr ? ending : string;
    const std::string_view stem = text.substr(0, text.size() - 1);
    are_operators |= stems.emplace(stem, text.back()).first->second != text.back();
  }
  const bool ebnf = ending != nullptr && !are_operators;
  if (const Expr* example = ending != nullptr ? ending : doubtful) {
    warnings.push_back(example->place.describe(
        "in " + quote(example->text) + " and the like, ?, * and + are read as " +
        (ebnf ? "the Fuzzing Book's EBNF suffixes" : "plain text, not as EBNF suffixes") +
        R"(. Add "ebnf": true or "ebnf": false beside the rules to say which they are.)"));
  }
  return ebnf;
}

}  // namespace

std::size_t name_length(std::string_view text) {
  if (!text.starts_with('<')) return 0;
  const std::size_t end = text.find_first_of("<> ", 1);
  return end != std::string_view::npos && end > 1 && text[end] == '>' ? end + 1 : 0;
}

void split_alternatives(JsonFile& file, std::vector<std::string>& warnings) {
  Strings strings;
  for (Rule& rule : file.rules) {
    for (Expr& alternative : rule.body.parts) {
      if (alternative.is(Kind::literal)) strings.push_back(&alternative);
    }
  }
  const bool gramatron = !file.has_pairs && is_gramatron(file.rules, strings);
  const bool ebnf =
      !file.has_pairs && !gramatron && (file.ebnf ? *file.ebnf : guess_ebnf(strings, warnings));
  file.quotes_texts = file.has_pairs || gramatron;
  ElementCounter elements;
  for (Expr* string : strings) {
    Splitter splitter(*string, elements);
    *string = file.has_pairs ? splitter.as_nautilus()
              : gramatron    ? splitter.as_gramatron()
                             : splitter.as_fuzzing_book(ebnf);
  }
}

}  // namespace fgen::detail::grammar
