// The lexer takes the longest match, so "a" followed by "b" would lex as the one name "ab". Layout
// therefore remembers the open matches: those that more text could still make longer. A word may
// follow directly only if no open match would accept with part of it. Otherwise a gap goes first: a
// text that the parser does not see, such as a space or a comment.
#include "fgen/grammar/lexing/layout.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace fgen::detail::grammar {
namespace {

constexpr std::uint32_t gap_type = foreign_type - 1;

// The lexer's state at the end of the text so far.
struct Frontier {
  void keep_open(Lexer::State state) {
    const auto end = open.begin() + open_count;
    if (state == Lexer::dead || end == open.end() || std::find(open.begin(), end, state) != end) {
      return;
    }
    open[open_count++] = state;
  }

  Lexer::Context context;
  std::array<Lexer::State, 8> open{};
  std::uint32_t open_count = 0;
  bool after_number = false;
};

class Layout {
 public:
  Layout(Lexer& lexer, Speller& speller, bool cautious)
      : lexer_(lexer), speller_(speller), cautious_(cautious) {}

  Text lay_out(const Sentence& sentence) {
    std::span<const Sentence::Word> words = sentence.words;
    while (!words.empty() && words.back().is_end) words = words.first(words.size() - 1);
    out_.reserve(sentence.texts.size() + 4 * words.size());
    for (const Sentence::Word& word : words) {
      const std::string_view text(sentence.texts.data() + word.begin, word.end - word.begin);
      type_ = word.type;
      last_ = &word == &words.back() && sentence.trailer.empty();
      if (word.type == foreign_type && text.empty()) continue;
      if (word.type == end_type) {
        ++misfits_;
      } else if (!(word.type == foreign_type ? place(text) : place_token(text))) {
        force(text);
      }
    }
    type_ = gap_type;
    last_ = true;
    if (!sentence.trailer.empty()) place(sentence.trailer);
    return {std::move(out_), misfits_ == 0 && !frontier_.context.in_token};
  }

 private:
  // Feeds `text` to the open matches. False if one of them would swallow some of it.
  bool closes(Frontier& frontier, std::string_view text, bool last) {
    const std::uint32_t count = std::exchange(frontier.open_count, 0);
    for (std::uint32_t i = 0; i < count; ++i) {
      Lexer::State state = frontier.open[i];
      for (std::size_t at = 0; at < text.size() && state != Lexer::dead;) {
        state = lexer_.step(state, lexer_.classes().of(decode_utf8(text, at)));
        if (lexer_.winner(state) != Lexer::no_pattern) return false;
      }
      if (last && lexer_.winner(lexer_.step_past_end(state)) != Lexer::no_pattern) return false;
      frontier.keep_open(state);
    }
    return true;
  }

  // Whether `text` lexes as hidden tokens and then, unless it is a gap, one token of `type`.
  bool lexes(Frontier& frontier, std::string_view text, std::uint32_t type, bool last) {
    frontier.after_number = false;
    int empty_matches = 0;
    for (std::size_t at = 0; empty_matches <= max_empty_matches;) {
      const Lexer::Match match = lexer_.match(frontier.context.mode, text, at, last);
      const Lexer::Step step = lexer_.apply(match.pattern, frontier.context);
      if (step == Lexer::Step::failed) return false;
      frontier.keep_open(match.open);
      if (step == Lexer::Step::token && type != foreign_type) {
        const std::size_t digit = at + text.substr(at).starts_with('.');
        frontier.after_number = digit < text.size() && is_digit(text[digit]);
        return lexer_.pattern_at(match.pattern).type == type && match.end == text.size();
      }
      empty_matches = match.end == at ? empty_matches + 1 : 0;
      at = match.end;
      if (at == text.size() && type >= gap_type) return true;
    }
    return false;
  }

