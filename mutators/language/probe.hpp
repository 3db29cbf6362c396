// A text in which one name is open, for trying words there. It is made from a blank by putting
// other tokens around it, as in `Math.___(1)` or `"".___()` for `a.___()`.
#pragma once

#include "mutators/language/blanks.hpp"

namespace fgen::detail {

class Probe {
 public:
  /// A name that no target is likely to know.
  static constexpr std::string_view made_up = "zq";

  Probe(const Constants& constants, const Lore& lore) : constants_(constants), lore_(lore) {}

  /// Makes a random probe of the blank, in a text of `root`. False if that fails. Unless `owner`
  /// is empty, it holds the choices of a text that worked, a part of which is to lead the blank.
  bool make(const Node& root, const Blank& blank, std::string_view owner, EditBuffers& buffers,
            Random& random);

  const Name& name() const { return text_.names[name_]; }
  /// A hash of the open name's place in this text: the tokens around it, and its lead.
  std::uint64_t setting() const {
    if (owner_hash_ != 0) return owner_hash_;
    return hash_bytes(has_lead() ? text_.names[name_ - 1].text : "",
                      mix(name().context(), name().next));
  }
  /// The choices of the text with this word for the open name.
  std::string with(std::string_view word) const { return with_name(text_.trace, name(), word); }
  /// Whether the open name is not the blank but a *lead*: a name before the blank that needs a word
  /// too, as `Math` in `Math.___()`.
  bool is_lead() const { return is_lead_; }
  /// Whether a known word or a part of a working text stands before the open name. Each may have
  /// words of its own.
  bool has_lead() const {
    return owner_hash_ != 0 || (name_ > 0 && lore_.knows(text_.names[name_ - 1].text));
  }
  /// Whether the group after the blank has new contents.
  bool is_filled() const { return is_filled_; }

 private:
  void fill_group(EditBuffers& buffers, Random& random);
  template <class Test>
  bool redraw_until(int draws, Test test, EditBuffers& buffers, Random& random);
  bool adopt(std::string_view owner, EditBuffers& buffers, Random& random);
  int tokens() const;
  bool redraw_before(EditBuffers& buffers, Random& random);
  bool settle_leads(Random& random);
  bool load(std::string_view choices);
  bool load_blank(std::string_view choices);

  const Constants& constants_;
  const Lore& lore_;
  const Node* root_ = nullptr;
  const Blank* blank_ = nullptr;
  Lore::Outline text_;
  Trace owner_;
  /// Of the part that was taken from the owner, or 0.
  std::uint64_t owner_hash_ = 0;
  std::size_t name_ = 0;
  bool is_lead_ = false;
  bool is_filled_ = false;
};

}  // namespace fgen::detail
