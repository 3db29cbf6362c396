// Passes that change a name wherever it stands in a grammar's text. They edit the text and parse it
// again, so they need no tokens, and a keyword that cannot be a name costs no run.
#include <algorithm>
#include <unordered_set>

#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/words.hpp"

namespace fgen::detail {
namespace {

/// The text that a span of the best trace spells, if it spells one.
class Spelling {
 public:
  Spelling(Shrinker& shrinker, SpanIndex span)
      : shrinker_(shrinker), trace_(shrinker.best()), span_(span) {
    for (const auto& [at, node] : trace_->spellers()) {
      if (at == span) node_ = node;
    }
    if (node_ == nullptr) return;
    text = node_->rendered(trace_->choices((*trace_)[span]));
    std::unordered_set<std::string_view> seen;
    for (const std::string_view word : words_in(text)) {
      if (seen.insert(word).second) words.push_back(word);
    }
  }

  bool attempt(std::string_view other) {
    std::string choices;
    // A text that is partly outside the grammar may stay so.
    if (!node_->parsed(other, choices) && (choices.empty() || is_whole())) return false;
    return shrinker_.attempt(*trace_, set_span(*trace_, span_, choices));
  }

  /// The text without each element of each list in turn, the outer ones first.
  std::vector<std::string> without_each_element() const {
    const Trace& trace = *trace_;
    std::vector<std::string> texts;
    const auto add = [&](const Changes& changes) {
      texts.push_back(node_->rendered(changed(trace, changes).substr(trace[span_].begin)));
    };
    for (SpanIndex i = span_; i < trace[span_].after; ++i) {
      for (const Changes& removal : end_removals(trace, i)) add(removal);
      const Items items(trace, is_kind(trace, i, Kind::Repeat) ? i : no_span);
      for (std::size_t item = 0; item < items.size() && items.can_remove(0, 1); ++item) {
        add({items.remove(item, item + 1)});
      }
    }
    return texts;
  }

  std::string text;
  /// Each once, where it first stands.
  std::vector<std::string_view> words;

 private:
  bool is_whole() const {
    std::string ignored;
    return node_->parsed(text, ignored);
  }

  Shrinker& shrinker_;
  Snapshot trace_;
  SpanIndex span_;
  const Node* node_ = nullptr;
};

bool is_number(std::string_view word) { return word[0] >= '0' && word[0] <= '9'; }

std::size_t uses_of(std::string_view name, std::string_view text) {
  const std::vector<std::string_view> words = words_in(text);
  return std::count(words.begin(), words.end(), name);
}

/// The shortest name that the text lacks, in the case of `old`. Some languages ignore case.
std::string unused_name(const std::vector<std::string_view>& words, std::string_view old) {
  const char first = old[0] >= 'A' && old[0] <= 'Z' ? 'A' : 'a';
  for (std::size_t number = 0;; ++number) {
    std::string name(1, static_cast<char>(first + number % 26));
    if (number >= 26) name += std::to_string(number / 26 - 1);
    if (std::none_of(words.begin(), words.end(), [&](std::string_view word) {
          return (word[0] | 0x20) == (name[0] | 0x20) && word.substr(1) == name.substr(1);
        })) {
      return name;
    }
  }
}

/// Whether one of the first few other words, the nearest first, can stand in for the name.
bool replace_name(Shrinker& shrinker, Spelling& spelling, std::string_view text,
                  std::string_view name, std::vector<std::string_view> others) {
  constexpr std::size_t most_runs = 2;
  const auto distance = [&](std::string_view word) {
    return std::pair(word.size() > name.size(), std::abs(word.data() - name.data()));
  };
  std::stable_sort(others.begin(), others.end(),
                   [&](auto a, auto b) { return distance(a) < distance(b); });
  const std::size_t last = shrinker.evaluations() + most_runs;
  return std::any_of(others.begin(), others.end(), [&](std::string_view other) {
    return other != name && shrinker.evaluations() < last &&
           spelling.attempt(with_word(text, name, other));
  });
}

/// Replaces one name by another, starting at the word `position`, where a later call goes on.
/// It is first tried without the element in which the name first stands, as a declaration would.
bool merge_one_name(Shrinker& shrinker, SpanIndex span, std::size_t& position) {
  // Listing the elements takes quadratic time.
  constexpr std::size_t longest_text = 4096;
  Spelling spelling(shrinker, span);
  const std::string& text = spelling.text;
  if (text.empty() || text.size() > longest_text) return false;
  const std::vector<std::string> shorter = spelling.without_each_element();
  // A longer name is one that shorten_names could not change, so the target knows it.
  const auto is_free = [](std::string_view word) { return word.size() <= 2 && !is_number(word); };
  std::vector<std::string_view> earlier;
  for (std::size_t i = 0; i < spelling.words.size(); ++i) {
    const std::string_view name = spelling.words[i];
    if (!is_free(name)) continue;
    earlier.push_back(name);
    if (i < position) continue;
    position = i;
    const std::size_t uses = uses_of(name, text);
    const std::string_view up_to_first(text.data(), name.data() + name.size());
    const auto undeclared = std::find_if(shorter.begin(), shorter.end(), [&](const auto& other) {
      const std::size_t left = uses_of(name, other);
      return left > 0 && left < uses && !other.starts_with(up_to_first);
    });
    if ((undeclared != shorter.end() &&
         replace_name(shrinker, spelling, *undeclared, name, spelling.words)) ||
        replace_name(shrinker, spelling, text, name, earlier)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void shorten_names(Shrinker& shrinker, SpanIndex span) {
  std::optional<Spelling> spelling(std::in_place, shrinker, span);
  for (std::size_t position = 0; position < spelling->words.size(); ++position) {
    const std::string_view word = spelling->words[position];
    const std::string name = unused_name(spelling->words, word);
    if (!is_number(word) && name.size() < word.size() &&
        spelling->attempt(with_word(spelling->text, word, name))) {
      spelling.emplace(shrinker, span);
    }
  }
}

void merge_names(Shrinker& shrinker, SpanIndex span) {
  for (std::size_t position = 0; merge_one_name(shrinker, span, position);) {
  }
}

}  // namespace fgen::detail
