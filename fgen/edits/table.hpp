// Every edit, and who uses it; operators.hpp and repairs.hpp say what each does. To add one, write
// its function and give it a row here.
#pragma once

#include <array>

#include "fgen/edits/operators.hpp"
#include "fgen/edits/repairs.hpp"

namespace fgen::detail {

/// What an edit needs, as bits. One whose needs are not all met is never drawn.
namespace need {
enum : unsigned {
  // Of the generator; `features_of` finds these.
  select = 1 << 0,
  repeat = 1 << 1,
  bind = 1 << 2,
  leaf = 1 << 3,
  integer = 1 << 4,
  /// A leaf with too many values to try them all.
  wide_leaf = 1 << 5,
  /// A node that is not a leaf.
  inner = 1 << 6,
  /// A node below one like it, as in a recursion.
  nesting = 1 << 7,
  /// A string or a container whose length may vary.
  length = 1 << 8,
  // Of the run.
  /// A predicate that judges the results.
  predicate = 1 << 9,
  /// `Edit::engine`.
  engine = 1 << 10,
  /// Files that may be edited as plain bytes, and an engine that does so.
  byte_edits = 1 << 11,
  /// An engine that tells what a run compared, and `Edit::constants`.
  feedback = 1 << 12,
  /// Files that are the texts of a grammar. With feedback, there is also `Edit::lore`.
  grammar = 1 << 13,
};
}  // namespace need

/// The needs that a generator meets. What follows a bind is unknown, and so may meet any.
unsigned features_of(const Node& root);

/// What else is known of an edit, as bits.
namespace trait {
enum : unsigned {
  /// `Edit::donor` is another value. Without this, the donor is the input itself.
  crosses = 1 << 0,
  /// The donor is a small valid value.
  small_donor = 1 << 1,
  /// It walks the generator or all the spans, which costs several times as much as copying choices.
  walks = 1 << 2,
  /// It only ever makes a value smaller.
  removes = 1 << 3,
  /// It gives many numbers at once a form that predicates often ask for.
  tidies = 1 << 4,
  /// The mutator never draws it, but does it whenever it is due.
  habit = 1 << 5,
};
}  // namespace trait

/// Whether the sampler uses an edit, and if so, which switch of SamplingOptions turns it off.
/// One for Climbing only serves to mend a rejected value or to grow a valid one.
enum class Ingredient : std::uint8_t { None, Mutation, Staging, Climbing };

struct Operator {
  bool applies(unsigned features) const { return (needs & ~features) == 0; }
  bool is(unsigned a_trait) const { return (traits & a_trait) != 0; }

