#include "fgen/grammar/drawing/vocabulary.hpp"

#include "fgen/grammar/drawing/leanings.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t max_word_length = 256;
constexpr std::size_t max_dictionary_words = 2048;
constexpr std::size_t max_corpus_words = 256;

}  // namespace

Vocabulary::Vocabulary(Lexicon lexicon)
    : lexicon_(std::move(lexicon)), pools_(lexicon_.types.size()), lexer(lexicon_), speller(lexer) {
  add_usual({"a", "b", "c"}, true);
  add_usual({"A", "B", "C"}, true);
  add_usual({"0", "1", "2", "3", "10", "100", "255", "65536", "2147483647", "9223372036854775807",
             "-1", "0.5", "1.0", "1e308"},
            false);
}

Vocabulary::Pool* Vocabulary::pool_for(std::uint32_t pattern) {
  if (pattern == Lexer::no_pattern) return nullptr;
  const Pattern& matched = lexicon_.patterns[pattern];
  return matched.visible() && !speller.is_fixed(matched.type) ? &pools_[matched.type] : nullptr;
}

void Vocabulary::add_usual(std::initializer_list<std::string_view> words, bool are_names) {
  for (std::uint32_t mode = 0; mode < lexicon_.modes; ++mode) {
    for (const std::string_view word : words) {
      const std::uint32_t pattern = speller.pattern_of(mode, word);
      Pool* pool = pool_for(pattern);
      if (pool == nullptr) continue;
      // Only pools of names and numbers take these words. Such a token also matches a longer word
      // ("aaa", "111"), but unlike free text it does not match two words with a space between.
      const std::string longer = std::string(word) + (are_names ? std::string(2, word[0]) : "11");
      if (speller.pattern_of(mode, longer) != pattern && word != "0") continue;
      if (speller.pattern_of(mode, longer + " " + longer) == pattern) continue;
      if (pool->is_name && (!are_names || pool->usual.size() == words.size())) continue;
      pool->is_name = are_names;
      keep(pool->usual, word, max_dictionary_words);
    }
  }
}

std::string Vocabulary::name_marks() {
  std::string marks;
  for (const char mark : std::string_view("!$*+-./<=>?")) {
    const Pool* pool = pool_for(speller.pattern_of(0, std::string{'a', mark}));
    if (pool != nullptr && pool->is_name) marks += mark;
  }
  return marks;
}

void Vocabulary::keep(std::vector<std::string>& words, std::string_view word,
                      std::size_t capacity) {
  if (word.size() > max_word_length || std::count(words.begin(), words.end(), word) != 0) return;
  if (words.size() < capacity) {
    words.emplace_back(word);
  } else {
    words[evictions_.below(capacity)] = word;
  }
}

void Vocabulary::add_word(std::uint32_t pattern, std::string_view word, WordOrigin origin) {
  Pool* pool = pool_for(pattern);
  if (pool == nullptr || word.empty()) return;
  if (origin == WordOrigin::corpus) return keep(pool->corpus, word, max_corpus_words);
  keep(pool->dictionary, word, max_dictionary_words);
  if (pool->is_name) keep(dictionary_names_, word, max_dictionary_words);
}

void Vocabulary::add_words(std::string_view text, WordOrigin origin) {
  constexpr std::size_t max_text_length = 1 << 16;
  text = text.substr(0, max_text_length);
  lexer.trim();
  for (std::uint32_t mode = 1; mode < lexicon_.modes; ++mode) {
    add_word(speller.pattern_of(mode, text), text, origin);
  }
  // A dictionary holds fragments such as " abs(", so bytes that do not lex are skipped.
  Lexer::Context context;
  for (std::size_t at = 0; at < text.size();) {
    const Lexer::Match match = lexer.match(context.mode, text.substr(at, 4096), 0, false);
    const bool whole_token = !context.in_token;
    if (lexer.apply(match.pattern, context) == Lexer::Step::token && whole_token) {
      add_word(match.pattern, text.substr(at, match.end), origin);
    }
    at += std::max<std::size_t>(match.end, 1);
  }
}

double Vocabulary::usual_share(std::uint32_t type) const {
  const Pool& pool = pools_[type];
  return pool.usual.empty() ? 0.05 : usual_share_ * (pool.is_name ? 0.92 : 0.5);
}

// Where there are no usual words, the shortest spelling counts as one.
char Vocabulary::way_of(std::uint32_t type, std::string_view text) const {
  const std::vector<std::string>& usual = pools_[type].usual;
  const std::string& shortest = speller.shortest(speller.patterns_of(type)[0]);
  if (usual.empty() ? text == shortest : std::count(usual.begin(), usual.end(), text) != 0) {
    return way::usual;
  }
  const bool is_plain = std::all_of(text.begin(), text.end(), [&](char c) {
    return is_letter(c) || is_digit(c) || shortest.find(c) != shortest.npos;
  });
  return is_plain ? way::plain : way::odd;
}

std::optional<std::string> Vocabulary::draw(std::uint32_t type, Random& random,
                                            std::optional<char> way) {
  const Pool& pool = pools_[type];
  const auto takes = [&](const std::vector<std::string>& words, double chance) {
    return !words.empty() && random.unit() < chance;
  };
  if (takes(pool.dictionary, 0.2)) return pick(pool.dictionary, random);
  if (takes(pool.corpus, 0.08)) return pick(pool.corpus, random);
  if (takes(pool.usual, way ? *way == way::usual : usual_share(type))) {
    // The earlier words are the likelier.
    const std::size_t among = 1 + random.below(2 * pool.usual.size());
    return pool.usual[random.below(std::min(among, pool.usual.size()))];
  }
  lexer.trim();
  const std::vector<std::uint32_t>& patterns = speller.patterns_of(type);
  if (way == way::usual) return speller.shortest(patterns[0]);
  const auto any_pattern = [&] {
    const std::uint32_t pattern = pick(patterns, random);
    return speller.needs_guard(pattern) ? patterns[0] : pattern;
  };
  if (pool.usual.empty() && takes(dictionary_names_, 0.1)) {
    return speller.repair(any_pattern(), pick(dictionary_names_, random));
  }
  const auto style = way == way::plain ? Speller::Style::plain : Speller::Style::mostly_plain;
  std::string text = speller.draw(any_pattern(), random, style);
  for (int attempt = 0; way && way != way_of(type, text) && attempt < 6; ++attempt) {
    text = speller.draw(any_pattern(), random, style);
  }
  return !way || way == way_of(type, text) ? std::optional(text) : std::nullopt;
}

}  // namespace fgen::detail::grammar
