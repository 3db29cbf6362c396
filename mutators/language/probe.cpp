#include "mutators/language/probe.hpp"

#include <cstdlib>
#include <limits>

namespace fgen::detail {
namespace {

/// The nearest select above a span, if it ends before the span `limit`.
SpanIndex select_above(const Trace& trace, SpanIndex span, SpanIndex limit) {
  while (span != no_span) {
    span = trace[span].parent;
    if (span != no_span && trace[span].node->kind == Kind::Select)
      return trace[span].after <= limit ? span : no_span;
  }
  return no_span;
}

/// Counts of tokens that have one spelling, and of the others.
struct Tokens {
  Tokens operator-(const Tokens& other) const { return {fixed - other.fixed, free - other.free}; }
  int all() const { return fixed + free; }
  int fixed = 0;
  int free = 0;
};

Tokens count_tokens(const Trace& trace, SpanIndex first, SpanIndex last) {
  Tokens tokens;
  for (SpanIndex i = first; i < last; ++i) {
    if (trace[i].node->is_leaf()) ++(trace[i].node->incidental ? tokens.fixed : tokens.free);
  }
  return tokens;
}

}  // namespace

bool Probe::make(const Node& root, const Blank& blank, std::string_view owner, EditBuffers& buffers,
                 Random& random) {
  root_ = &root;
  blank_ = &blank;
  is_lead_ = false;
  owner_hash_ = 0;
  if (!load(blank.choices) || !load_blank(with_name(text_.trace, text_.names[blank.name], made_up)))
    return false;
  const int most_tokens = tokens() + 3;
  const auto any = [] { return true; };
  if (blank.opens_group && !owner.empty()) {
    if (!adopt(owner, buffers, random)) return false;
  } else if (blank.opens_group && !random.one_in(3)) {
    // A name before the blank may have words of its own, as `Math` has `floor`. Few draws give a
    // short text with such a name, so many are tried.
    const auto is_short_with_name = [&] {
      return name_ > 0 && lore_.needs_word(text_.names[name_ - 1]) && tokens() <= most_tokens;
    };
    if (!redraw_until(31, is_short_with_name, buffers, random))
      redraw_until(1, any, buffers, random);
  } else if (!random.one_in(3)) {
    redraw_until(1, any, buffers, random);
  }
  is_filled_ = blank.opens_group && random.one_in(2);
  if (is_filled_) fill_group(buffers, random);
  return owner_hash_ != 0 || settle_leads(random);
}

/// Redraws what stands before the blank until the text passes the test, if it does in time.
template <class Test>
bool Probe::redraw_until(int draws, Test test, EditBuffers& buffers, Random& random) {
  const std::string plain(text_.trace.choices());
  for (; draws > 0; --draws) {
    if (redraw_before(buffers, random) && load_blank(buffers.out) && test()) return true;
    load_blank(plain);
  }
  return false;
}

/// Puts a short part of another text before the blank, between two fixed tokens so that it stays
/// whole, as in `(new Date).___()`. A text that worked is likely to give some kind of value.
bool Probe::adopt(std::string_view owner, EditBuffers& buffers, Random& random) {
  constexpr int longest = 6;
  const Trace& trace = text_.trace;
  if (!owner_.scan(*root_, owner)) return false;
  const int plain_tokens = tokens();
  SpanIndex nest = no_span;
  SpanIndex part = no_span;
  const auto is_short_and_alike = [&](const Span& span) {
    const auto index = static_cast<SpanIndex>(&span - &owner_[0]);
    return span.node == trace[nest].node && span.after - index < 40 * longest &&
           count_tokens(owner_, index, span.after).all() <= longest;
  };
  // Looks for a redraw in which one token of the plain text has become a span between two tokens,
  // as `a` becomes `(b + c)`. `nest` is then the outermost such span, and `part` its replacement.
  const auto finds_nest = [&] {
    const SpanIndex close = name().earlier;
    if (close == no_span || !trace[close].node->incidental) return false;
    for (nest = 0; nest < close; ++nest) {
      if (trace[nest].after > close || !trace[nest].node->unbounded ||
          leaf_after(trace, trace[nest].after - 1) != close ||
          tokens() - count_tokens(trace, nest, trace[nest].after).all() != plain_tokens + 1)
        continue;
      if ((part = pick_span(owner_, random, is_short_and_alike)) != no_span) return true;
    }
    return false;
  };
  if (!redraw_until(64, finds_nest, buffers, random)) return false;
  const std::string_view piece = owner_.choices(owner_[part]);
  owner_hash_ = hash_bytes(piece);
  return replace(trace, nest, piece, buffers.out) && load_blank(buffers.out);
}

/// Gives the names before the blank words that are known there. The first that needs a word and
/// has none becomes the open name, and so now and then does one that has.
bool Probe::settle_leads(Random& random) {
  for (std::size_t i = 0; i < name_; ++i) {
    const Feature& place = text_.names[i].place;
    auto word = lore_.word_at(place.fine, random);
    if (word && random.one_in(2)) word = lore_.word_at(place.coarse, random);
    if (word && !load(with_name(text_.trace, text_.names[i], constants_.names()[*word])))
      return false;
    if ((word && !random.one_in(6)) || !lore_.needs_word(text_.names[i])) continue;
    name_ = i;
    is_lead_ = true;
  }
  return true;
}

/// Redraws a choice that holds the token two before the blank, into `buffers.out`.
bool Probe::redraw_before(EditBuffers& buffers, Random& random) {
  const Trace& trace = text_.trace;
  SpanIndex part = select_above(trace, name().earlier, name().span);
  if (part == no_span) return false;
  while (random.one_in(2)) {
    if (const SpanIndex above = select_above(trace, part, name().span); above != no_span)
      part = above;
  }
  Edit edit{trace, trace, random, buffers, 16};
  buffers.piece.clear();
  return edit.draw(*trace[part].node, part, trace[part].begin) && edit.commit(part);
}

/// Fills the group after the blank with one to three literals, as nearly as it can. A function
/// may do nothing unless it has the right number of arguments.
void Probe::fill_group(EditBuffers& buffers, Random& random) {
  const Trace& trace = text_.trace;
  const SpanIndex group = leaf_after(trace, name().span) + 1;
  if (group >= trace.size()) return;
  const std::size_t names = text_.names.size();
  const Tokens before =
      count_tokens(trace, 0, trace.size()) - count_tokens(trace, group, trace[group].after);
  const int values = 1 + static_cast<int>(random.below(3));
  std::string best(trace.choices());
  int best_miss = std::numeric_limits<int>::max();
  for (int attempt = 0; attempt < 48 && best_miss > 0 && load(best); ++attempt) {
    const SpanIndex list =
        pick_span(trace, group, trace[group].after, random,
                  [](const Span& span) { return span.node->kind == Kind::Repeat; });
    const SpanIndex part = list != no_span && attempt > 4 ? list : group;
    Edit edit{trace, trace, random, buffers};
    buffers.piece.clear();
    if (!edit.draw(*trace[part].node, part, trace[part].begin) || !edit.commit(part) ||
        !load_blank(buffers.out))
      continue;
    const Tokens added = count_tokens(trace, 0, trace.size()) - before;
    // One fixed token stands between each two values.
    const int miss = 2 * std::abs(added.free - values) + std::abs(added.fixed - (added.free - 1));
    if (text_.names.size() > names || miss >= best_miss) continue;
    best = buffers.out;
    best_miss = miss;
  }
  load_blank(best);
}

int Probe::tokens() const { return count_tokens(text_.trace, 0, text_.trace.size()).all(); }

bool Probe::load(std::string_view choices) {
  if (!text_.trace.scan(*root_, choices)) return false;
  list_names(text_.trace, text_.names);
  return true;
}

/// Also sets `name_` to the blank, which has the made-up name. False if the text has lost it.
bool Probe::load_blank(std::string_view choices) {
  if (!load(choices)) return false;
  for (name_ = 0; name_ < text_.names.size(); ++name_) {
    if (name().text == made_up && name().place.fine == blank_->place.fine) return true;
  }
  return false;
}

}  // namespace fgen::detail
