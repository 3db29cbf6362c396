#include "fgen/sampling/breeder.hpp"

#include <algorithm>

#include "fgen/sampling/joint_edits.hpp"

namespace fgen::detail {
namespace {

template <EditOperator edit_operator>
bool apply_edit(Breeder& /*breeder*/, Edit& edit) {
  return edit_operator(edit);
}

template <bool (*move)(Breeder&, Edit&)>
bool recounted(Breeder& breeder, Edit& edit) {
  return move(breeder, edit) && recount(edit);
}

bool resize_repeat(Edit& edit) {
  return edit.random.one_in(3) ? delete_elements(edit) : insert_element(edit);
}

}  // namespace

template <Context context>
bool Breeder::reuse_part(Breeder& breeder, Edit& edit) {
  return breeder.parts_.reuse(edit, context);
}

template <EditOperator edit_operator>
bool Breeder::with_small_donor(Breeder& breeder, Edit& edit) {
  if (!edit.input.has(Kind::Select) ||
      !breeder.scratch_.scan(edit.input.root(), breeder.pool_.pick_small(edit.random))) {
    return false;
  }
  Edit with_small{edit.input, breeder.scratch_, edit.random, edit.buffers, edit.room};
  return edit_operator(with_small);
}

// The value between the two edits need not be valid.
bool Breeder::edit_twice(Breeder& breeder, Edit& edit) {
  constexpr EditOperator firsts[] = {redraw_span, resize_repeat, change_alternative,
                                     splice,      deepen,        nudge_leaf};
  if (!firsts[edit.random.below(std::size(firsts))](edit) ||
      !breeder.scratch_.scan(edit.input.root(), edit.buffers.out)) {
    return false;
  }
  Edit second{breeder.scratch_, edit.donor, edit.random, edit.buffers, edit.room};
  return edit.random.one_in(4) ? redraw_span(second) : nudge_leaf(second);
}

std::span<const Breeder::Move> Breeder::moves() {
  constexpr bool mutation = false, staging = true;
  constexpr bool copies = false, walks = true;
  static constexpr Move all[] = {
      {apply_edit<redraw_suffix>, mutation, walks},
      {apply_edit<redraw_span>, mutation, copies},
      {apply_edit<change_alternative>, mutation, walks},
      {apply_edit<redraw_bind_head>, mutation, walks},
      {apply_edit<splice>, mutation, walks},
      {apply_edit<hoist>, mutation, walks},
      {apply_edit<deepen>, mutation, walks},
      {apply_edit<collapse>, mutation, copies},
      {apply_edit<insert_element>, mutation, copies},
      {apply_edit<splice_elements>, mutation, copies},
      {apply_edit<delete_elements>, mutation, copies},
      {apply_edit<repeat_elements>, mutation, copies},
      {apply_edit<swap_elements>, mutation, copies},
      {apply_edit<nudge_leaf>, mutation, copies},
      {apply_edit<copy_leaf>, mutation, copies},
      {apply_edit<offset_pair>, mutation, copies},
      {recounted<apply_edit<resize_repeat>>, mutation, copies},
      {recounted<apply_edit<splice>>, mutation, walks},
      {edit_twice, mutation, walks},
      {reuse_part<Context::Node>, staging, copies},
      {reuse_part<Context::Parent>, staging, copies},
      {reuse_part<Context::Grandparent>, staging, copies},
      {reuse_part<Context::Path>, staging, copies},

      {recounted<reuse_part<Context::Parent>>, staging, copies},
      {with_small_donor<graft>, staging, walks},
      {recounted<with_small_donor<graft>>, staging, walks},
      {with_small_donor<join>, staging, walks},
  };
  return all;
}

double Breeder::add(std::string_view choices) {
  // Where values are plentiful, a sample of them serves as well and costs less.
  if (pool_.is_full(choices.size()) && !source_.random.one_in(8)) return 1;
  // By then the pool is varied, and changes slowly.
  if (pool_.is_large()) {
    pool_.add(choices, usual_rarity_);
    return 1;
  }
  scratch_.scan(*source_.root, choices);
  const float rarity = rarity_.add(scratch_);
  pool_.add(choices, rarity);
  usual_rarity_ += (rarity - usual_rarity_) / 32;
  return std::min(rarity / usual_rarity_, 4.0F);
}

void Breeder::take_parent() {
  if (traces_[parent_].size() > 0) parts_.keep_some(traces_[parent_], source_.random);
  parent_ ^= 1;
  traces_[parent_].scan(*source_.root, pool_.pick(source_.random));
  pool_.rate(pool_.is_large() ? usual_rarity_ : rarity_.of(traces_[parent_]));
  parts_.survey(traces_[parent_]);
}

bool Breeder::breed(const Move& move, std::string& out) {
  const Trace& parent = traces_[parent_];
  const Trace& before = traces_[parent_ ^ 1];
  Edit edit{parent, before.size() > 0 ? before : parent, source_.random, buffers_,
            std::size_t{4} << source_.random.below(4)};
  if (parent.size() == 0 || !move.make(*this, edit) || buffers_.out == parent.choices()) {
    return false;
  }
  out.swap(buffers_.out);
  return true;
}

}  // namespace fgen::detail
