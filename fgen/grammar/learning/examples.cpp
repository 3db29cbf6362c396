// Odds from the counts in real files.
#include <algorithm>
#include <cmath>

#include "fgen/grammar/learning/trainer.hpp"

namespace fgen::detail::grammar {
namespace {

// Lines with a context, and words, that the file may have. The best attested are kept.
constexpr std::size_t most_context_lines = 150;
constexpr std::size_t most_example_words = 60;

using Counts = std::map<std::uint64_t, double>;

struct Line {
  bool operator<(const Line& other) const { return evidence > other.evidence; }

  double evidence;
  std::uint64_t key;
  double factor;
  std::string word = {};
};

class Counter {
 public:
  explicit Counter(Options& options) : options_(options) {}

  void add(std::string_view choices) {
    Options::Texts texts;
    const std::vector<Use> uses = options_.uses_in(choices, &texts);
    // One long file must not outvote the rest.
    const double weight = std::min(1.0, std::sqrt(2000.0 / static_cast<double>(uses.size() + 1)));
    for (const Use& use : uses) {
      for (const TokenContext context : {TokenContext(), TokenContext{use.context.last}}) {
        counts_[Use{use.option, context}.key()] += weight;
        totals_[Use{options_[use.option].first, context}.key()] += weight;
        if (use.context.last == TokenContext::any) break;
      }
    }
    for (const auto& [index, text] : texts) {
      const bool fits_a_line = !text.empty() && text.size() <= 24 &&
                               std::all_of(text.begin(), text.end(),
                                           [](unsigned char c) { return c > ' ' && c < 0x80; });
      const Use place{options_[uses[index].option].first, {uses[index].context.last}};
      if (fits_a_line) words_[{place.key(), text}] += weight;
    }
  }

  LearnedOdds odds() {
    std::vector<Line> lines;
    // Keys with no context sort after the others of their option.
    for (auto total = totals_.rbegin(); total != totals_.rend(); ++total) {
      compare(Use::from_key(total->first), total->second, lines);
    }
    for (const Line& line : best(lines, most_context_lines)) odds_.factors[line.key] = line.factor;
    lines.clear();
    for (const auto& [word, count] : words_) {
      const double share = count / totals_[word.first];
      if (count < 4 || share < 0.1) continue;
      lines.push_back({count * share, word.first, 100 * share / (1.05 - share), word.second});
    }
    for (const Line& line : best(lines, most_example_words)) {
      Use use = Use::from_key(line.key);
      use.option = options_.word(use.option, line.word);
      if (use.option != unbounded) odds_.factors[use.key()] = line.factor;
    }
    return std::move(odds_);
  }

 private:
  static std::span<const Line> best(std::vector<Line>& lines, std::size_t most) {
    std::stable_sort(lines.begin(), lines.end());
    return {lines.data(), std::min(most, lines.size())};
  }

  static double value_of(const Counts& counts, Use use, double otherwise) {
    const auto found = counts.find(use.key());
    return found != counts.end() ? found->second : otherwise;
  }

  // Compares the options of one choice, which was made `total` times, with what was expected: by
  // the grammar's odds, or in a context by the counts in all contexts.
  void compare(Use choice, double total, std::vector<Line>& lines) {
    const Options::Option& first = options_[choice.option];
    const bool has_context = choice.context.last != TokenContext::any;
    // A token's own options are not learned here. Its spacing comes from those of "any token", and
    // the spellings in real files would all but rule out the usual ones, such as `a` and `0`.
    if (first.piece != nullptr && first.piece->role == Piece::Role::token) return;
    const auto expected_of = [&](std::uint32_t option) {
      return has_context ? value_of(counts_, {option, {}}, 0) + 0.1 : options_[option].weight;
    };
    double sum = 0;
    for (std::uint32_t i = 0; i < first.count; ++i) sum += expected_of(choice.option + i);
    for (std::uint32_t i = 0; i < first.count && sum > 0; ++i) {
      const Use use{choice.option + i, choice.context};
      const double seen = value_of(counts_, use, 0);
      const double expected = total * expected_of(use.option) / sum;
      const double ratio = (seen + 1) / (expected + 1);
      const double evidence = (seen + 1) * std::log(ratio) - (seen - expected);
      // What the files use keeps some of its own odds, so that draws stay varied. What they never
      // use in a context may well be wrong there.
      const double factor = seen == 0 ? std::max(ratio, has_context ? 0.002 : 0.02)
                                      : std::clamp(std::sqrt(ratio), 0.2, 30.0);
      if (evidence < 2 || (factor > 0.6 && factor < 1.6)) continue;
      if (!has_context) odds_.factors[use.key()] = factor;
      if (has_context && seen == 0) lines.push_back({evidence, use.key(), factor});
    }
  }

  Options& options_;
  // By the key of an option, and by that of the first option of its choice.
  Counts counts_;
  Counts totals_;
  std::map<std::pair<std::uint64_t, std::string>, double> words_;
  LearnedOdds odds_;
};

}  // namespace

LearnedOdds odds_of_examples(Options& options, const std::vector<std::string>& examples) {
  Counter counter(options);
  for (const std::string& choices : examples) counter.add(choices);
  return counter.odds();
}

}  // namespace fgen::detail::grammar
