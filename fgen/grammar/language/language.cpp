#include "fgen/grammar/language/language.hpp"

#include <algorithm>
#include <cmath>

#include "fgen/grammar/drawing/prepare.hpp"
#include "fgen/grammar/language/text_node.hpp"
#include "fgen/grammar/protobuf/loading.hpp"
#include "fgen/grammar/readers/sources.hpp"

namespace fgen::detail::grammar {

class LanguageBuilder {
 public:
  LanguageBuilder(std::deque<Source> sources, const LanguageOptions& options)
      : sources_(std::move(sources)), options_(options) {}

  Language from_grammar(bool from_files) {
    if (proto::has_messages(sources_)) {
      return proto::load_language(std::move(sources_), from_files, options_);
    }
    syntax_ = read_syntax(sources_, from_files);
    start_ = find_start_rule(syntax_, options_.start);
    if (syntax_.has_lexer()) learn_tokens();
    for (const auto& [name, weights] : options_.weights) reweight(name, weights);
    for (const auto& [name, gen] : options_.replacements) replace(name, gen);
    prune(syntax_, start_, tokens_);
    if (syntax_.is_bnf && replacements_.rules.empty()) {
      inline_token_choices(syntax_, start_);
      inline_list_heads(syntax_);
    }
    for (std::uint32_t rule = syntax_.rules.size(); rule-- > 0;) unroll_recursion(syntax_, rule);
    if (syntax_.is_bnf)
      std::for_each(syntax_.rules.begin(), syntax_.rules.end(), factor_alternatives);
    if (former_vocabulary_ != vocabulary_) keep_former_labels();
    const bool has_odds = std::any_of(syntax_.rules.begin(), syntax_.rules.end(), has_weights);
    const Outlook outlook = tune(syntax_, start_, tokens_);
    if (vocabulary_) vocabulary_->expect_tokens(outlook.expected);
    // The tuned odds decide the size of draws. This budget is far above it, and only cuts off the
    // rare draw that runs away.
    Language language = finish(static_cast<std::size_t>(outlook.expected * 40) + 256);
    // In many grammars half the draws are nearly empty, so such draws are made again. That would
    // skew odds that the user gave, so it is done only without them.
    if (outlook.endless && !has_odds) {
      const double least_drawn = std::clamp((outlook.expected - outlook.least) / 2, 3.0, 24.0);
      language.gen().node()->extras->least_drawn = static_cast<std::size_t>(least_drawn);
    }
    if (vocabulary_ && options_.replacements.empty()) {
      static_cast<TextNode&>(*language.gen().node()).shorten_ambiguous_draws();
    }
    return language;
  }

  Language from_regex() {
    if (sources_[0].text.size() > max_source_bytes) fail_too_large({&sources_[0]});
    syntax_ = read_regex(sources_[0]);
    prune(syntax_, start_, tokens_);
    Language language = finish(4096);
    static_cast<TextNode&>(*language.gen().node()).is_regex = true;
    return language;
  }

 private:
  void learn_tokens() {
    vocabulary_ = std::make_shared<Vocabulary>(syntax_.lexicon);
    const Lexicon& lexicon = syntax_.lexicon;
    former_vocabulary_ = lexicon.has_guards() && !syntax_.is_new
                             ? std::make_shared<Vocabulary>(without_guards(lexicon))
                             : vocabulary_;
    const Speller& speller = vocabulary_->speller;
    for (std::uint32_t type = 0; type < lexicon.types.size(); ++type) {
      tokens_.push_back({!speller.patterns_of(type).empty() || lexicon.is_block_edge(type),
                         !speller.is_fixed(type), vocabulary_->is_name(type),
                         vocabulary_->is_number(type),
                         !speller.patterns_of(type).empty() &&
                             speller.needs_guard(speller.patterns_of(type)[0])});
    }
  }

  void keep_former_labels() {
    std::vector<bool> types;
    for (std::uint32_t type = 0; type < tokens_.size(); ++type) {
      types.push_back(!former_vocabulary_->speller.patterns_of(type).empty() ||
                      replacements_.tokens.contains(type));
    }
    if (types != existing_types(tokens_)) keep_labels(syntax_, types);
  }

