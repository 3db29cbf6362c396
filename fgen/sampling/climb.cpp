#include "fgen/sampling/climb.hpp"

#include <algorithm>

#include "fgen/core/draw.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// A reward is a value that was mended.
constexpr Bandit::Temper climbing_temper{
    .imagined = 2, .least = 1.0 / 4, .most = 16, .memory = 256, .round = 64};

constexpr std::size_t most_skewed_bytes = 1024;

std::pair<std::size_t, std::size_t> distance(const Headway& headway) {
  return {headway.predicates, headway.comparisons};
}

/// The low `width` bytes, as a signed number.
std::int64_t signed_in(std::uint8_t width, std::uint64_t number) {
  const int unused = 64 - 8 * width;
  return static_cast<std::int64_t>(number << unused) >> unused;
}

Wide gap(const Comparison& comparison) {
  return magnitude(signed_in(comparison.width, comparison.left - comparison.right));
}

/// From 0, each number half as likely as the one before.
int halving(Random& random) { return std::countr_zero(random.next() | 1U << 12); }

/// Predicates often want a number like the one before it, or like some other.
void redraw(Column& column, std::size_t index, const Node& node, Random& random) {
  Cell& cell = column.cells[index];
  if (index > 0 && !is_narrow(node) && random.one_in(2)) {
    const std::uint64_t near = column.cells[index - 1 - random.below(1 + random.below(index))].rank;
    const std::uint64_t step = random.below(std::uint64_t{2} << 2 * halving(random));
    cell.rank = random.one_in(2) ? near + step : near - step;
    if (cell.fits(cell.rank)) return;
  }
  const std::uint64_t values = cell.most - cell.least + 1;
  cell.rank = node.kind == Kind::Integer && (values == 0 || random.one_in(2))
                  ? flip_sign(node, draw_integer(node, random))
                  : cell.least + random.below(values);
}

}  // namespace

Climb::Climb(Source& source)
    : source_(source), skewed_(source, most_skewed_bytes), bandit_(climbing_temper) {
  for (const double weight : {24, 12, 12}) bandit_.add_arm(weight);
  for (const Operator& op : operator_table) {
    // The other edits in the table need a valid value to start from.
    if ((op.sampler == Ingredient::Mutation || op.sampler == Ingredient::Climbing) &&
        op.applies(source.features) && !op.is(trait::removes)) {
      edits_.push_back(&op);
      bandit_.add_arm(op.is(trait::tidies) ? 6 : 1);
    }
  }
}

void Climb::start(std::string_view choices, const Headway& headway, std::size_t focus,
                  std::size_t patience) {
  steps_ = stalls_ = 0;
  last_step_ = patience_ = patience;
  focus_ = focus;
  stride_ = 0;
  by_gap_ = source_.random.one_in(4);
  record_ = distance(headway);
  move_to(choices, headway);
}

void Climb::move_to(std::string_view choices, const Headway& headway) {
  if (!trace_.scan(*source_.root, choices) || trace_.size() == 0) last_step_ = 0;
  headway_ = headway;
  all_.cells.clear();
  if (headway.comparisons == 0) return;
  for (SpanIndex i = 0; i < trace_.size(); ++i) all_.add(trace_, i);
}

Proposal Climb::draw_start(std::string& out) {
  Random& random = source_.random;
  // The count of comparisons can mislead, so a third of the steps do without it.
  listens_ = steps_by_mode_[1] < 2 * steps_by_mode_[0];
  // Many predicates refuse a small value before they look at it.
  if (random.one_in(3)) return skewed_.propose(out);
  if (!source_.draw(out, source_.max_size)) return Proposal::None;
  if (random.one_in(2)) return Proposal::Drawn;
  const std::size_t goal = std::size_t{32} << random.below(5);
  for (int step = 0; step < 8 && 2 * out.size() < goal && trace_.scan(*source_.root, out); ++step) {
    Edit edit{trace_, trace_, random, buffers_};
    edit.reach = goal;
    if ((twin(edit) || stretch(edit)) && 2 * buffers_.out.size() > 3 * out.size()) {
      out.swap(buffers_.out);
    }
  }
  return Proposal::Made;
}

