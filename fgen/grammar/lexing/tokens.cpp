#include "fgen/grammar/lexing/tokens.hpp"

#include <algorithm>

namespace fgen::detail::grammar {

TokenSource::TokenSource(Lexer* lexer, std::string_view text) : lexer_(lexer), text_(text) {
  renew_budget();
}

void TokenSource::renew_budget() {
  if (lexer_ == nullptr) return;
  looked_at_ = 0;
  lexer_->trim();
  // A lexer that reads far ahead for each token and then falls back takes quadratic time.
  work_limit_ = lexer_->work() + 20'000'000 + std::uint64_t{256} * text_.size();
}

bool TokenSource::too_hard() const {
  return lexer_ != nullptr && (looked_at_ + lexer_->work() > work_limit_ || lexer_->is_full());
}

void TokenSource::list(const Spot& spot, Nexts& nexts) {
  nexts.clear();
  const std::uint32_t at = spot.offset;
  if (lexer_ == nullptr) {
    const std::uint32_t end = at + (at < text_.size() ? 1 : 0);
    const std::uint32_t type = end > at ? static_cast<std::uint8_t>(text_[at]) + 1 : end_type;
    nexts.push_back({{type, at, at, end}, {end}, 0});
    return;
  }
  spot_ = spot;
  forks_.clear();
  list_after({{end_type, at, at, at}, spot, 0}, nexts);
  // Breadth first, so that the limits cut off the readings that need the most predicates.
  for (std::size_t done = 0; done < forks_.size();) list_after(forks_[done++], nexts);
  if (nexts.size() < 2) return;
  std::stable_sort(nexts.begin(), nexts.end(),
                   [](const Next& a, const Next& b) { return a.guards < b.guards; });
}

// `sofar` holds the hidden text that has been read.
void TokenSource::list_after(Next sofar, Nexts& nexts) {
  Lexer::Matches rivals;
  for (bool goes_on = true; goes_on && !too_hard();) {
    const Spot& at = sofar.after;
    const bool has_ended = at.offset == text_.size() && !at.context.in_token;
    if (has_ended) add({{end_type, spot_.offset, at.offset, at.offset}, at, sofar.guards}, nexts);
    rivals.clear();
    const Lexer::Match match = lexer_->match(at.context.mode, text_, at.offset, true, &rivals);
    looked_at_ += match.looked_at - at.offset;
    // A drawn text may end in empty tokens that only change modes.
    const auto may_take = [&](const Lexer::Match& next) {
      return !has_ended || (next.pattern != Lexer::no_pattern &&
                            !lexer_->pattern_at(next.pattern).mode_changes.empty());
    };
    for (auto rival = rivals.rbegin(); rival != rivals.rend() && nexts.size() < max_forks;
         ++rival) {
      Next guarded = sofar;
      ++guarded.guards;
      if (may_take(*rival) && take(*rival, guarded, nexts)) queue_fork(sofar, guarded);
    }
    if (!may_take(match)) return;
    if (sofar.guards == 0) failed_at_ = sofar.token.begin;
    goes_on = take(match, sofar, nexts);
  }
}

// Queues a reading that goes on after a hidden rival, unless it leads nowhere new.
void TokenSource::queue_fork(const Next& from, const Next& to) {
  const auto is_same = [&](const Next& other) {
    return other.after.offset == to.after.offset && other.after.context == to.after.context &&
           other.token.begin == to.token.begin;
  };
  if (forks_.size() < max_forks && !is_same(from) &&
      std::none_of(forks_.begin(), forks_.end(), is_same)) {
    forks_.push_back(to);
  }
}

// True if the match is hidden, so that the search for a token goes on.
bool TokenSource::take(const Lexer::Match& match, Next& sofar, Nexts& nexts) {
  Spot& at = sofar.after;
  const Lexer::Step step = lexer_->apply(match.pattern, at.context);
  at.empty_matches = match.end == at.offset ? at.empty_matches + 1 : 0;
  if (step == Lexer::Step::failed || at.empty_matches > max_empty_matches) return false;
  sofar.token.end = at.offset = match.end;
  if (step == Lexer::Step::token) {
    sofar.token.type = lexer_->pattern_at(match.pattern).type;
    add(sofar, nexts);
    return false;
  }
  if (!at.context.in_token) sofar.token.begin = at.offset;
  return true;
}

// Under indentation, the end of the last line or the edge of a block may have to come first.
void TokenSource::add(const Next& next, Nexts& nexts) {
  nexts.push_back(next);
  const std::optional<Indentation>& indentation = lexer_->lexicon().indentation;
  if (!indentation) return;
  const bool is_end = next.token.type == end_type;
  if (spot_.context.in_line) {
    if (!is_end) return;
    nexts.back().token.type = indentation->newline;
    nexts.back().after.context.in_line = false;
    // Where line ends only separate, the last line needs none.
    ++nexts.emplace_back(next).guards;
  }
  const std::string_view line = text_.substr(line_start(text_, next.token.begin));
  Spot after = spot_;
  const std::uint32_t type =
      lexer_->change_block(is_end ? 0 : width_of(margin_of(line)), after.context);
  if (type == end_type) return;
  nexts.back().token = {type, after.offset, after.offset, after.offset};
  nexts.back().after = after;
}

void TokenSource::skip(Spot& spot) {
  std::size_t end = spot.offset + 1;
  if (lexer_ != nullptr) {
    const Lexer::Match match = lexer_->match(spot.context.mode, text_, spot.offset, true);
    looked_at_ += match.looked_at - spot.offset;
    lexer_->apply(match.pattern, spot.context);
    end = match.end;
    if (end == spot.offset) decode_utf8(text_, end);
  }
  spot.offset = end;
}

Token TokenSource::describe(const Spot& spot) {
  Nexts nexts;
  failed_at_ = spot.offset;
  list(spot, nexts);
  if (!nexts.empty()) return nexts[0].token;
  std::size_t end = failed_at_;
  if (end < text_.size()) decode_utf8(text_, end);
  return {end_type, spot.offset, failed_at_, static_cast<std::uint32_t>(end)};
}

}  // namespace fgen::detail::grammar
