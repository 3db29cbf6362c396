// When each pass runs.
#include "fgen/shrink/passes.hpp"

namespace fgen::detail {
namespace {

/// The passes of a stage take turns at each span, so that nothing is polished and then deleted.
using Stage = std::vector<ShrinkPass>;

/// All stages of a tier run in every round. A tier runs only when those before it are stuck.
struct Tier {
  std::vector<Stage> stages;
  bool repairing = false;
  void (*sweeps)(Shrinker&, std::span<const ShrinkPass>) = sweep;
};

/// Parents first, but later siblings before earlier ones: a use must go before its declaration can.
void sweep_backward(Shrinker& shrinker, std::span<const ShrinkPass> passes) {
  for (std::vector<SpanIndex> pending{0}; !pending.empty();) {
    const SpanIndex span = pending.back();
    pending.pop_back();
    for (const ShrinkPass pass : passes) {
      if (span < shrinker.best()->size()) pass(shrinker, span);
    }
    if (span >= shrinker.best()->size()) continue;
    const std::vector<SpanIndex> children = children_of(*shrinker.best(), span);
    pending.insert(pending.end(), children.begin(), children.end());
  }
}

void clear_token(Shrinker& shrinker, SpanIndex span) {
  const Snapshot trace = shrinker.best();
  if (is_kind(*trace, span, Kind::Bytes)) shrinker.attempt(*trace, set_text(*trace, span, {}));
}

/// For a real file. Each run may start a program, so no pass polishes what is already as short.
const std::vector<Tier>& tiers_for_text() {
  static const std::vector<Tier> all = {
      {.stages = {{complete_shortest, cut_list, hoist_child, unwrap_element},
                  {delete_ends},
                  {shorten_names},
                  {lighten_alternative, clear_token},
                  {merge_names}},
       .sweeps = sweep_backward}};
  return all;
}

const std::vector<Tier>& tiers() {
  static const std::vector<Tier> all = {
      {{{complete_shortest, delete_runs, delete_counted, hoist_child},
        {merge_siblings},
        {zero_integers, lower_alternative, lower_equal_integers, lower_integer, lower_float,
         lower_equal_strings, lower_characters},
        {sort_siblings},
        {move_value, lower_integer_pairs, lower_proportional_integers}}},
      {{{delete_renumbering, hoist_descendant, edit_symmetrically, delete_groups,
         lower_equal_spans},
        {delete_ends, unwrap_element, shorten_names, merge_names}}},
      {{{complete_shortest, delete_runs, hoist_child, lower_alternative, lower_integer}}, true},
      {{{lower_integer_in_strides, lower_tied_integers}}},
      {{{rebuild}}},
  };
  return all;
}

bool improves(Shrinker& shrinker, const Tier& tier) {
  if (tier.repairing && !shrinker.filtered()) return false;
  const std::size_t before = shrinker.improvements();
  shrinker.repairing = tier.repairing;
  for (const Stage& stage : tier.stages) tier.sweeps(shrinker, stage);
  return shrinker.improvements() > before;
}

}  // namespace

void sweep(Shrinker& shrinker, std::span<const ShrinkPass> passes) {
  for (SpanIndex span = 0; span < shrinker.best()->size(); ++span) {
    for (const ShrinkPass pass : passes) {
      if (span < shrinker.best()->size()) pass(shrinker, span);
    }
  }
}

ShrinkResult shrink_choices(const NodePtr& root, std::string_view start, const ShrinkTask& task) {
  Shrinker shrinker(root, start, task);
  bool finished = true;
  try {
    const std::vector<Tier>& all = task.weight ? tiers_for_text() : tiers();
    for (std::size_t tier = 0; tier < all.size();) {
      tier = improves(shrinker, all[tier]) ? 0 : tier + 1;
    }
  } catch (const Shrinker::OutOfBudget&) {
    finished = false;
  }
  return {std::string(shrinker.best()->choices()), shrinker.evaluations(), finished};
}

}  // namespace fgen::detail
