// The last step of an import: from the parser's decisions to choices in the generator graph.
#pragma once

#include <algorithm>

#include "fgen/core/leaf.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/import/parser.hpp"

namespace fgen::detail::grammar {

// Walks the graph and writes the choice that each decision of the derivation stands for. If the
// text matched only in part, the decisions run out, and the rest is the shortest completion.
class ChoiceWriter {
 public:
  // `tokens` is null if the terminals are the bytes.
  ChoiceWriter(std::string_view text, const Tokens* tokens, const Derivation& derivation,
               const Speller* speller)
      : text_(text), tokens_(tokens), derivation_(derivation), speller_(speller) {}

  void write(const Piece& piece, int depth) {
    using Role = Piece::Role;
    switch (piece.role) {
      case Role::sequence:
        for (std::size_t i = 0; i < piece.children.size(); ++i) write(piece.child(i), depth);
        return;
      case Role::choice: {
        const std::size_t index = has_decision() ? decision() : sure_completion(piece, depth);
        choices += piece.labels[index];
        return write(piece.child(index), depth);
      }
      case Role::repeat:
        for (std::size_t count = 0; goes_on(piece, count); ++count) {
          choices += more_label;
          write(piece.child(0), depth);
        }
        choices += stop_label;
        return;
      case Role::reference:
        if (depth <= 1) give_up("nesting that is too deep");
        return write(piece.target(), depth - 1);
      case Role::literal:
        if (has_terminal()) at_ = std::min(at_ + piece.text.size(), derivation_.matched);
        return;
      case Role::byte:
        return append_integer(piece, has_terminal() ? piece.text.find(text_[at_++]) : 0, choices);
      case Role::token: return write_token();
      case Role::foreign: return write_foreign(piece, depth);
      default: return;
    }
  }

  // How many terminals the choices hold.
  std::size_t taken() const { return at_; }
  // Where the first `count` terminals end, and where the next begins.
  std::size_t end_of(std::size_t count) const {
    return tokens_ == nullptr || count == 0 ? count : tokens_->list[count - 1].end;
  }
  std::size_t start_of(std::size_t index) const {
    if (tokens_ == nullptr) return index;
    return index < tokens_->list.size() ? tokens_->list[index].begin : tokens_->end;
  }

  std::string choices;
  const char* problem = nullptr;  // set if it could not follow the derivation

 private:
  bool has_terminal() const { return problem == nullptr && at_ < derivation_.matched; }
  bool has_decision() const { return problem == nullptr && next_ < derivation_.decisions.size(); }
  std::uint32_t decision() { return derivation_.decisions[next_++]; }

  void give_up(const char* why) {
    if (problem == nullptr) problem = why;
  }

  bool goes_on(const Piece& repeat, std::size_t count) {
    if (count < repeat.min) return true;
    return count < repeat.max && has_decision() && decision() == Derivation::more;
  }

  [[gnu::noinline]] void write_token() {
    if (!has_terminal()) return append_bytes({}, choices);
    const Token& token = tokens_->list[at_];
    const std::string_view leaf = text_.substr(end_of(at_), token.end - end_of(at_));
    ++at_;
    const std::vector<std::uint32_t>& patterns = speller_->patterns_of(token.type);
    const bool is_default =
        speller_->is_fixed(token.type) && leaf == speller_->shortest(patterns[0]);
    append_bytes(is_default ? std::string_view() : leaf, choices);
  }

  // Imports a rule that the user replaced. Walking the original rule finds where its text ends.
  // Those choices are then dropped, and the user's generator inverts the text instead.
  [[gnu::noinline]] void write_foreign(const Piece& piece, int depth) {
    const std::size_t first = at_;
    const std::size_t written = choices.size();
    const bool is_outermost = !std::exchange(within_foreign_, true);
    if (has_terminal() || has_decision()) write(*piece.replaced, depth);
    if (!is_outermost) return;
    within_foreign_ = false;
    choices.resize(written);
    const std::size_t begin = at_ > first ? start_of(first) : end_of(first);
    const std::string value(text_.substr(begin, end_of(at_) - begin));
    Inverter inverter;
    const bool inverted =
        problem == nullptr && typed<std::string>(piece.children[1]).write(value, inverter);
    append_bytes(text_.substr(end_of(first), inverted ? begin - end_of(first) : 0), choices);
    if (inverted) {
      choices += inverter.out;
      return;
    }
    if (first < derivation_.matched || derivation_.stop == Derivation::Stop::whole) {
      give_up("text that the rule's replacement cannot give");
    }
    at_ = first;
    Writer(choices, nullptr).write(*piece.children[1]);
  }

  std::string_view text_;
  const Tokens* tokens_;
  const Derivation& derivation_;
  const Speller* speller_;
  std::size_t at_ = 0;
  std::size_t next_ = 0;
  bool within_foreign_ = false;
};

}  // namespace fgen::detail::grammar
