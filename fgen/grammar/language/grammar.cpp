#include <cstdio>
#include <fgen/grammar.hpp>

#include "fgen/grammar/language/language.hpp"

namespace fgen {

Grammar Grammar::from_text(std::string text) {
  Grammar grammar(std::vector<std::string>{});
  grammar.text_ = std::move(text);
  return grammar;
}

Grammar& Grammar::replace(const std::string& rule, const Gen<std::string>& gen) {
  replacements_.insert_or_assign(rule, gen);
  return *this;
}

Grammar& Grammar::reweight(const std::string& rule, std::vector<double> weights) {
  weights_[rule] = std::move(weights);
  return *this;
}

Grammar& Grammar::add_words(const std::vector<std::string>& words) {
  words_.insert(words_.end(), words.begin(), words.end());
  return *this;
}

Gen<std::string> from_grammar(const Grammar& grammar, const std::string& start) {
  using detail::grammar::Language;
  const detail::grammar::LanguageOptions options{start, grammar.replacements_, grammar.weights_,
                                                 /*keeps_unmatched=*/false};
  const Language language = grammar.text_
                                ? Language::from_sources({{"grammar", *grammar.text_}}, options)
                                : Language::from_files(grammar.paths_, options);
  for (const std::string& warning : language.warnings()) {
    std::fprintf(stderr, "fgen: warning: %s\n", warning.c_str());
  }
  for (const std::string& word : grammar.words_) language.add_dictionary_words(word);
  return language.gen();
}

Gen<std::string> from_regex(std::string_view pattern) {
  return detail::grammar::Language::from_regex(pattern).gen();
}

}  // namespace fgen
