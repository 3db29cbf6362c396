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

bool Probe::make(const Node& root, const Blank& blank, EditBuffers& buffers, Random& random) {
  root_ = &root;
  if (!load(blank.choices)) return false;
  const std::string plain = with_name(text_.trace, text_.names[blank.name], made_up);
  // An edit may lose the blank, and is then undone.
  const auto take_result = [&] {
    if (load(buffers.out) && find_blank(blank)) return true;
    buffers.out = plain;
    return load(plain) && find_blank(blank);
  };
  buffers.out = plain;
  if (!take_result()) return false;
  // Each known word may own a table of others, but few draws give a short part with a name in it.
  const int most_tokens = count_tokens(text_.trace, 0, text_.trace.size()).all() + 3;
  const auto is_short_with_name = [&] {
    return name_ > 0 && lore_.needs_word(text_.names[name_ - 1]) &&
           count_tokens(text_.trace, 0, text_.trace.size()).all() <= most_tokens;
  };
  const bool wants_lead = blank.opens_group && !random.one_in(3);
  for (int draws = wants_lead ? 32 : random.one_in(3) ? 0 : 1; draws > 0; --draws) {
    redraw_before(buffers, random);
    if (!take_result()) return false;
    if (draws == 1 || is_short_with_name()) break;
    buffers.out = plain;
    take_result();
  }
  is_filled_ = blank.opens_group && random.one_in(2);
  if (is_filled_) fill_group(buffers, random);
  return take_result() && settle_leads(random);
}

/// Gives the names before the blank words that are known there. The first that needs a word and
/// has none becomes the open name, and so now and then does one that has.
bool Probe::settle_leads(Random& random) {
  is_lead_ = false;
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
void Probe::redraw_before(EditBuffers& buffers, Random& random) {
  const Trace& trace = text_.trace;
  SpanIndex part = select_above(trace, name().earlier, name().span);
  if (part == no_span) return;
  while (random.one_in(2)) {
    if (const SpanIndex above = select_above(trace, part, name().span); above != no_span)
      part = above;
  }
  Edit edit{trace, trace, random, buffers, 16};
  buffers.piece.clear();
  if (!edit.draw(*trace[part].node, part, trace[part].begin) || !edit.commit(part))
    buffers.out = trace.choices();
}

/// Fills the group after the blank with one to three literals, as nearly as it can, into
/// `buffers.out`. A function may do nothing unless it has the right number of arguments.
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
    Edit edit{.input = trace,
              .donor = trace,
              .random = random,
              .buffers = buffers,
              .bias = &lore_.odds()};
    buffers.piece.clear();
    if (!edit.draw(*trace[part].node, part, trace[part].begin) || !edit.commit(part) ||
        !load(buffers.out))
      continue;
    const Tokens added = count_tokens(trace, 0, trace.size()) - before;
    // One fixed token stands between each two values.
    const int miss = 2 * std::abs(added.free - values) + std::abs(added.fixed - (added.free - 1));
    if (text_.names.size() > names || miss >= best_miss) continue;
    best = buffers.out;
    best_miss = miss;
  }
  buffers.out = best;
}

bool Probe::load(std::string_view choices) {
  if (!text_.trace.scan(*root_, choices)) return false;
  list_names(text_.trace, text_.names);
  return true;
}

/// Sets `name_` to the blank, which has the made-up name. False if the text has lost it.
bool Probe::find_blank(const Blank& blank) {
  for (name_ = 0; name_ < text_.names.size(); ++name_) {
    if (name().text == made_up && name().place.fine == blank.place.fine) return true;
  }
  return false;
}

}  // namespace fgen::detail
