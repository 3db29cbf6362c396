// Draws the spellings of tokens. Most come from small pools, so that a name that is declared in one
// place is likely to be used in another.
#pragma once

#include <algorithm>
#include <mutex>

#include "fgen/grammar/lexing/speller.hpp"

namespace fgen::detail::grammar {

enum class WordOrigin { dictionary, corpus };

// A language's lexer, speller and pools of words. Hold `mutex` while using any of them.
class Vocabulary {
 public:
  explicit Vocabulary(Lexicon lexicon);

  // Whether the type is an identifier.
  bool is_name(std::uint32_t type) const { return pools_[type].is_name; }
  bool is_number(std::uint32_t type) const { return !is_name(type) && !pools_[type].usual.empty(); }
  // The punctuation that an identifier may have after a letter, such as '-' in CSS.
  std::string name_marks();
  // Adds each token of `text` to the pool of its type. A full pool drops a random word.
  void add_words(std::string_view text, WordOrigin origin);
  // Tells how many tokens a typical draw has. Below 16 the usual words (a, b, 0, 1...) are drawn
  // less often: there is little for a name to match, and they would make the draws all alike.
  void expect_tokens(double count) { usual_share_ = std::min(1.0, count / 16); }
  // A word of the dictionary or the corpus at times, and otherwise one of this `way`, or of any.
  // Empty if the token seems to have no spelling of that way.
  std::optional<std::string> draw(std::uint32_t type, Random& random, std::optional<char> way = {});
  // Whether a spelling is usual, plain or odd, and how often draws are usual.
  char way_of(std::uint32_t type, std::string_view text) const;
  double usual_share(std::uint32_t type) const;

 private:
  struct Pool {
    bool is_name = false;
    std::vector<std::string> usual;
    std::vector<std::string> dictionary;
    std::vector<std::string> corpus;
  };

  Pool* pool_for(std::uint32_t pattern);
  void add_usual(std::initializer_list<std::string_view> words, bool are_names);
  void add_word(std::uint32_t pattern, std::string_view word, WordOrigin origin);
  void keep(std::vector<std::string>& words, std::string_view word, std::size_t capacity);

  Lexicon lexicon_;
  std::vector<Pool> pools_;
  std::vector<std::string> dictionary_names_;
  Random evictions_;
  double usual_share_ = 1;

 public:
  std::mutex mutex;
  Lexer lexer;
  Speller speller;
};

}  // namespace fgen::detail::grammar
