// The typed root of a Language's graph: reading gives a file, and writing imports one.
#pragma once

#include "fgen/grammar/language/language.hpp"
#include "fgen/grammar/learning/options.hpp"

namespace fgen::detail::grammar {

// Every node that `spells` is one.
class LanguageNode : public Typed<std::string> {
 public:
  virtual Import import(std::string_view bytes, bool wants_choices) const = 0;
  // These four are as in Language.
  virtual std::string rendered_after_edit(std::string_view choices, const Trace& /*input*/,
                                          std::string_view /*input_file*/) const {
    return rendered(choices);
  }
  virtual std::string shown(std::string_view bytes) const { return std::string(bytes); }
  virtual void add_words(std::string_view text, WordOrigin origin) const = 0;
  virtual std::string name_marks() const { return {}; }

  // These change how the graph is drawn, and so are for one thread, before or between draws.
  Options& options() { return options_ ? *options_ : options_.emplace(list_options()); }
  const LearnedOdds& odds() const { return odds_; }
  virtual void set_odds(const LearnedOdds& odds) { options().apply(odds_ = odds); }

  // Unlike `name`, no user changes it.
  std::string start_rule;
  bool is_regex = false;

 protected:
  static void check_import_size(std::string_view bytes) {
    if (bytes.size() >= 1 << 30) throw Error("a file of 1 GiB or more cannot be imported");
  }

 private:
  virtual Options list_options() const = 0;

  std::optional<Options> options_;
  LearnedOdds odds_;
};

}  // namespace fgen::detail::grammar
