// The texts that tokens are drawn from, so that names meet.
#pragma once

#include <algorithm>
#include <mutex>

#include "fgen/grammar/lexing/speller.hpp"

namespace fgen::detail::grammar {

enum class WordOrigin { dictionary, corpus };

// Everything lexical about a language. Hold `mutex` while using it.
class Vocabulary {
 public:
  explicit Vocabulary(Lexicon lexicon);

  // Whether the type is an identifier.
  bool is_name(std::uint32_t type) const { return pools_[type].is_name; }
  // Files each token of `text` under its type. The pools are bounded.
  void add_words(std::string_view text, WordOrigin origin);
  // In a short text, names have few others to meet, and the usual words would make draws alike.
  void expect_tokens(double count) { usual_share_ = std::min(1.0, count / 16); }
  std::string draw(std::uint32_t type, Random& random);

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
