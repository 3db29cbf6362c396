#include <algorithm>

#include "fgen/edits/operators.hpp"
#include "fgen/edits/transplant.hpp"

namespace fgen::detail {
namespace {

/// The elements of one repeat.
class Elements {
 public:
  Elements(const Trace& trace, SpanIndex repeat) : trace_(trace), repeat_(repeat) {
    if (repeat == no_span) return;
    for (SpanIndex i = repeat + 1; i < trace[repeat].after; i = trace[i].after) ++size_;
  }

  explicit operator bool() const { return repeat_ != no_span; }
  SpanIndex repeat() const { return repeat_; }
  const Node& node() const { return *trace_[repeat_].node; }
  int depth() const { return trace_[repeat_].depth; }
  std::size_t size() const { return size_; }
  /// How many more it may have.
  std::size_t vacancies() const {
    return allows_more(node(), size_, depth()) ? node().max - size_ : 0;
  }

  SpanIndex span(std::size_t position) const {
    SpanIndex index = repeat_ + 1;
    while (position-- > 0) index = trace_[index].after;
    return index;
  }
  /// The offset of the label before an element, or at size(), of the final label.
  std::size_t offset(std::size_t position) const {
    return (position < size_ ? trace_[span(position)].begin : trace_[repeat_].end) - 1;
  }
  std::string_view run(std::size_t first, std::size_t last) const {
    const std::size_t begin = offset(first);
    return trace_.choices().substr(begin, offset(last) - begin);
  }

 private:
  const Trace& trace_;
  SpanIndex repeat_;
  std::size_t size_ = 0;
};

/// Half the time a repeat is picked through an element, so that long ones get their share.
Elements pick_repeat(Edit& edit, bool with_elements) {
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

/// The end is favoured: what precedes it often sets up what it needs.
std::size_t insertion_point(const Elements& elements, Random& random) {
  return elements.offset(random.one_in(4) ? elements.size() : random.below(elements.size() + 1));
}

}  // namespace

bool insert_element(Edit& edit) {
  const Elements elements = pick_repeat(edit, false);
  if (!elements || elements.vacancies() == 0) return false;
  const std::size_t at = insertion_point(elements, edit.random);
  edit.buffers.piece.assign(1, more_label);
  return edit.draw(*elements.node().parts[0], elements.repeat(), at) &&
         edit.commit(elements.repeat(), at, at);
}

bool splice_elements(Edit& edit) {
  const Elements elements = pick_repeat(edit, false);
  if (!elements || elements.vacancies() == 0) return false;
  const Trace& donor = edit.donor;
  const Elements source(donor,
                        pick_akin(donor, 0, donor.size(), elements.node(), nullptr, edit.random));
  if (source.size() == 0) return false;
  const std::size_t count = run_length(std::min(source.size(), elements.vacancies()), edit.random);
  SpanIndex element = source.span(edit.random.below(source.size() - count + 1));
  edit.buffers.piece.clear();
  const std::size_t at = insertion_point(elements, edit.random);
  Transplanter transplanter = edit.transplanter(donor, at, &edit.random);
  for (std::size_t i = 0; i < count; ++i, element = donor[element].after) {
    edit.buffers.piece += more_label;
    if (!transplanter.span(*elements.node().parts[0], elements.depth(), element)) return false;
  }
  return edit.commit(elements.repeat(), at, at);
}

bool delete_elements(Edit& edit) {
  const Elements elements = pick_repeat(edit, true);
  if (!elements || elements.size() <= elements.node().min) return false;
  const std::size_t count = run_length(elements.size() - elements.node().min, edit.random);
  const std::size_t first = edit.random.below(elements.size() - count + 1);
  edit.buffers.piece.clear();
  return edit.commit(elements.repeat(), elements.offset(first), elements.offset(first + count));
}

bool repeat_elements(Edit& edit) {
  const Elements elements = pick_repeat(edit, true);
  if (!elements || elements.vacancies() == 0) return false;
  const std::size_t count =
      run_length(std::min(elements.size(), elements.vacancies()), edit.random);
  const std::size_t first = edit.random.below(elements.size() - count + 1);
  const std::string_view run = elements.run(first, first + count);
  const std::size_t most = std::min(elements.vacancies() / count, 1 + 8 * edit.room / run.size());
  edit.buffers.piece.clear();
  for (std::size_t copies = run_length(most, edit.random); copies > 0; --copies) {
    edit.buffers.piece += run;
  }
  const std::size_t at = elements.offset(first + count);
  return edit.commit(elements.repeat(), at, at);
}

bool swap_elements(Edit& edit) {
  const Elements elements = pick_repeat(edit, true);
  if (elements.size() < 2) return false;
  const std::size_t second = 1 + edit.random.below(elements.size() - 1);
  const std::size_t first = edit.random.below(second);
  edit.buffers.piece.assign(elements.run(second, second + 1))
      .append(elements.run(first + 1, second))
      .append(elements.run(first, first + 1));
  return edit.commit(elements.repeat(), elements.offset(first), elements.offset(second + 1));
}

}  // namespace fgen::detail
