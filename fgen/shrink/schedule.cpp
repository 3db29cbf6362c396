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
};

const std::vector<Tier>& tiers() {
  static const std::vector<Tier> all = {
      {{{complete_shortest, delete_runs, delete_counted, hoist_child},
        {merge_siblings},
        {zero_integers, lower_alternative, lower_equal_integers, lower_integer, lower_float,
         lower_equal_strings, lower_characters},
        {sort_siblings},
        {move_value, lower_integer_pairs, lower_proportional_integers}}},
      {{{delete_renumbering, hoist_descendant, edit_symmetrically, delete_groups,
         lower_equal_spans}}},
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
  for (const Stage& stage : tier.stages) sweep(shrinker, stage);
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
    for (std::size_t tier = 0; tier < tiers().size();) {
      tier = improves(shrinker, tiers()[tier]) ? 0 : tier + 1;
    }
  } catch (const Shrinker::OutOfBudget&) {
    finished = false;
  }
  return {std::string(shrinker.best()->choices()), shrinker.evaluations(), finished};
}

}  // namespace fgen::detail
