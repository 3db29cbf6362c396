// A guess is confirmed if the evidence has its text. For the others, the texts tell more: where one
// stops matching, each word nearby is tried as each open token, and is kept if the texts then match
// further.
#include "fgen/grammar/language/spelling.hpp"

#include <set>
#include <tuple>

namespace fgen::detail::grammar {
namespace {

bool is_in_lexeme_word(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
bool is_in_lexeme_sign(char c) {
  return std::string_view("!#$%&*+-./:<=>?@^|~").find(c) != std::string_view::npos;
}

// Words, runs of signs and other single characters. With `skips_prose`, none from what looks like a
// string or a comment.
std::vector<std::string_view> lexemes_of(std::string_view text, bool skips_prose) {
  std::vector<std::string_view> lexemes;
  while (!text.empty()) {
    const auto fits = is_in_lexeme_word(text[0]) ? is_in_lexeme_word : is_in_lexeme_sign;
    std::size_t size =
        fits(text[0]) ? std::find_if_not(text.begin(), text.end(), fits) - text.begin() : 1;
    const bool is_comment =
        text.starts_with("# ") || text.starts_with("// ") || text.starts_with("-- ");
    if (skips_prose && (is_comment || text[0] == '"' || text[0] == '\'')) {
      size = std::min(text.find_first_of(std::string{is_comment ? '\n' : text[0], '\n'}, 1),
                      text.size() - 1) +
             1;
    } else if (!is_blank(text[0]) && text[0] != '\r') {
      lexemes.push_back(text.substr(0, size));
    }
    text.remove_prefix(size);
  }
  return lexemes;
}

class SpellingLearner {
 public:
  SpellingLearner(const Language& language, const Evidence& evidence)
      : language_(language), guesses_(language.guesses()), notes_(guesses_.size()) {
    constexpr std::size_t longest_text = 8 << 10;
    constexpr std::size_t most_bytes = 192 << 10;
    std::size_t bytes = 0;
    for (const std::string& text : evidence.texts) {
      if (bytes < most_bytes)
        bytes += texts_.emplace_back(std::string_view(text).substr(0, longest_text)).size();
      for (const std::string_view lexeme : lexemes_of(text, true))
        seen_[0].insert(lower_case(lexeme));
    }
    for (const std::string& entry : evidence.dictionary) {
      for (const std::string_view lexeme : lexemes_of(entry, false))
        seen_[1].insert(lower_case(lexeme));
    }
    std::copy_if(evidence.dictionary.begin(), evidence.dictionary.end(),
                 std::back_inserter(keywords_), [](const std::string& entry) {
                   return entry.size() > 1 && is_letter(entry[0]) &&
                          std::all_of(entry.begin(), entry.end(), is_in_lexeme_word);
                 });
    for (const std::string& word : evidence.target_words) seen_[2].insert(lower_case(word));
    for (const Guess& guess : guesses_) taken_.insert(guess.texts.begin(), guess.texts.end());
  }

  std::string learn() {
    for (std::size_t i = 0; i < guesses_.size(); ++i) confirm(i);
    if (!texts_.empty()) learn_from_mismatches();
    share_leftovers();
    if (texts_.empty()) return corrections(false);
    return corrections(false) + "\n// With these, " +
           std::to_string(texts_.size() - mismatches_.size()) + " of the " +
           std::to_string(texts_.size()) + " files that were tried match.\n";
  }

 private:
  struct Mismatch {
    std::string_view text;
    std::size_t offset;
    std::size_t lexeme_at = 0;
  };

  void confirm(std::size_t which) {
    constexpr const char* origins[] = {"in the files", "in the dictionary", "in the target"};
    Guess& guess = guesses_[which];
    if (!guess.patterns.empty()) return;
    // A target has "and" among its words whether or not that is an operator.
    const std::size_t sources = guess.texts.size() > 1 ? 2 : 3;
    for (std::size_t i = 0; i < sources; ++i) {
      std::vector<std::string> texts = guess.texts;
      std::erase_if(texts, [&](const std::string& text) { return !seen_[i].contains(text); });
      if (texts.empty()) continue;
      guess.texts = texts;
      notes_[which] = origins[i];
      return;
    }
    for (std::size_t i = 0; i < 3 && notes_[which].empty(); ++i) {
      const std::string word = word_like(guess, seen_[i], i == 0);
      if (word.empty() || !taken_.insert(word).second) continue;
      guess.texts = {word};
      notes_[which] = origins[i];
    }
  }

  // current_date for CURRENT_DATE, autoincrement for AUTOINCR, and in real files begin for XBEGIN.
  static std::string word_like(const Guess& guess, const std::set<std::string>& words,
                               bool are_real) {
    const std::string& stem = guess.stem;
    if (guess.is_unknown()) {
      const bool is_word = stem.find('_') != stem.npos || guess.is_class;
      return is_word && words.contains(stem) ? stem : "";
    }
    if (guess.texts != std::vector{stem} || stem.size() < 4) return {};
    if (are_real && words.contains(stem.substr(1))) return stem.substr(1);
    const auto longer = words.lower_bound(stem);
    const bool fits = stem.size() >= 6 && longer != words.end() && longer->starts_with(stem) &&
                      longer->size() >= stem.size() + 4 && longer->size() < 2 * stem.size() &&
                      std::all_of(longer->begin(), longer->end(), is_letter);
    return fits ? *longer : "";
  }

  // A keyword of the dictionary that no token spells is likely to be in a class such as TYPE_KW.
  // Each unknown class gets them all, under a predicate so that they may still be names.
  void share_leftovers() {
    constexpr std::size_t most = 64;
    Guess leftovers;
    for (const std::string& word : keywords_) {
      if (taken_.insert(lower_case(word)).second) leftovers.texts.push_back(lower_case(word));
    }
    if (leftovers.texts.empty() || leftovers.texts.size() > most) return;
    for (std::size_t i = 0; i < guesses_.size(); ++i) {
      if (!guesses_[i].is_unknown() || !guesses_[i].is_class) continue;
      guesses_[i].patterns = {"{maybe}? (" + leftovers.body() + ")"};
      notes_[i] = "probably some of these";
    }
  }

  // Whether the token may have spellings that are not known yet.
  bool is_open(std::size_t which) const {
    const Guess& guess = guesses_[which];
    return guess.patterns.empty() && (notes_[which].empty() || notes_[which] == learned ||
                                      guess.texts.size() > 1 || guess.is_class);
  }
  static std::string stand_in(std::size_t which) { return "zq" + std::to_string(which) + "zq"; }

  std::string corrections(bool with_stand_ins) const {
    std::string file =
        "// Check these spellings, and fill in the unknown ones. Then give this file beside the "
        "grammar.\n"
        "options { caseInsensitive = true; }\n";
    for (const bool unknown : {true, false}) {
      file += '\n';
      for (std::size_t i = 0; i < guesses_.size(); ++i) {
        Guess guess = guesses_[i];
        if (with_stand_ins && is_open(i)) guess.texts.push_back(stand_in(i));
        if (guess.is_unknown() != unknown ||
            !std::all_of(guess.token.begin(), guess.token.end(), is_in_lexeme_word))
          continue;
        file += unknown ? "// " + guess.token + " : '' ;\n"
                        : guess.token + " : " + guess.body() + " ;  // " +
                              (notes_[i].empty() ? "a guess" : notes_[i]) + "\n";
      }
    }
    return file;
  }

  bool spend(std::size_t work) {
    work_left_ -= std::min(work_left_, work);
    return work_left_ > 0;
  }

  // Loads the guesses as they are now. Returns how many bytes of the texts match.
  std::size_t measure() {
    std::vector<Source> sources = language_.sources();
    for (const Source& source : sources) spend(source.text.size());
    sources.push_back({"spellings.g4", corrections(true)});
    trial_ = Language::from_sources(std::move(sources), {.start = language_.start_rule()});
    mismatches_.clear();
    std::size_t matched = 0;
    for (const std::string_view text : texts_) {
      const Import result = trial_.check(text);
      matched += result.offset;
      if (!result.whole) mismatches_.push_back({text, result.offset});
    }
    spend(matched);
    return matched;
  }

  // The lexemes at or just before a mismatch, each with the mismatches that it is near.
  std::map<std::string, std::vector<Mismatch>> suspects() const {
    std::map<std::string, std::vector<Mismatch>> found;
    for (const Mismatch& mismatch : mismatches_) {
      const std::size_t start = line_start(mismatch.text, mismatch.offset);
      std::vector<std::string_view> near =
          lexemes_of(mismatch.text.substr(start, mismatch.offset - start + 40), false);
      const auto offset_of = [&](std::string_view lexeme) -> std::size_t {
        return lexeme.data() - mismatch.text.data();
      };
      std::erase_if(near,
                    [&](std::string_view lexeme) { return offset_of(lexeme) > mismatch.offset; });
      for (std::size_t back = 0; back < std::min<std::size_t>(near.size(), 2); ++back) {
        const std::string_view lexeme = near.rbegin()[static_cast<std::ptrdiff_t>(back)];
        const bool is_word = is_letter(lexeme[0]) && lexeme.size() > 1;
        const bool is_sign = (is_in_lexeme_sign(lexeme[0]) && lexeme.size() < 4) ||
                             (lexeme.size() == 1 && std::string_view("\n;,()[]{}").find(lexeme) !=
                                                        std::string_view::npos);
        if ((is_word || is_sign) && !taken_.contains(lower_case(lexeme)))
          found[lower_case(lexeme)].push_back({mismatch.text, mismatch.offset, offset_of(lexeme)});
      }
    }
    return found;
  }

  // How much further a text matches if the lexeme is that token. 0 for a mere word or two.
  std::size_t gain(const Mismatch& mismatch, std::size_t size, std::size_t which) {
    constexpr std::size_t window = 200;
    constexpr std::size_t least = 8;
    const std::string head =
        std::string(mismatch.text.substr(0, mismatch.lexeme_at)) + ' ' + stand_in(which) + ' ';
    const std::string text =
        head + std::string(mismatch.text.substr(mismatch.lexeme_at + size, window));
    if (!spend(text.size())) return 0;
    const std::size_t reached = trial_.check(text).offset;
    return reached == text.size()           ? window
           : reached >= head.size() + least ? reached - head.size()
                                            : 0;
  }

  // The open token that the lexeme fits best, or guesses_.size().
  std::size_t token_for(const std::string& lexeme, std::vector<Mismatch> mismatches) {
    constexpr std::size_t most_tried = 4;
    std::sort(mismatches.begin(), mismatches.end(),
              [](auto& a, auto& b) { return a.offset < b.offset; });
    mismatches.resize(std::min(mismatches.size(), most_tried));
    std::size_t best = guesses_.size();
    std::tuple<std::size_t, bool, bool, bool> best_rank;
    for (std::size_t which = 0; which < guesses_.size(); ++which) {
      if (!is_open(which)) continue;
      std::size_t total = 0;
      std::size_t failures = 0;
      for (const Mismatch& mismatch : mismatches) {
        if (2 * failures >= mismatches.size()) break;
        const std::size_t gained = gain(mismatch, lexeme.size(), which);
        total += gained;
        failures += gained == 0 ? 1 : 0;
      }
      if (total == 0) continue;
      // A tie goes to a token that needs what follows it, as the $ of $1 does. Next it goes to one
      // with no confirmed spelling, or whose spelling is also a word, or also a sign.
      const Mismatch& first = mismatches[0];
      const std::vector<std::string_view> after =
          lexemes_of(first.text.substr(first.lexeme_at + lexeme.size(), 80), false);
      const char* const begin = first.text.data() + first.lexeme_at;
      const bool needs_next =
          !after.empty() && gain(first, after[0].data() + after[0].size() - begin, which) == 0;
      const Guess& guess = guesses_[which];
      const bool is_alike = guess.is_unknown() ||
                            is_letter(guess.texts[0][0]) == is_letter(lexeme[0]) ||
                            notes_[which].empty();
      // Last, a word is likelier a synonym of a confirmed token, and a sign to mend a wrong guess.
      const bool is_likelier = guess.is_unknown() || notes_[which].empty() != is_letter(lexeme[0]);
      const std::tuple rank(total, needs_next, is_alike, is_likelier);
      if (2 * failures < mismatches.size() && rank > best_rank) {
        best = which;
        best_rank = rank;
      }
    }
    return best;
  }

  void learn_from_mismatches() {
    // Among many texts, a lone one may just be broken.
    const std::size_t least_support = texts_.size() > 20 ? 2 : 1;
    std::size_t matched = measure();
    std::map<std::string, std::size_t> tried;  // the support that each lexeme had then
    while (work_left_ > 0) {
      std::pair<std::string, std::vector<Mismatch>> likeliest;
      for (const auto& suspect : suspects()) {
        const std::size_t support = suspect.second.size();
        if (support > std::max(likeliest.second.size(), 2 * tried[suspect.first]))
          likeliest = suspect;
      }
      const auto& [lexeme, mismatches] = likeliest;
      if (mismatches.size() < least_support) return;
      tried[lexeme] = mismatches.size();
      const std::size_t which = token_for(lexeme, mismatches);
      if (which == guesses_.size()) continue;
      const auto before = std::tuple(guesses_[which], notes_[which], trial_, mismatches_);
      std::vector<std::string>& texts = guesses_[which].texts;
      if (notes_[which].empty() && texts == std::vector{guesses_[which].stem} &&
          !is_letter(lexeme[0]))
        texts.clear();
      texts.push_back(lexeme);
      notes_[which] = learned;
      if (const std::size_t now = measure(); now > matched) {
        matched = now;
        taken_.insert(lexeme);
      } else {
        std::tie(guesses_[which], notes_[which], trial_, mismatches_) = before;
      }
    }
  }

  static constexpr char learned[] = "learned from the files";

  const Language& language_;
  std::vector<Guess> guesses_;
  std::vector<std::string> notes_;  // how each is known, or empty
  std::vector<std::string_view> texts_;
  // In lower case: the lexemes of the texts, of the dictionary and of the target.
  std::set<std::string> seen_[3];
  std::set<std::string> taken_;
  std::vector<std::string> keywords_;  // the dictionary's entries that are one word
  Language trial_ = language_;
  std::vector<Mismatch> mismatches_;
  std::size_t work_left_ = 8 << 20;  // in bytes read
};

}  // namespace

std::string spell_tokens(const Language& language, const Evidence& evidence) {
  return SpellingLearner(language, evidence).learn();
}

Language with_spellings(const Language& language, const Evidence& evidence) {
  if (language.guesses().empty()) return language;
  std::vector<Source> sources = language.sources();
  sources.push_back({"spellings.g4", spell_tokens(language, evidence)});
  return Language::from_sources(std::move(sources), {.start = language.start_rule()});
}

}  // namespace fgen::detail::grammar
