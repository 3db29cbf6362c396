// The random edits. Edit gives their contract, and table.hpp says who uses each.
#pragma once

#include "fgen/edits/stretch.hpp"

namespace fgen::detail {

using EditOperator = bool (*)(Edit&);

// Of spans.

/// The paper's: keeps a prefix and draws the rest from the derivative there.
bool redraw_suffix(Edit& edit);
/// Draws one span again and keeps everything outside it.
bool redraw_span(Edit& edit);
/// Takes another alternative of a select, keeping the children that still fit.
bool change_alternative(Edit& edit);
/// Draws the head of a bind again, keeping all of the tail that still fits.
bool redraw_bind_head(Edit& edit);
/// Replaces a span with one of the donor's, of the same node or one akin.
bool splice(Edit& edit);
/// Replaces a span with a descendant akin to it.
bool hoist(Edit& edit);
/// Puts a span under a new level, or under a copy of the levels above it: `x` becomes `x + 1`.
bool deepen(Edit& edit);
/// Puts a copy of a span in every place that fits under a new level, as in x + x. The copies agree
/// in type, height and size, which predicates often ask of siblings.
bool twin(Edit& edit);
/// Replaces a span with its shortest completion.
bool collapse(Edit& edit);

// Of the elements of a repeat.

bool insert_element(Edit& edit);
/// Replaces the end of an outer container with several fresh elements of full size. On a slow
/// target, a run that tries much that is new is worth more than several small steps.
bool renew_elements(Edit& edit);
/// Inserts a run of the donor's elements.
bool splice_elements(Edit& edit);
bool delete_elements(Edit& edit);
/// Inserts copies of a run of elements.
bool repeat_elements(Edit& edit);
bool swap_elements(Edit& edit);

// Of leaves.

/// Draws a leaf again, or changes it a little.
bool nudge_leaf(Edit& edit);
/// Removes a run of bytes from a string.
bool cut_text(Edit& edit);
/// Copies one leaf to another.
bool copy_leaf(Edit& edit);
/// Hands a leaf's bytes to the engine's mutator.
bool engine_leaf(Edit& edit);
/// Puts one of the target's constants into a leaf.
bool constant_leaf(Edit& edit);

// Of a grammar's texts, by what runs have taught; see language/lore.hpp.

/// Takes an alternative or an optional part that has seldom been tried at that place.
bool aim(Edit& edit);
/// Puts one of the target's words in place of a name, where the target has known such words.
bool change_word(Edit& edit);

// Of a column of numbers: those of a container, the characters of a string, or a field of all the
// nodes of a tree.

/// Sorts them, rising or falling, and may move equal ones apart.
bool sort_numbers(Edit& edit);
/// Sorts a container of records or strings, and may drop the repeats.
bool sort_elements(Edit& edit);
/// Draws them without repeats, from their range or a narrow part of it. When that is used up, it
/// starts again.
bool draw_distinct(Edit& edit);
/// Draws them again, but keeps the outcome of every comparison between two of them. That makes room
/// between neighbours: {0, 1, 1, 0} may become {17, 80, 80, 17}, or with ties parted {9, 52, 77,
/// 30}.
bool spread_numbers(Edit& edit);
/// Adds the same amount to a run of them.
bool shift_numbers(Edit& edit);
/// Swaps two values wherever they occur, as if they were names.
bool rename_numbers(Edit& edit);
/// Reverses or rotates a run of them, or swaps its ends.
bool permute_numbers(Edit& edit);
/// Stores in a field of each node of a tree the height or the size of its subtree.
bool measure_subtrees(Edit& edit);
/// Replaces an element with two that have the same sum.
bool split_number(Edit& edit);

// Of several places at once, for predicates under which no single edit is valid.

/// Changes two integers by the same amount, or swaps them. That keeps a sum, a difference, a
/// parity or a simple checksum.
bool offset_pair(Edit& edit);
/// Inserts an element or deletes some.
bool resize_repeat(Edit& edit);
/// Makes one edit, and then changes a leaf or a span of the result.
bool edit_twice(Edit& edit);
/// Adds or changes a part, and then sorts a field that valid values keep in order.
bool grow_in_order(Edit& edit);

/// Values often store the length, size or height of a part beside it. So after an edit that made
/// `buffers.out` longer, this adds 1 to one integer field in the levels around the change; after
/// one that made it shorter, it subtracts 1. `{2, {a, b, c}}` becomes `{3, {a, b, c}}`.
bool recount(Edit& edit);
template <EditOperator first>
bool recounted(Edit& edit) {
  return first(edit) && recount(edit);
}

// Staging; see staging.hpp.

/// Replaces a span with a part of an earlier valid value. `closeness` is as for Parts::reuse.
template <int closeness>
bool reuse_part(Edit& edit);
/// Replaces a subtree with the donor's whole tree.
bool graft(Edit& edit);
/// Makes a new root, whose subtrees are the input's whole tree and the donor's.
bool join(Edit& edit);

}  // namespace fgen::detail
