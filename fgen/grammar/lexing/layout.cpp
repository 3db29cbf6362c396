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
  Layout(const Sentence& sentence, Lexer& lexer, Speller& speller, bool cautious)
      : sentence_(sentence),
        lexer_(lexer),
        speller_(speller),
        indentation_(lexer.lexicon().indentation),
        cautious_(cautious),
        wide_(sentence.spacing == Spacing::wide) {}

  Text lay_out() {
    std::span<const Sentence::Word> words = sentence_.words;
    while (!words.empty() && words.back().is_end) words = words.first(words.size() - 1);
    out_.reserve(sentence_.texts.size() + 4 * words.size());
    const auto last = std::find_if(words.rbegin(), words.rend(), [&](const Sentence::Word& word) {
      return !lexer_.lexicon().is_block_edge(word.type);
    });
    for (const Sentence::Word& word : words) {
      type_ = word.type;
      last_ = last != words.rend() && &word == &*last && sentence_.trailer.empty();
      wants_space_ = wide_;
      tries_left_ = max_tries;
      std::string_view text(sentence_.texts.data() + word.begin, word.end - word.begin);
      if (!word.may_have_marks || take_marks(text)) write(text);
    }
    type_ = gap_type;
    last_ = true;
    tries_left_ = max_tries;
    std::string_view trailer = sentence_.trailer;
    take_marks(trailer);
    wants_space_ = false;
    if (!trailer.empty()) place(trailer);
    return {std::move(out_), misfits_ == 0 && !frontier_.context.in_token && margins_.size() == 1};
  }

 private:
  // Acts on the marks that start `text`, and removes them. False if no token is to be written: an
  // import stores the end of a last line that has no line break as odd text alone.
  bool take_marks(std::string_view& text) {
    if (!wide_ || text.empty()) return true;
    if (const std::size_t end =
            text.starts_with(odd_mark) ? text.find(odd_mark, odd_mark.size()) : text.npos;
        end != text.npos) {
      std::string_view odd = text.substr(odd_mark.size(), end - odd_mark.size());
      text.remove_prefix(end + odd_mark.size());
      const bool has_mark = odd.starts_with(byte_order_mark);
      if (has_mark && out_.empty()) out_ = byte_order_mark;
      if (has_mark) odd.remove_prefix(byte_order_mark.size());
      const bool ends_last_line = text.empty() && last_ && is_newline();
      if (sentence_.keeps_odd_text || (ends_last_line && fits_as_gap(odd))) out_ += odd;
      frontier_.open_count = 0;
      frontier_.context.in_line &= !ends_last_line;
      if (ends_last_line) return false;
    }
    if (text.starts_with(tight_mark)) {
      wants_space_ = false;
      text.remove_prefix(1);
    }
    return true;
  }

  bool is_newline() const { return indentation_ && type_ == indentation_->newline; }

  bool fits_as_gap(std::string_view text) {
    Frontier frontier = frontier_;
    return closes(frontier, text, true) && lexes(frontier, text, gap_type, true);
  }

  void write(std::string_view text) {
    if (type_ == foreign_type && text.empty()) return;
    const bool starts_line = indentation_ && !frontier_.context.in_line;
    if (type_ == end_type) {
      ++misfits_;
    } else if (lexer_.lexicon().is_block_edge(type_)) {
      change_block();
    } else if (starts_line && is_newline()) {
      // The parser will not see this blank line.
      out_ += '\n';
      frontier_.open_count = 0;
      ++misfits_;
    } else if (!(type_ == foreign_type ? place(text) : place_token(text))) {
      force(text);
    }
    if (starts_line && frontier_.context.in_line) indent_line();
  }

  void change_block() {
    if (frontier_.context.in_line || opens_block_) ++misfits_;
    opens_block_ = indentation_ && type_ == indentation_->indent;
    if (opens_block_) {
      margins_.push_back(margins_.back() + "  ");
    } else if (margins_.size() > 1) {
      margins_.pop_back();
    } else {
      ++misfits_;
    }
  }

  // Gives the line of the latest token the margin of its block. The first line of a block sets that
  // margin, if it has one of its own that is wide enough.
  void indent_line() {
    const std::size_t start = line_start(out_, token_at_);
    const std::string_view own = margin_of(std::string_view(out_).substr(start));
    if (std::exchange(opens_block_, false) && width_of(own) > width_of(margins_.end()[-2])) {
      margins_.back() = own;
    }
    if (width_of(own) == width_of(margins_.back())) return;
    // The old margin may be the start of a token, and the lexer may not hide the new one.
    if (start + own.size() > token_at_ || !speller_.hides_space(frontier_.context.mode)) ++misfits_;
    out_.replace(start, own.size(), margins_.back());
  }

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

  // Whether `text` can lex as hidden tokens and then, unless it is a gap, one token of `type`.
  bool lexes(Frontier& frontier, std::string_view text, std::uint32_t type, bool last) {
    if (wide_ && --tries_left_ < 0) return false;
    // Each call may try 8 rival matches. More come out of `spare_forks_`, which the whole text
    // shares, since a search through gaps and spellings makes very many calls.
    const int forks = forks_left_ = std::min(500, 8 + spare_forks_);
    const bool fits = lexes_from(0, frontier, {text, type, last});
    spare_forks_ -= std::min(spare_forks_, std::max(0, forks - forks_left_ - 8));
    return fits;
  }

  struct Goal {
    std::string_view text;
    std::uint32_t type;
    bool last;
  };
  enum class Progress { failed, reached, on_the_way };

  bool lexes_from(std::size_t at, Frontier& frontier, const Goal& goal) {
    frontier.after_number = false;
    Lexer::Matches rivals;
    for (int empty_matches = 0; empty_matches <= max_empty_matches; rivals.clear()) {
      const Lexer::Match match =
          lexer_.match(frontier.context.mode, goal.text, at, goal.last, &rivals);
      if (!rivals.empty()) {
        rivals.push_back(match);
        frontier.keep_open(match.open);
        return lexes_by_any(rivals, at, frontier, goal);
      }
      const Progress progress = take(match, at, frontier, goal);
      if (progress != Progress::on_the_way) return progress == Progress::reached;
      empty_matches = match.end == at ? empty_matches + 1 : 0;
      at = match.end;
    }
    return false;
  }

  // Tries the matches from the last to the first.
  bool lexes_by_any(const Lexer::Matches& matches, std::size_t at, Frontier& frontier,
                    const Goal& goal) {
    for (auto match = matches.rbegin(); match != matches.rend(); ++match) {
      if (forks_left_-- <= 0) break;
      Frontier tried = frontier;
      const Progress progress = take(*match, at, tried, goal);
      if (progress == Progress::reached ||
          (progress == Progress::on_the_way && lexes_from(match->end, tried, goal))) {
        frontier = tried;
        return true;
      }
    }
    return false;
  }

  Progress take(const Lexer::Match& match, std::size_t at, Frontier& frontier, const Goal& goal) {
    const std::string_view text = goal.text;
    const Lexer::Step step = lexer_.apply(match.pattern, frontier.context);
    if (step == Lexer::Step::failed) return Progress::failed;
    const Pattern& pattern = lexer_.pattern_at(match.pattern);
    // A rule with a trailing context holds only before certain texts, so it cannot part any two.
    if (goal.type == gap_type && !goal.last && pattern.looks_ahead && pattern.mode_changes.empty())
      return Progress::failed;
    frontier.keep_open(match.open);
    if (step == Lexer::Step::token && goal.type != foreign_type) {
      const std::size_t digit = at + text.substr(at).starts_with('.');
      frontier.after_number = digit < text.size() && is_digit(text[digit]);
      token_at_ = out_.size() + at;
      // A lexer stops at the end of the text, before it would match a rule that is only EOF.
      const bool is_past_end =
          wide_ && goal.last && at > 0 && at == text.size() && pattern.mode_changes.empty();
      const bool fits = pattern.type == goal.type && !is_past_end;
      return fits && match.end == text.size() ? Progress::reached : Progress::failed;
    }
    return match.end == text.size() && goal.type >= gap_type ? Progress::reached
                                                             : Progress::on_the_way;
  }

  // Appends `text` if it lexes as the current word here. With `wary`, it also refuses what a
  // slightly different lexer might join: a letter after a number, or a text that leaves an earlier
  // match open.
  bool append(Frontier frontier, std::string_view text, bool wary) {
    if (wary && frontier.after_number && speller_.numbers_have_letters() && !text.empty() &&
        (is_letter(text[0]) || text[0] == '_')) {
      return false;
    }
    token_at_ = out_.size();
    if (!closes(frontier, text, last_) || (wary && frontier.open_count > 0)) return false;
    if (!lexes(frontier, text, type_, last_)) {
      if (type_ != foreign_type) return false;
      frontier.open_count = 0;
    }
    // A lexer gives no empty token at the end, though the text may parse without it. To refuse the
    // token in `take` would put a gap before it, and so change the texts of format 1.
    if (last_ && text.empty() && sentence_.spacing != Spacing::verbatim &&
        frontier.context == frontier_.context)
      ++misfits_;
    frontier_ = frontier;
    out_ += text;
    return true;
  }

  // Searches for exactly `gaps` gaps after which `text` fits, and appends them and the text.
  bool append_after(const Frontier& from, int gaps, std::string_view text, bool wary) {
    if (gaps == 0) {
      const bool adds_space = wants_space_ && speller_.hides_space(from.context.mode) &&
                              !out_.empty() && !is_space(out_.back()) &&
                              (text.empty() || !is_space(text[0]));
      return (adds_space && append_with(from, " ", 1, text, wary)) || append(from, text, wary);
    }
    for (const Speller::Gap& gap : speller_.gaps(from.context.mode)) {
      if (wary && (gap.text.empty() || !is_space(gap.text[0]))) break;
      // No choice stores a gap's spelling, so the offset and the token's type pick one.
      const std::vector<std::string>& others = gap.spellings;
      if (wide_ && !others.empty() &&
          append_with(from, others[(out_.size() + type_) % others.size()], gaps, text, wary)) {
        return true;
      }
      if (append_with(from, gap.text, gaps, text, wary)) return true;
    }
    return false;
  }

  // The same, with this for the first gap.
  bool append_with(const Frontier& from, std::string_view gap, int gaps, std::string_view text,
                   bool wary) {
    Frontier frontier = from;
    if (!closes(frontier, gap, false) || !lexes(frontier, gap, gap_type, false)) return false;
    // Several gaps are of use only to reach another mode.
    if (gaps > 1 && frontier.context.mode == from.context.mode) return false;
    out_ += gap;
    if (append_after(frontier, gaps - 1, text, wary)) return true;
    out_.resize(out_.size() - gap.size());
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
        if (tries_left_ < 0) return false;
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
    if (type_ != foreign_type) {
      // A token that needs a predicate has no spelling in the endings of format 1.
      if (speller_.patterns_of(type_).empty()) return;
      text = speller_.shortest(speller_.patterns_of(type_)[0]);
    }
    frontier_.open_count = 0;
    if (!append(frontier_, text, false)) out_ += text;
  }

  const Sentence& sentence_;
  Lexer& lexer_;
  Speller& speller_;
  const std::optional<Indentation>& indentation_;
  bool cautious_;
  bool wide_;
  std::string out_;
  Frontier frontier_;
  int misfits_ = 0;
  int forks_left_ = 0;
  int spare_forks_ = 20'000;
  // The indentation of each open block. While `opens_block_`, the last is only a default, which the
  // first line of that block may replace.
  std::vector<std::string> margins_{""};
  bool opens_block_ = false;
  // The word being placed.
  std::uint32_t type_ = end_type;
  bool last_ = false;
  bool wants_space_ = false;
  // Spellings times gaps cubed can be millions of tries, while a search that succeeds in a real
  // grammar takes under 2,000. The texts of format 1 were laid out with no such limit.
  static constexpr int max_tries = 4'000;
  int tries_left_ = 0;
  std::size_t token_at_ = 0;  // where its spelling starts in `out_`
};

}  // namespace

Text lay_out(const Sentence& sentence, Lexer& lexer, Speller& speller) {
  lexer.trim();
  if (sentence.spacing != Spacing::tight) {
    Text text = Layout(sentence, lexer, speller, false).lay_out();
    if (text.faithful) return text;
  }
  return Layout(sentence, lexer, speller, true).lay_out();
}

}  // namespace fgen::detail::grammar
