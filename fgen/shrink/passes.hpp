// The shrink passes. Each works at one span of the best trace, and ignores a span of another kind.
// schedule.cpp says when each runs.
#pragma once

#include "fgen/shrink/shrinker.hpp"

namespace fgen::detail {

using ShrinkPass = void (*)(Shrinker&, SpanIndex);

// Of spans.

/// Replaces a span by its shortest completion.
void complete_shortest(Shrinker& shrinker, SpanIndex span);
/// Replaces a span by one of its nearest descendants of the same kind, or one far down a chain.
void hoist_child(Shrinker& shrinker, SpanIndex span);
/// Replaces a span by a descendant at any depth.
void hoist_descendant(Shrinker& shrinker, SpanIndex span);
/// Takes another alternative of a select, with the children that fit or with the shortest ones.
void lower_alternative(Shrinker& shrinker, SpanIndex span);
/// The same for a text: tries only the two alternatives that give the lowest ShrinkTask::weight.
void lighten_alternative(Shrinker& shrinker, SpanIndex span);
/// Changes all equal spans of a select in the same way, as renaming a variable needs.
void lower_equal_spans(Shrinker& shrinker, SpanIndex span);

// Of the elements of a repeat, and the characters of a string.

/// Deletes runs, as long as it can make them.
void delete_runs(Shrinker& shrinker, SpanIndex span);
/// Deletes runs, and lowers by as much a number that may be their count or an index.
void delete_counted(Shrinker& shrinker, SpanIndex span);
/// Deletes one element, and lowers the numbers that may be indices of later ones.
void delete_renumbering(Shrinker& shrinker, SpanIndex span);
/// Deletes what can only go together: short runs, and pairs such as a push and its pop.
void delete_groups(Shrinker& shrinker, SpanIndex span);
/// Makes one edit at all the places that match, as in a palindrome or in two equal containers.
void edit_symmetrically(Shrinker& shrinker, SpanIndex span);

// Of the lists of a grammar.

/// Bisects for the last element that is needed, which is mostly where a program fails, and tries
/// that alone. Then goes on as `delete_runs`.
void cut_list(Shrinker& shrinker, SpanIndex span);
/// Deletes the element that stands outside its repeat, as the first `x` of `x (',' x)*` does.
void delete_ends(Shrinker& shrinker, SpanIndex span);
/// The deletions that `delete_ends` tries among the children of the span.
std::vector<Changes> end_removals(const Trace& trace, SpanIndex span);
/// Replaces an element by those of a list within it, as a loop by the statements of its body.
void unwrap_element(Shrinker& shrinker, SpanIndex span);

// Of the names in a grammar's text, at the span that holds all of that text.

/// Gives each name, wherever it stands, a letter that the text does not use.
void shorten_names(Shrinker& shrinker, SpanIndex span);
/// Replaces one name by another everywhere, with or without the element in which it first stands.
/// That frees a declaration to be deleted.
void merge_names(Shrinker& shrinker, SpanIndex span);

// Of siblings.

/// Puts elements, or like parts of one node, in order.
void sort_siblings(Shrinker& shrinker, SpanIndex span);
/// Moves the contents of a container or string into the next of its kind.
void merge_siblings(Shrinker& shrinker, SpanIndex span);

// Of leaves.

/// From the root: makes whole runs of integers their simplest at once.
void zero_integers(Shrinker& shrinker, SpanIndex span);
void lower_integer(Shrinker& shrinker, SpanIndex span);
/// For failures that are not monotone, such as those of a remainder or a bit mask.
void lower_integer_in_strides(Shrinker& shrinker, SpanIndex span);
/// Lowers equal, or large and nearly equal, integers by the same amount.
void lower_equal_integers(Shrinker& shrinker, SpanIndex span);
/// Lowers two integers by the same amount.
void lower_integer_pairs(Shrinker& shrinker, SpanIndex span);
/// Lowers two or more integers in proportion, which keeps a relation such as b == 3 * a + 1.
void lower_proportional_integers(Shrinker& shrinker, SpanIndex span);
/// Lowers an integer and makes up for it in a later one, keeping their product, their xor, or
/// b - k * a for a small k.
void lower_tied_integers(Shrinker& shrinker, SpanIndex span);
/// Moves value from an integer to a later one, keeping their sum.
void move_value(Shrinker& shrinker, SpanIndex span);
/// Lowers a float, together with those equal to it and then alone.
void lower_float(Shrinker& shrinker, SpanIndex span);
/// Lowers the characters of a string: runs of them, equal ones together, and each alone.
void lower_characters(Shrinker& shrinker, SpanIndex span);
/// Shortens and lowers equal strings together.
void lower_equal_strings(Shrinker& shrinker, SpanIndex span);

// Searches.

/// From the root: lists small values in order of size, for a minimum that no edit leads to.
void rebuild(Shrinker& shrinker, SpanIndex span);

/// Runs the passes at every span, parents first.
void sweep(Shrinker& shrinker, std::span<const ShrinkPass> passes);

}  // namespace fgen::detail