  void reweight(const std::string& name, const std::vector<double>& weights) {
    const std::uint32_t number = find_rule(syntax_.rules, name);
    if (number == unbounded) fail_unknown_rule(syntax_, name);
    Rule& rule = syntax_.rules[number];
    if (weights.size() != rule.body.parts.size()) {
      rule.place.fail("rule " + quote(name) + " has " + std::to_string(rule.body.parts.size()) +
                      " alternatives, but " + std::to_string(weights.size()) +
                      " weights were given. Give one for each.");
    }
    const auto is_weight = [](double weight) { return weight >= 0 && std::isfinite(weight); };
    if (!std::all_of(weights.begin(), weights.end(), is_weight) ||
        std::none_of(weights.begin(), weights.end(), [](double weight) { return weight > 0; })) {
      rule.place.fail("the weights of rule " + quote(name) +
                      " cannot be used. Give finite numbers, none below 0 and one above.");
    }
    for (std::size_t i = 0; i < weights.size(); ++i) rule.body.parts[i].weight = weights[i];
  }

  void replace(const std::string& name, const Gen<std::string>& gen) {
    if (gen.is_void()) {
      throw Error("the replacement of " + quote(name) + " is void. Give one that has values.");
    }
    if (const std::uint32_t rule = find_rule(syntax_.rules, name); rule != unbounded) {
      replacements_.rules[rule] = gen.node();
      // A rule that no text can finish would be pruned, and its replacement with it.
      const std::vector<bool> types = existing_types(tokens_);
      if (LeastCost(syntax_.rules, {.types = &types}).of_rule(rule) == LeastCost::never) {
        syntax_.rules[rule].body.parts.assign(1, {Kind::sequence, syntax_.rules[rule].place});
      }
      return;
    }
    for (std::uint32_t type = end_type + 1; type < tokens_.size(); ++type) {
      if (syntax_.lexicon.types[type].name != name) continue;
      replacements_.tokens[type] = gen.node();
      tokens_[type].exists = true;
      return;
    }
    fail_unknown_rule(syntax_, name);
  }

  Language finish(std::size_t typical_size) {
    narrow_choices(syntax_, max_alternatives);
    Parser parser(syntax_, start_);
    Syntax flat = flatten_lists(syntax_, start_);
    NodePtr root =
        TextNode::make({build_graph(syntax_, start_, vocabulary_, replacements_), std::move(parser),
                        std::move(flat), vocabulary_, former_vocabulary_, options_.keeps_unmatched},
                       typical_size);
    static_cast<TextNode&>(*root).start_rule = root->name = syntax_.rules[start_].name;
    Language::Facts facts{
        {sources_.begin(), sources_.end()}, root->name, syntax_.warnings, syntax_.guesses};
    return {std::move(root), std::move(facts)};
  }

  std::deque<Source> sources_;
  const LanguageOptions& options_;
  Syntax syntax_;
  std::uint32_t start_ = 0;
  std::shared_ptr<Vocabulary> vocabulary_;
  std::shared_ptr<Vocabulary> former_vocabulary_;
  std::vector<TokenTraits> tokens_;
  Replacements replacements_;
};

Language::Language(NodePtr root, Facts facts)
    : gen_(std::move(root)), facts_(std::make_shared<const Facts>(std::move(facts))) {}

Language Language::from_files(const std::vector<std::string>& paths,
                              const LanguageOptions& options) {
  std::deque<Source> sources;
  for (const std::string& path : paths) sources.push_back(read_source(path));
  return LanguageBuilder(std::move(sources), options).from_grammar(true);
}

Language Language::from_sources(std::vector<Source> sources, const LanguageOptions& options) {
  return LanguageBuilder({std::move_iterator(sources.begin()), std::move_iterator(sources.end())},
                         options)
      .from_grammar(false);
}

Language Language::from_regex(std::string_view pattern) {
  const Source source{"regex " + quote(pattern), std::string(pattern)};
  return LanguageBuilder({source}, {.keeps_unmatched = false}).from_regex();
}

const LanguageNode& Language::root() const {
  return static_cast<const LanguageNode&>(*gen_.node());
}

std::string Language::render(std::string_view choices) const { return root().rendered(choices); }

Import Language::import(std::string_view bytes) const { return root().import(bytes, true); }

Import Language::check(std::string_view bytes) const { return root().import(bytes, false); }

std::string Language::render_after_edit(std::string_view choices, const Trace& input,
                                        std::string_view input_file) const {
  return root().rendered_after_edit(choices, input, input_file);
}

std::string Language::shown(std::string_view bytes) const { return root().shown(bytes); }

std::vector<std::string> Language::paths() const {
  if (!facts_->paths.empty()) return facts_->paths;
  std::vector<std::string> names;
  for (const Source& source : sources()) names.push_back(source.name);
  return names;
}

void Language::add_dictionary_words(std::string_view text) const {
  root().add_words(text, WordOrigin::dictionary);
}

void Language::add_corpus_words(std::string_view text) const {
  root().add_words(text, WordOrigin::corpus);
}

std::string Language::name_marks() const { return root().name_marks(); }

}  // namespace fgen::detail::grammar
