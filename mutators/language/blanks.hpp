// The places in a grammar where a name can stand, each in as short a text as has been seen.
#pragma once

#include <unordered_map>
#include <vector>

#include "fgen/edits/language/lore.hpp"
#include "fgen/edits/operators.hpp"

namespace fgen::detail {

/// A name at one Name::place. For the place between `.` and `(`, the text may be `a.___()`.
struct Blank {
  std::string choices;
  /// Which of the names of the text is the blank.
  std::size_t name;
  /// The length of the text. Each other name counts as four tokens, since it may well be wrong,
  /// unless it is the token two before the blank.
  std::size_t tokens;
  Feature place;
  /// As Name::next.
  std::uint64_t next;
  /// Whether a part follows that has a fixed token at each end, as a list of arguments has.
  bool opens_group;
  /// It falls each time that the blank is tried in vain.
  double promise = 1;
};

class Blanks {
 public:
  explicit Blanks(const Lore& lore) : lore_(lore) {}

  /// Takes the names of a text as blanks, at places that have none yet in a shorter text.
  void offer(const Lore::Outline& text);
  /// Edits the texts to find shorter ones and new places. That takes no run.
  void breed(EditBuffers& buffers, Random& random);
  /// Looks for a shorter text for one blank, by putting its parts into the texts of others.
  void rehouse(std::size_t blank, EditBuffers& buffers, Random& random);

  /// Good until the next `offer`. A blank keeps its index.
  std::span<Blank> all() { return blanks_; }
  /// The generator of the texts. There must be a blank.
  const Node& root() const { return *root_; }

 private:
  void offer_child(EditOperator make, EditBuffers& buffers, Random& random);

  const Lore& lore_;
  const Node* root_ = nullptr;
  std::vector<Blank> blanks_;
  /// Indices into `blanks_`, by the fine hash of the place.
  std::unordered_map<std::uint64_t, std::size_t> indices_;
  std::size_t bred_ = 0;
  Trace parent_;
  Trace donor_;
  Trace rival_;
  Lore::Outline child_;
};

}  // namespace fgen::detail