Proposal Climb::propose(std::string& out) {
  source_.measures = true;
  if (!under_way()) return draw_start(out);
  Random& random = source_.random;
  const bool blind = headway_.comparisons == 0;
  backing_up_ = !blind && stalls_ > 32 && random.one_in(32);
  for (int cells = backing_up_ ? 1 + halving(random) : 0; cells > 0; --cells) move_focus(false);
  for (int attempt = 0; attempt < 16; ++attempt) {
    move_ = backing_up_ ? sample_derivative : bandit_.pick(random);
    Edit edit{trace_, trace_, random, buffers_, std::size_t{4} << random.below(5)};
    if ((move_ >= own_moves || !blind) && apply(move_, edit) && buffers_.out != trace_.choices()) {
      out.swap(buffers_.out);
      return Proposal::Made;
    }
  }
  return Proposal::None;
}

bool Climb::apply(std::size_t move, Edit& edit) {
  switch (move) {
    case sample_derivative: return redraw_from_focus(edit, true);
    case redraw_at_focus: return redraw_from_focus(edit, false);
    case answer_comparison: return answer_text(edit) || answer(edit);
    default: return edits_[move - own_moves]->apply(edit);
  }
}

std::size_t Climb::focused_cell() const {
  return static_cast<std::size_t>(
      std::partition_point(all_.cells.begin(), all_.cells.end() - 1,
                           [&](const Cell& cell) { return cell.at < focus_; }) -
      all_.cells.begin());
}

// A draw from the derivative would mostly be too short, so the value mostly keeps its shape and
// only its numbers are drawn.
bool Climb::redraw_from_focus(Edit& edit, bool to_end) {
  Random& random = edit.random;
  if (all_.cells.empty() || (trace_.has(Kind::Select) && random.one_in(4))) {
    SpanIndex span = 0;
    while (span + 1 < trace_.size() && trace_[span].begin < focus_) ++span;
    if (to_end) {
      const std::string_view prefix = trace_.choices().substr(0, trace_[span].begin);
      return source_.draw(buffers_.out, trace_.choices().size() + edit.room, prefix);
    }
    buffers_.piece.clear();
    return edit.draw(*trace_[span].node, span, trace_[span].begin) && edit.commit(span);
  }
  Column column = all_;
  const std::size_t first = focused_cell();
  const std::size_t last = to_end ? column.cells.size() : first + 1 + halving(random);
  column.cells.resize(std::min(last, column.cells.size()));
  for (std::size_t i = first; i < column.cells.size(); ++i) {
    redraw(column, i, *trace_[column.cells[i].span].node, random);
  }
  column.cells.erase(column.cells.begin(),
                     column.cells.begin() + static_cast<std::ptrdiff_t>(first));
  return column.commit(edit);
}

// Moves one side of a late comparison to the other, or just past it. That side may be a length, a
// number of the value, or else something like a sum, which any number may help to put right.
bool Climb::answer(Edit& edit) {
  Random& random = edit.random;
  const Comparison& comparison = headway_.latest(std::min<std::size_t>(
      halving(random), std::min(headway_.comparisons, Headway::remembered) - 1));
  const bool left_moves = !comparison.constant && random.one_in(2);
  const std::uint64_t has = left_moves ? comparison.left : comparison.right;
  const std::uint64_t wants = (left_moves ? comparison.right : comparison.left) +
                              (random.one_in(2) ? 0 : random.below(3) - 1);
  const auto change = static_cast<std::uint64_t>(signed_in(comparison.width, wants - has));
  if (change == 0) return false;

  // A container's size may be compared in bytes.
  const std::uint64_t unit = std::uint64_t{1} << halving(random);
  const SpanIndex sized = pick_span(trace_, random, [&](const Span& span) {
    return has_free_length(*span.node) &&
           length_at(trace_, static_cast<SpanIndex>(&span - &trace_[0])) * unit == has;
  });
  edit.reach = source_.max_size;
  if (sized != no_span &&
      set_length(edit, sized, wants / unit + (random.one_in(2) ? 0 : random.below(wants / unit)))) {
    return true;
  }
  if (all_.cells.empty()) return false;

  const std::size_t first = random.one_in(2) ? focused_cell() : random.below(all_.cells.size());
  Column column;
  for (std::size_t i = 0; i < all_.cells.size() && column.cells.empty(); ++i) {
    const Cell& cell = all_.cells[(first + i) % all_.cells.size()];
    if (signed_in(comparison.width, flip_sign(*trace_[cell.span].node, cell.rank) - has) == 0) {
      column.cells.push_back(cell);
    }
  }
  const bool matched = !column.cells.empty() && !random.one_in(4);
  if (!matched) column.cells.assign(1, all_.cells[first]);
  Cell& cell = column.cells[0];
  const Wide step =
      Wide{static_cast<std::int64_t>(change)} * (matched || !random.one_in(4) ? 1 : -1);
  cell.rank = static_cast<std::uint64_t>(std::clamp<Wide>(cell.rank + step, cell.least, cell.most));
  return column.commit(edit);
}

