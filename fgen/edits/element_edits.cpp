#include <algorithm>

#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// How many more elements the repeat may have; 0 if none was picked.
std::size_t vacancies(const Edit& edit, const Items& elements) {
  const bool grows = elements.span() != no_span && allows_more(elements.node(), elements.size(),
                                                               edit.input[elements.span()].depth);
  return grows ? elements.node().max - elements.size() : 0;
}

/// Half the time a repeat is picked through an element, so that long ones get their share.
Items pick_repeat(Edit& edit, bool with_elements) {
  const Trace& input = edit.input;
  if (!input.has(Kind::Repeat)) return {input, no_span};
  if (!with_elements && edit.random.one_in(2)) {
    return {input, pick_kind(input, edit.random, Kind::Repeat)};
  }
  const SpanIndex element = pick_span(input, edit.random, [&](const Span& span) {
    return span.parent != no_span && input[span.parent].node->kind == Kind::Repeat;
  });
  if (element != no_span) return {input, input[element].parent};
  return {input, with_elements ? no_span : pick_kind(input, edit.random, Kind::Repeat)};
}

/// From 1 to `most`, short runs more often.
std::size_t run_length(std::size_t most, Random& random) {
  return random.one_in(3) ? 1 + random.below(1 + random.below(most)) : 1;
}

/// The end is favoured, since a new command or statement there can use all that came before.
std::size_t insertion_point(const Items& elements, Random& random) {
  return elements.offset(random.one_in(4) ? elements.size() : random.below(elements.size() + 1));
}

}  // namespace

bool insert_element(Edit& edit) {
  const Items elements = pick_repeat(edit, false);
  if (vacancies(edit, elements) == 0) return false;
  const std::size_t at = insertion_point(elements, edit.random);
  edit.buffers.piece.assign(1, more_label);
  return edit.draw(*elements.node().parts[0], elements.span(), at) &&
         edit.commit(elements.span(), at, at);
}

bool renew_elements(Edit& edit) {
  constexpr std::size_t most_room = 400;
  const Trace& input = edit.input;
  Random& random = edit.random;
  SpanIndex span = pick_repeat(edit, false).span();
  if (span == no_span) return false;
  for (SpanIndex above = input[span].parent; above != no_span && !random.one_in(16);
       above = input[above].parent) {
    if (is_kind(input, above, Kind::Repeat)) span = above;
  }
  const Items elements(input, span);
  const Node& node = elements.node();
  // Of many fresh fields of a message, most would repeat one that it can have only once.
  if (node.plans && node.max != no_max) return false;
  const std::size_t most_fresh = node.plans ? 6 : 24;
  const std::size_t kept = random.below(1 + random.below(elements.size() + 1));
  const std::size_t count = std::max<std::size_t>(kept + 1 + random.below(most_fresh), node.min);
  const std::size_t at = elements.offset(kept);
  const std::size_t most = elements.run(kept, elements.size()).size() + edit.reach;
  std::string& piece = edit.buffers.piece;
  piece.clear();
  Edit roomy = edit;
  std::size_t made = kept;
  for (; made < count && allows_more(node, made, input[span].depth); ++made) {
    const std::size_t before = piece.size();
    piece += more_label;
    roomy.room = 16 + random.below(most_room);
    if (!roomy.draw(*node.parts[0], span, at)) return false;
    if (piece.size() <= most) continue;
    piece.resize(before);
    break;
  }
  return made > kept && made >= node.min && edit.commit(span, at, elements.offset(elements.size()));
}

bool splice_elements(Edit& edit) {
  const Items elements = pick_repeat(edit, false);
  if (vacancies(edit, elements) == 0) return false;
  const Trace& donor = edit.donor;
  const SpanIndex source = pick_akin(donor, 0, donor.size(), elements.node(), nullptr, edit.random);
  const std::size_t offered = source == no_span ? 0 : count_children(donor, source);
  if (offered == 0) return false;
  const std::size_t count = run_length(std::min(offered, vacancies(edit, elements)), edit.random);
  SpanIndex element = source + 1;
  for (auto skipped = edit.random.below(offered - count + 1); skipped > 0; --skipped) {
    element = donor[element].after;
  }
  edit.buffers.piece.clear();
  const std::size_t at = insertion_point(elements, edit.random);
  Transplanter transplanter = edit.transplanter(donor, at, &edit.random);
  for (std::size_t i = 0; i < count; ++i, element = donor[element].after) {
    edit.buffers.piece += more_label;
    if (!transplanter.span(*elements.node().parts[0], edit.input[elements.span()].depth, element))
      return false;
  }
  return edit.commit(elements.span(), at, at);
}

bool delete_elements(Edit& edit) {
  const Items elements = pick_repeat(edit, true);
  if (elements.size() == 0 || elements.size() <= elements.node().min) return false;
  const std::size_t count = run_length(elements.size() - elements.node().min, edit.random);
  const std::size_t first = edit.random.below(elements.size() - count + 1);
  edit.buffers.piece.clear();
  return edit.commit(elements.span(), elements.offset(first), elements.offset(first + count));
}

bool repeat_elements(Edit& edit) {
  const Items elements = pick_repeat(edit, true);
  if (vacancies(edit, elements) == 0) return false;
  const std::size_t count =
      run_length(std::min(elements.size(), vacancies(edit, elements)), edit.random);
  const std::size_t first = edit.random.below(elements.size() - count + 1);
  const std::string_view run = elements.run(first, first + count);
  const std::size_t most =
      std::min(vacancies(edit, elements) / count, 1 + 8 * edit.room / run.size());
  edit.buffers.piece.clear();
  for (std::size_t copies = run_length(most, edit.random); copies > 0; --copies) {
    edit.buffers.piece += run;
  }
  const std::size_t at = elements.offset(first + count);
  return edit.commit(elements.span(), at, at);
}

bool swap_elements(Edit& edit) {
  const Items elements = pick_repeat(edit, true);
  if (elements.size() < 2) return false;
  const std::size_t second = 1 + edit.random.below(elements.size() - 1);
  const std::size_t first = edit.random.below(second);
  edit.buffers.piece.assign(elements.run(second, second + 1))
      .append(elements.run(first + 1, second))
      .append(elements.run(first, first + 1));
  return edit.commit(elements.span(), elements.offset(first), elements.offset(second + 1));
}

}  // namespace fgen::detail
