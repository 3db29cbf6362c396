// Failures under `where`, with the true minimum found by listing every valid value.
#include <algorithm>
#include <map>

#include "tests/shrink/score.hpp"
#include "tests/support/paper.hpp"
#include "tests/support/stlc.hpp"

namespace shrinking {
namespace {

using Strings = std::vector<std::string>;

/// The shrinker's order, worked out apart from it. Here every choice is one byte.
bool simpler(std::string a, std::string b, std::string_view labels) {
  for (std::string* choices : {&a, &b}) {
    for (char& c : *choices) c = std::isdigit(c) != 0 ? c : static_cast<char>(labels.find(c));
  }
  return std::pair(a.size(), a) < std::pair(b.size(), b);
}

/// `language()` lists valid choices, and is complete up to the length of its last.
template <class T, class Start, class Fails>
Problem against_enumeration(std::string name, fgen::Gen<T> gen, const Strings& (*language)(),
                            Start start, Fails fails) {
  const auto score = [=](int runs) {
    const auto failing = [&](const std::string& c) { return fails(fgen::decode(gen, c).value()); };
    const auto minimum = std::find_if(language().begin(), language().end(), failing);
    if (minimum == language().end()) throw std::logic_error(name + " has no small failure");
    return score_runs(runs, gen, start, fails,
                      [&](const fgen::Shrunk<T>& result) { return result.choices == *minimum; });
  };
  return {std::move(name), score};
}

/// Every AVL tree of this height with keys in [low, high).
Strings avl_choices(int height, int low, int high) {
  if (height <= 0) return height == 0 ? Strings{"l"} : Strings{};
  Strings all;
  for (int key = low; key < high; ++key) {
    const std::string head = "n" + std::to_string(height) + std::to_string(key);
    for (const auto& [left, right] : {std::pair(1, 1), std::pair(1, 2), std::pair(2, 1)}) {
      for (const std::string& first : avl_choices(height - left, low, key)) {
        for (const std::string& second : avl_choices(height - right, key + 1, high)) {
          all.push_back(head + first + second);
        }
      }
    }
  }
  return all;
}

const Strings& avl_language() {
  static const Strings language = [] {
    Strings all;
    for (int height = 0; height <= 4; ++height) {
      const Strings some = avl_choices(height, 0, 10);
      all.insert(all.end(), some.begin(), some.end());
    }
    std::sort(all.begin(), all.end(), [](auto& a, auto& b) { return simpler(a, b, "ln"); });
    return all;
  }();
  return language;
}

using paper::TreePtr;

template <class Fails>
Problem avl(const std::string& name, Fails fails) {
  const auto start = [](fgen::Random& random) {
    return avl_language()[random.below(avl_language().size())];
  };
  return against_enumeration("AVL: " + name, paper::avl_trees(5).where(paper::is_avl), avl_language,
                             start, fails);
}

int key_sum(const TreePtr& t) { return t ? t->key + key_sum(t->left) + key_sum(t->right) : 0; }

bool has_key(const TreePtr& t, int key) {
  return t && (t->key == key || has_key(key < t->key ? t->left : t->right, key));
}

bool leans_both_ways(const TreePtr& t) {
  const auto lean = [](const TreePtr& n) {
    return n ? paper::stored_height(n->left) - paper::stored_height(n->right) : 0;
  };
  return lean(t) == 1 && lean(t->left) == -1;
}

/// Every term of exactly `size` choices, well typed or not, that is under five levels deep.
const Strings& term_choices(std::size_t size) {
  static std::map<std::size_t, Strings> known = {{2, {"i0", "i1", "i2", "i3", "v0", "v1", "v2"}}};
  if (known.contains(size) || size < 2) return known[size];
  Strings all;
  // The innermost parts of a type make no choice.
  for (const std::string type : {"i", "fii", "ffi", "fif", "fff"}) {
    if (size <= 1 + type.size()) continue;
    for (const std::string& body : term_choices(size - 1 - type.size())) {
      all.push_back("l" + type + body);
    }
  }
  for (std::size_t left = 2; left + 3 <= size; ++left) {
    for (const std::string& first : term_choices(left)) {
      for (const std::string& second : term_choices(size - 1 - left)) {
        for (const char* form : {"p", "a"}) all.push_back(form + first + second);
      }
    }
  }
  return known[size] = std::move(all);
}

const fgen::Gen<paper::TermPtr>& typed_terms() {
  static const auto gen = paper::terms(5).where(paper::is_well_typed);
  return gen;
}

const Strings& term_language() {
  static const Strings language = [] {
    Strings all;
    for (std::size_t size = 2; size <= 11; ++size) {
      for (const std::string& choices : term_choices(size)) {
        if (fgen::parse(typed_terms(), choices)) all.push_back(choices);
      }
    }
    std::sort(all.begin(), all.end(), [](auto& a, auto& b) { return simpler(a, b, "iplavf"); });
    return all;
  }();
  return language;
}

using paper::Term;

bool any_subterm(const Term& term, bool (*test)(const Term&)) {
  return test(term) || (term.left && any_subterm(*term.left, test)) ||
         (term.right && any_subterm(*term.right, test));
}

template <class Fails>
Problem stlc(const std::string& name, Fails fails) {
  // Most draws are tiny, and would be their own minimum.
  const auto start = [](fgen::Random& random) {
    std::string choices;
    while (choices.size() < 12) choices = fgen::sample_choices(typed_terms(), random);
    return choices;
  };
  return against_enumeration("STLC: " + name, typed_terms(), term_language, start, fails);
}

Problem stlc_with(const std::string& name, bool (*test)(const Term&)) {
  return stlc(name, [=](const paper::TermPtr& term) { return any_subterm(*term, test); });
}

}  // namespace

std::vector<Problem> filtered_problems() {
  using paper::node_count;
  return {
      avl("three nodes", [](const TreePtr& t) { return node_count(t) >= 3; }),
      avl("five nodes", [](const TreePtr& t) { return node_count(t) >= 5; }),
      avl("seven nodes", [](const TreePtr& t) { return node_count(t) >= 7; }),
      avl("height three", [](const TreePtr& t) { return paper::stored_height(t) >= 3; }),
      avl("height four", [](const TreePtr& t) { return paper::stored_height(t) >= 4; }),
      avl("keys 2, 5 and 7",
          [](const TreePtr& t) { return has_key(t, 2) && has_key(t, 5) && has_key(t, 7); }),
      avl("keys sum to 25", [](const TreePtr& t) { return key_sum(t) >= 25; }),
      avl("leans left, then right", leans_both_ways),
      stlc("five nodes", [](const paper::TermPtr& t) { return paper::term_size(t) >= 5; }),
      stlc("gives a function of a function",
           [](const paper::TermPtr& t) {
             const paper::TypePtr type = paper::type_of(*t).value();
             return type && type->from;
           }),
      stlc_with("an application", [](const Term& t) { return t.kind == Term::Kind::Apply; }),
      stlc_with("an outer variable",
                [](const Term& t) { return t.kind == Term::Kind::Variable && t.number > 0; }),
      stlc_with("adds a variable",
                [](const Term& t) {
                  return t.kind == Term::Kind::Plus && t.right->kind == Term::Kind::Variable;
                }),
      stlc_with("applies a variable",
                [](const Term& t) {
                  return t.kind == Term::Kind::Apply && t.left->kind == Term::Kind::Variable;
                }),
      stlc_with("passes a sum",
                [](const Term& t) {
                  return t.kind == Term::Kind::Apply && t.right->kind == Term::Kind::Plus;
                }),
      stlc_with("passes a lambda",
                [](const Term& t) {
                  return t.kind == Term::Kind::Apply && t.right->kind == Term::Kind::Lambda;
                }),
  };
}

}  // namespace shrinking