// Puts one of two texts that were lately compared in the place of the other.
bool Climb::answer_text(Edit& edit) const {
  Random& random = edit.random;
  if (headway_.text_at == 0 || headway_.text_at + halving(random) < headway_.comparisons)
    return false;
  const std::size_t side = random.below(2);
  const std::string_view held = headway_.text.side(side);
  const SpanIndex span = pick_span(trace_, random, [&](const Span& each) {
    return each.node->kind == Kind::Bytes &&
           stored_text(trace_.choices(each)).find(held) != held.npos;
  });
  if (span == no_span) return false;
  std::string& text = edit.buffers.text.assign(text_at(trace_, span));
  text.replace(random.one_in(2) ? text.find(held) : text.rfind(held), held.size(),
               headway_.text.side(1 - side));
  edit.buffers.piece.clear();
  append_fitted(*trace_[span].node, text, edit.buffers.piece);
  return edit.commit(span);
}

// The stride doubles while the direction holds, so a fault that is far off is soon reached.
void Climb::move_focus(bool forward) {
  const std::size_t size = trace_.choices().size();
  const bool holds = forward ? stride_ > 0 : stride_ < 0;
  stride_ = holds && !backing_up_ ? stride_ * (source_.random.one_in(2) ? 2 : 1) : forward ? 1 : -1;
  const std::size_t cell_size = all_.cells.empty() ? 1 : size / all_.cells.size();
  const std::size_t step = cell_size * static_cast<std::size_t>(std::abs(stride_));
  if (forward ? focus_ + step >= size : step > focus_) stride_ = 0;
  focus_ = forward ? std::min(focus_ + step, size - 1) : focus_ - std::min(focus_, step);
}

void Climb::report(std::string_view choices, const Outcome& outcome) {
  Random& random = source_.random;
  static const Headway unheard;
  const Headway* const headway =
      listens_ || outcome.headway == nullptr ? outcome.headway : &unheard;
  if (!under_way()) {
    if (headway == nullptr) return;
    return start(choices, *headway, 0, headway->comparisons == 0 ? 6 : 32 << halving(random));
  }
  ++steps_;
  ++steps_by_mode_[listens_ ? 1 : 0];
  ++stalls_;
  bandit_.record(move_, outcome.fresh ? 1 : 0, 1);
  if (outcome.fresh || (outcome.valid && steps_ > 16)) last_step_ = 0;
  if (headway == nullptr) return;

  auto order = distance(*headway) <=> distance(headway_);
  const bool same_test = headway->predicates == headway_.predicates && headway->comparisons > 0 &&
                         headway_.comparisons > 0 &&
                         headway->latest(0).site == headway_.latest(0).site;
  const auto closeness = same_test ? gap(headway_.latest(0)) <=> gap(headway->latest(0)) : order;
  // All after the focus was drawn again. If the predicate stops at the same point, the fault lies
  // before the focus. If it stops elsewhere, it had read past the focus, which moves forward.
  if (move_ == sample_derivative && !backing_up_ && (order != 0 || closeness == 0)) {
    move_focus(order != 0);
  }
  if (order == 0 || (by_gap_ && closeness != 0)) order = closeness;
  // A longer value makes more comparisons even if it fails an earlier test.
  if (by_gap_ && !same_test && choices.size() > trace_.choices().size()) return;
  if (distance(*headway) > record_) {
    record_ = distance(*headway);
    // The longer that a climb has paid, the more it would cost to start again.
    last_step_ = std::max(last_step_, 2 * steps_ + patience_);
  }
  if (order > 0) last_step_ = std::max(last_step_, std::min(steps_ + patience_, 8 * patience_));
  if (order > 0 || backing_up_) stalls_ = 0;
  // A new ending that changes nothing may undo what other edits have put right there.
  const bool drifts = order == 0 && move_ != sample_derivative && !random.one_in(4);
  if (order > 0 || backing_up_ || drifts) move_to(choices, *headway);
}

}  // namespace fgen::detail
