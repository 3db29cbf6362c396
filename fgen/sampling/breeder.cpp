#include "fgen/sampling/breeder.hpp"

#include <algorithm>

namespace fgen::detail {

double Breeder::add(std::string_view choices) {
  // Where values are plentiful, a sample of them serves as well and costs less.
  if (pool_.is_full(choices.size()) && !source_.random.one_in(8)) return 1;
  // A large pool is varied already, so measuring rarity no longer pays.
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

bool Breeder::breed(const Operator& move, std::string& out) {
  return breed(move, traces_[parent_], 0, out);
}

bool Breeder::breed(const Operator& move, const Trace& value, std::size_t reach, std::string& out) {
  const Trace& before = traces_[parent_ ^ 1];
  const Trace* donor = move.is(trait::crosses) && before.size() > 0 ? &before : &value;
  if (move.is(trait::small_donor)) {
    if (!value.has(Kind::Select)) return false;
    if (!scratch_.scan(value.root(), pool_.pick_small(source_.random))) return false;
    donor = &scratch_;
  }
  const std::size_t room = std::size_t{4} << source_.random.below(4);
  // Only the parent has been surveyed.
  Parts* const parts = &value == &traces_[parent_] ? &parts_ : nullptr;
  Edit edit{value, *donor, source_.random, buffers_, room, nullptr, parts, &order_};
  edit.reach = reach;
  if (value.size() == 0 || !move.apply(edit) || buffers_.out == value.choices()) return false;
  out.swap(buffers_.out);
  return true;
}

}  // namespace fgen::detail
