// Learns the language that a target takes from the runs of a grammar's texts.
//
// All that it learns rests on whether a run *worked*, that is, met no error. The harness may say
// so, and otherwise ErrorEdges infers it. An edit of a working text puts its new choices on trial,
// and the next run tells the Lore how they did.
#pragma once

#include "mutators/language/error_edges.hpp"
#include "mutators/language/word_search.hpp"

namespace fgen::detail {

class Learner {
 public:
  /// Whether a text is an example for ErrorEdges, and of which kind.
  enum class Origin { Grammar, OutsideGrammar, Other };

  explicit Learner(Constants& constants);

  /// Whether the next run should be recorded with its copies, which may hold the target's words.
  bool wants_copies() const;
  /// Whether it is still worth a parse to tell that a text is outside the grammar.
  bool wants_broken() const { return errors_.wants_broken(); }
  bool lacks_broken() const { return errors_.lacks_broken(); }
  /// Takes in the words that a run copied, other than those of its input.
  void read_copies(std::string_view file, const Run& run);

  /// Notes that the next output is an edit of the file with this hash. False if the file should be
  /// run again first: runs can be judged by now, and its own was not, or has been forgotten.
  bool begin(std::uint64_t hash);
  /// Tells how a run went, and ends the trial of its choices.
  Reception judge(std::uint64_t hash, const Run& run, Origin origin);
  /// How the run of a file went, if that is remembered.
  Reception result_of(std::uint64_t hash) const;

  Lore lore;
  WordSearch words;

 private:
  Constants& constants_;
  ErrorEdges errors_;
  /// By the hash of a file: 14 more bits of the hash, and then a Reception.
  std::vector<std::uint16_t> results_;
  std::uint64_t runs_ = 0;
  Reception last_ = Reception::Unknown;
  bool input_works_ = false;
};

}  // namespace fgen::detail
