// Finds where the target's words belong, such as the names of its functions.
//
// It takes one blank at a time, makes a probe of it, and runs that with made-up names and then with
// one word after another. The target *knows* a word if its run takes edges that the others did not.
// Words that are near each other in the target, as in one table, mostly fit the same places, so
// after a known word come its neighbours.
#pragma once

#include "fgen/core/feedback.hpp"
#include "mutators/language/probe.hpp"

namespace fgen::detail {

class WordSearch {
 public:
  WordSearch(const Constants& constants, Lore& lore);

  /// Sets `buffers.out` to the choices of the next text to run. False if there is none. `working`
  /// is empty, or the choices of any text that worked.
  bool next(std::string_view working, EditBuffers& buffers, Random& random);
  /// Call it with the run of each of those texts. `found` says that it reached a new edge. True if
  /// the word was not known before.
  bool observe(const Run& run, bool works, bool found);

  Blanks blanks;

 private:
  /// Words tried, and what they found.
  struct Yield {
    float tried = 0;
    float found = 0;
    /// How far the sweep through all the words has come.
    std::uint32_t swept = 0;
  };

  Yield& yield(std::uint64_t key) { return yields_[key % yields_.size()]; }
  const Name& name() const { return probe_.name(); }

  double merit(const Blank& blank);
  bool take_blank(std::string_view working, EditBuffers& buffers, Random& random);
  std::optional<std::uint32_t> next_word(Random& random);
  bool is_known() const;
  bool conclude();

  const Constants& constants_;
  Lore& lore_;
  std::vector<Yield> yields_ = std::vector<Yield>(1 << 15);
  std::size_t visits_ = 0;

  // Of the blank at hand.
  std::size_t blank_ = 0;
  Probe probe_;
  /// Whether the words that are known at its place are tried again, with other arguments.
  bool repeats_ = false;
  /// By edge: whether a run with an unknown word has taken it.
  std::vector<bool> usual_edges_;
  /// By word.
  std::vector<bool> tried_;
  std::vector<std::uint32_t> neighbours_;
  bool has_found_ = false;
  std::size_t runs_ = 0;
  /// Runs left before it is given up.
  int patience_ = 0;
  bool any_name_works_ = false;

  // Of the last word, or of a made-up name.
  std::optional<std::uint32_t> word_;
  std::vector<Hit> edges_;
  bool found_ = false;
  /// The word seems to be known. The next run has it misspelt: edges that this run takes too are
  /// due to the word's length or letters.
  bool doubts_ = false;
  bool has_offered_long_name_ = false;
};

}  // namespace fgen::detail
