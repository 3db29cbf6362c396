#include "fgen/grammar/import/choice_writer.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/leaf.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/grammar/lexing/layout.hpp"

namespace fgen::detail::grammar {

void ChoiceWriter::write(const Piece& piece, int depth) {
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
      is_too_deep |= depth <= 1 && problem == nullptr;
      if (depth <= 1) give_up("nesting that is too deep");
      return write(piece.target(), depth - 1);
    case Role::literal:
      if (has_terminal()) at_ = std::min(at_ + piece.text.size(), tokens_.size());
      return;
    case Role::byte:
      return append_integer(
          piece, has_terminal() ? piece.text.find(text_[tokens_[at_++].begin]) : 0, choices);
    case Role::token: return write_token();
    case Role::foreign: return write_foreign(piece, depth);
    default: return;
  }
}

void ChoiceWriter::give_up(const char* why) {
  if (problem == nullptr) problem = why;
}

bool ChoiceWriter::goes_on(const Piece& repeat, std::size_t count) {
  if (count < repeat.min) return true;
  const std::size_t most = repeat.formerly != 0 && !options_.is_flat ? repeat.formerly : repeat.max;
  return count < most && has_decision() && decision() == Derivation::more;
}

[[gnu::noinline]] void ChoiceWriter::write_token() {
  if (!has_terminal()) return append_bytes({&tight_mark, 1}, choices);
  write_leaf(tokens_[at_], end_of(at_), tokens_[at_].end);
  ++at_;
}

// Stores the text up to `end`, which is the token's own, or its `begin` if a user's generator gives
// the spelling.
void ChoiceWriter::write_leaf(const Token& token, std::size_t previous_end, std::size_t end) {
  const Speller& speller = options_.vocabulary->speller;
  const Lexicon& lexicon = options_.vocabulary->lexer.lexicon();
  const bool is_missing_line_end =
      lexicon.indentation && token.begin == token.end && token.type == lexicon.indentation->newline;
  const std::size_t from = is_missing_line_end ? token.begin : token.from;
  const bool has_odd_text = from > previous_end || is_missing_line_end;
  leaf_.clear();
  if (has_odd_text) leaf_.append(odd_mark).append(between(previous_end, from)).append(odd_mark);
  if (is_missing_line_end || lexicon.is_block_edge(token.type)) return append_bytes(leaf_, choices);

  std::string_view rest = between(from, end);
  const char first = from < token.end ? text_[from] : 'a';
  const bool gets_space = from > 0 && !is_space(text_[from - 1]);
  const bool looks_marked = first == tight_mark || first == odd_mark[0];
  if (gets_space && first == ' ' && token.begin == from + 1 && token.begin < token.end &&
      text_[token.begin] > ' ') {
    rest.remove_prefix(1);
  } else if ((gets_space && !is_space(first)) || looks_marked || has_odd_text) {
    leaf_ += tight_mark;
  }
  const std::vector<std::uint32_t>& patterns = speller.patterns_of(token.type);
  const bool is_default = end == token.end && !has_odd_text && !patterns.empty() &&
                          speller.is_fixed(token.type) && rest == speller.shortest(patterns[0]);
  append_bytes(is_default ? leaf_ : leaf_.append(rest), choices);
}

void ChoiceWriter::write_trailer() {
  if (!derivation_.end || problem != nullptr) return append_bytes({}, choices);
  const std::size_t from = derivation_.end->from;
  leaf_.clear();
  if (from > end_of(at_))
    leaf_.append(odd_mark).append(between(end_of(at_), from)).append(odd_mark);
  append_bytes(leaf_.append(text_.substr(from)), choices);
}

// Imports a rule that the user replaced. Walking the original rule finds where its text ends. Those
// choices are then dropped, and the user's generator inverts the text instead.
[[gnu::noinline]] void ChoiceWriter::write_foreign(const Piece& piece, int depth) {
  const std::size_t first = at_;
  const std::size_t written = choices.size();
  const bool is_outermost = !std::exchange(within_foreign_, true);
  if (has_terminal() || has_decision()) write(*piece.replaced, depth);
  if (!is_outermost) return;
  within_foreign_ = false;
  choices.resize(written);
  const std::size_t begin = at_ > first ? tokens_[first].begin : end_of(first);
  Inverter inverter;
  const bool inverted =
      problem == nullptr && typed<std::string>(piece.children[1])
                                .write(std::string(between(begin, end_of(at_))), inverter);
  if (inverted && at_ > first && options_.vocabulary != nullptr) {
    write_leaf(tokens_[first], end_of(first), begin);
  } else {
    append_bytes({}, choices);
  }
  if (inverted) {
    choices += inverter.out;
    return;
  }
  if (first < tokens_.size() || derivation_.end) {
    give_up("text that the rule's replacement cannot give");
  }
  at_ = first;
  Writer(choices, nullptr).write(*piece.children[1]);
}

}  // namespace fgen::detail::grammar
