// What runs have taught about the language that a target takes, beyond its grammar: which choices
// work where, which places declare a name and which use one, and where the target's words belong.
// It changes what is tried, and never what choices mean.
//
// A name counts as one of four features: a word that the target knows, a name that first stood at
// some other place in its text, another of the target's words, or a new name. So "a table in FROM
// works if it first stood after CREATE TABLE" is learned in the same way as "this alternative works
// after that token".
#pragma once

#include <optional>
#include <unordered_map>

#include "fgen/edits/constants.hpp"
#include "fgen/edits/edit.hpp"
#include "fgen/edits/language/outline.hpp"

namespace fgen::detail {

class Lore {
 public:
  /// A text, with its names.
  struct Outline {
    Trace trace;
    std::vector<Name> names;
  };
  /// Where the names in the new part of a text come from, and so which of them may change.
  enum class Names { Chosen, Drawn, Spliced };

  explicit Lore(const Constants& constants);

  /// Renames the new part of an edit's result to suit the text around it, and puts its choices on
  /// trial. Returns the result, whose trace has the old names, or null if it cannot be scanned.
  const Outline* settle(Edit& edit, Names names);
  /// Puts all the choices of a corpus file on trial, and takes its words as hints.
  void put_on_trial(const Trace& trace);
  /// Learns that the text on trial worked, or that its new choices made it fail.
  void judge(bool worked);
  /// Ends the trial.
  void dismiss() { on_trial_.clear(); }

  /// The target knows this word, an index into `Constants::names`, at the place of that name.
  void learn_word(const Name& name, std::uint32_t word);
  /// Whether the target knows the word at some place.
  bool knows(std::string_view text) const;
  /// Whether the word is not known at any place yet, but lies near a known word in
  /// `Constants::names`, and so is likely to belong somewhere.
  bool is_stray(std::size_t word) const;
  /// Whether a name that means nothing mostly fails at this place.
  bool needs_word(const Name& name) const;
  /// How many times as often the target's words work at this place as other new names, from 1 to 4.
  float word_advantage(const Feature& place) const;
  /// A word that the target knows at a place like that of the name, or at that very place.
  std::optional<std::uint32_t> word_near(const Name& name, Random& random) const;
  std::optional<std::uint32_t> word_at(std::uint64_t place, Random& random) const;
  /// A word of the target's that some corpus file has at the place of the name.
  std::optional<std::uint32_t> hint_for(const Name& name, Random& random) const {
    return word_at(~name.place.fine, random);
  }

  const Odds& odds() const { return odds_; }
  /// How likely a text is to work, going by its alternatives and not its names.
  float chance_of(const Trace& trace) const;

 private:
  struct Trial {
    Feature feature;
    float rate;
  };

  void rename(Edit& edit, Names names, std::size_t first, std::size_t last);
  bool is_fitting_word(const Name& name, Random& random) const;
  std::string_view pick_name(std::size_t name, std::string_view own, Random& random) const;
  Feature feature_of(std::size_t name, std::string_view text) const;
  void put_word(std::uint64_t place, std::uint32_t word);
  void try_labels(const Trace& trace, std::size_t begin, std::size_t end);
  void try_names(std::size_t first, std::size_t last);
  void try_feature(const Feature& feature, float prior);

  const Constants& constants_;
  Odds odds_;
  /// By the hash of a place.
  std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> words_;
  std::size_t placed_ = 0;
  std::vector<bool> known_;
  std::vector<Trial> on_trial_;
  Outline text_;
};

}  // namespace fgen::detail