  // Appends `text` if it lexes as the current word here. With `wary`, it also refuses what a
  // slightly different lexer might join: a letter after a number, or a text that leaves an earlier
  // match open.
  bool append(Frontier frontier, std::string_view text, bool wary) {
    if (wary && frontier.after_number && speller_.numbers_have_letters() && !text.empty() &&
        (is_letter(text[0]) || text[0] == '_')) {
      return false;
    }
    if (!closes(frontier, text, last_) || (wary && frontier.open_count > 0)) return false;
    if (!lexes(frontier, text, type_, last_)) {
      if (type_ != foreign_type) return false;
      frontier.open_count = 0;
    }
    frontier_ = frontier;
    out_ += text;
    return true;
  }

  // Searches for exactly `gaps` gaps after which `text` fits, and appends them and the text.
  bool append_after(const Frontier& from, int gaps, std::string_view text, bool wary) {
    if (gaps == 0) return append(from, text, wary);
    for (const std::string& gap : speller_.gaps(from.context.mode)) {
      if (wary && (gap.empty() || !is_space(gap[0]))) break;
      Frontier frontier = from;
      if (!closes(frontier, gap, false) || !lexes(frontier, gap, gap_type, false)) continue;
      // Several gaps are of use only to reach another mode.
      if (gaps > 1 && frontier.context.mode == from.context.mode) continue;
      out_ += gap;
      if (append_after(frontier, gaps - 1, text, wary)) return true;
      out_.resize(out_.size() - gap.size());
    }
    return false;
  }

  // Appends `text` after as few gaps as it needs. False if it fits nowhere.
  bool place(std::string_view text) {
    if (cautious_ && (append(frontier_, text, true) || append_after(frontier_, 1, text, true))) {
      return true;
    }
    const int most_gaps = lexer_.lexicon().modes > 1 ? 3 : 1;
    for (int gaps = 0; gaps <= most_gaps; ++gaps) {
      if (append_after(frontier_, gaps, text, false)) return true;
    }
    return false;
  }

  // Tries to place `spell(pattern)` for each pattern of the word's type, those of the current mode
  // first.
  template <class Spell>
  bool place_any(const Spell& spell) {
    for (const bool here : {true, false}) {
      for (const std::uint32_t pattern : speller_.patterns_of(type_)) {
        if ((lexer_.pattern_at(pattern).mode == frontier_.context.mode) != here) continue;
        if (place(spell(pattern))) return true;
      }
    }
    return false;
  }

  // Places the stored text if it fits; else a repair of it, the shortest spelling, or a random one.
  bool place_token(std::string_view text) {
    constexpr int max_misfits = 8;
    constexpr int attempts = 6;
    if (!text.empty() && place(text)) return true;
    const bool searching = !speller_.is_fixed(type_) && misfits_ < max_misfits;
    if (searching && !text.empty() &&
        place_any([&](std::uint32_t pattern) { return speller_.repair(pattern, text); })) {
      return true;
    }
    if (place_any([&](std::uint32_t pattern) -> auto& { return speller_.shortest(pattern); })) {
      return true;
    }
    Random random(out_.size());
    for (int i = 0; searching && i < attempts; ++i) {
      if (place_any([&](std::uint32_t pattern) { return speller_.draw(pattern, random); })) {
        return true;
      }
    }
    return false;
  }

  // No spelling fits here, so the word is written anyway and the text is marked as not faithful. It
  // may still parse as other tokens.
  void force(std::string_view text) {
    ++misfits_;
    if (type_ != foreign_type) text = speller_.shortest(speller_.patterns_of(type_)[0]);
    frontier_.open_count = 0;
    if (!append(frontier_, text, false)) out_ += text;
  }

  Lexer& lexer_;
  Speller& speller_;
  bool cautious_;
  std::string out_;
  Frontier frontier_;
  int misfits_ = 0;
  // The word being placed.
  std::uint32_t type_ = end_type;
  bool last_ = false;
};

}  // namespace

Text lay_out(const Sentence& sentence, Lexer& lexer, Speller& speller) {
  lexer.trim();
  if (sentence.verbatim) {
    Text text = Layout(lexer, speller, false).lay_out(sentence);
    if (text.faithful) return text;
  }
  return Layout(lexer, speller, true).lay_out(sentence);
}

}  // namespace fgen::detail::grammar