  std::string_view name;
  /// Null if the mutator or the shrinker does this edit with code of its own.
  EditOperator apply;
  unsigned needs;
  unsigned traits;
  /// Its weight in the mutator's random draw, before anything is learned.
  double mutator;
  Ingredient sampler;
  /// How the shrinker mends a candidate that a predicate has rejected. May be null.
  Repair shrinker = nullptr;
};

inline constexpr auto operator_table = [] {
  using need::bind, need::byte_edits, need::engine, need::inner, need::leaf, need::nesting,
      need::feedback, need::length, need::grammar, need::predicate, need::repeat, need::select,
      need::wide_leaf;
  using trait::crosses, trait::habit, trait::removes, trait::small_donor, trait::tidies,
      trait::walks;
  constexpr unsigned judged = need::integer | predicate;
  constexpr unsigned lore = grammar | feedback;
  constexpr auto no = Ingredient::None, yes = Ingredient::Mutation, stages = Ingredient::Staging;
  constexpr auto climbs = Ingredient::Climbing;
  // An engine offers a second input on only half of its calls, so an edit that crosses is drawn
  // half as often as its weight suggests.
  // clang-format off
  return std::to_array<Operator>({
      // name                function                   needs               traits   mutator, sampler, shrinker
      {"redraw_suffix",      redraw_suffix,             0,                  walks,               3, yes},
      {"redraw_span",        redraw_span,               0,                  0,                  14, yes},
      {"change_alternative", change_alternative,        select,             walks,              12, yes},
      {"redraw_bind_head",   redraw_bind_head,          bind,               walks,               4, yes},
      {"splice",             splice,                    inner,              walks,               5, no},
      {"deepen",             deepen,                    nesting,            walks,               5, yes},
      {"nest",               nest,                      nesting,            0,                   4, no},
      {"twin",               twin,                      nesting,            walks,               2, yes},
      {"hoist",              hoist,                     nesting,            walks | removes,     3, yes},
      {"collapse",           collapse,                  0,                  removes,             2, yes},
      {"insert_element",     insert_element,            repeat,             0,                  10, yes},
      {"renew_elements",     renew_elements,            repeat,             0,                   8, no},
      {"splice_elements",    splice_elements,           repeat,             0,                   2, no},
      {"delete_elements",    delete_elements,           repeat,             removes,             5, yes},
      {"repeat_elements",    repeat_elements,           repeat,             0,                   2, yes},
      {"swap_elements",      swap_elements,             repeat,             0,                   2, yes},
      {"stretch",            stretch,                   length,             0,                   2, climbs},
      {"nudge_leaf",         nudge_leaf,                leaf,               0,                   8, yes},
      {"cut_text",           cut_text,                  wide_leaf | length, removes,             1, no},
      {"copy_leaf",          copy_leaf,                 leaf,               0,                   4, no},
      {"engine_leaf",        engine_leaf,               wide_leaf | engine, 0,                   6, no},
      {"constant_leaf",      constant_leaf,             wide_leaf | feedback, 0,                 5, no},
      {"solve_comparison",   nullptr,                   feedback,           0,                  16, no},
      {"trim",               nullptr,                   feedback,           habit,               0, no},
      {"cross_splice",       splice,                    inner,              crosses | walks,    20, yes},
      {"cross_elements",     splice_elements,           repeat,             crosses,            12, yes},
      {"cross_leaf",         copy_leaf,                 leaf,               crosses,             4, yes},
      {"engine_bytes",       nullptr,                   byte_edits,         0,                  30, no},

      // For the texts of a grammar; see mutators/language/learner.hpp.
      {"try_word",           nullptr,                   lore | wide_leaf,   0,                  30, no},
      {"change_word",        change_word,               lore | wide_leaf,   0,                  15, no},
      {"aim",                aim,                       lore,               0,                  30, no},
      {"judge_runs",         nullptr,                   lore,               habit,               0, no},
      {"fit_names",          nullptr,                   lore,               habit,               0, no},

      // For values that no single edit leaves valid. "recount" also mends a stored length or height.
      {"offset_pair",        offset_pair,               judged,             0,                   3, yes},
      {"recount",            recounted<resize_repeat>,  judged | repeat,    0,                   2, yes},
      {"recount_splice",     recounted<splice>,         judged | inner,     crosses | walks,     2, yes},
      {"edit_twice",         edit_twice,                leaf,               crosses | walks,     0, yes},
      {"shift_ancestors",    nullptr,                   judged,             0,                   0, no, shift_ancestors},
      {"change_one_number",  nullptr,                   judged,             0,                   0, no, change_one_number},

      // For predicates that relate many numbers: order, distinctness, sums, puzzles.
      {"sort_numbers",       sort_numbers,              predicate,          tidies,              1, climbs},
      {"sort_elements",      sort_elements,             predicate | repeat, tidies,              0, climbs},
      {"draw_distinct",      draw_distinct,             predicate,          tidies,              1, climbs},
      {"measure_subtrees",   measure_subtrees,          judged | nesting,   tidies,              1, climbs},
      {"spread_numbers",     spread_numbers,            predicate,          walks,               1, yes},
      {"shift_numbers",      shift_numbers,             predicate,          walks,               1, yes},
      {"rename_numbers",     rename_numbers,            predicate,          walks,               1, yes},
      {"permute_numbers",    permute_numbers,           predicate,          walks,               1, yes},
      {"split_number",       split_number,              judged | repeat,    0,                   1, yes},

      // Staging.
      {"reuse_part",         reuse_part<0>,             inner,              0,                   0, stages},
      {"reuse_sibling",      reuse_part<1>,             inner,              0,                   0, stages},
      {"reuse_cousin",       reuse_part<2>,             inner,              0,                   0, stages},
      {"reuse_in_place",     reuse_part<3>,             inner,              0,                   0, stages},
      {"recount_part",       recounted<reuse_part<1>>,  judged | inner,     0,                   0, stages},
      {"graft",              graft,                     select,             small_donor | walks, 0, stages},
      {"recount_graft",      recounted<graft>,          judged | select,    small_donor | walks, 0, stages},
      {"join",               join,                      nesting | select,   small_donor | walks, 0, stages},

      // The mutator never draws these. It tries them in turn when a predicate has rejected the
      // edits that it drew. For the first, see order_repair.hpp.
      {"restore_order",      grow_in_order,             judged | inner,     crosses | walks,     0, yes},
      {"gradient_search",    nullptr,                   predicate,          0,                   0, no},
      {"fresh_value",        nullptr,                   0,                  0,                   0, no},
      {"give_up",            nullptr,                   0,                  0,                   0, no},
  });
  // clang-format on
}();

/// The size of the table if there is no such row.
constexpr std::size_t operator_index(std::string_view name) {
  std::size_t index = 0;
  while (index < operator_table.size() && operator_table[index].name != name) ++index;
  return index;
}

}  // namespace fgen::detail
