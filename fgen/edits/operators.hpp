// The edits that the mutator and the sampler make. Edit gives their contract.
#pragma once

#include "fgen/edits/edit.hpp"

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
/// Puts a span under a new level, or under a copy of the levels above it.
bool deepen(Edit& edit);
/// Repeats the levels between a span and an ancestor many times: `(x)` becomes `((((x))))`.
bool nest(Edit& edit);
/// Puts a copy of a span in every place that fits under a new level, as in x + x. The copies agree
/// in type, height and size, which predicates often ask of siblings.
bool twin(Edit& edit);
/// Replaces a span with its shortest completion.
bool collapse(Edit& edit);

// Of the elements of a repeat.

bool insert_element(Edit& edit);
/// Inserts a run of the donor's elements.
bool splice_elements(Edit& edit);
bool delete_elements(Edit& edit);
/// Inserts copies of a run of elements.
bool repeat_elements(Edit& edit);
bool swap_elements(Edit& edit);

// Of leaves.

/// Draws a leaf again, or changes it a little.
bool nudge_leaf(Edit& edit);
/// Copies one leaf to another.
bool copy_leaf(Edit& edit);
/// Hands a leaf's bytes to the engine's mutator.
bool engine_leaf(Edit& edit);
/// Puts a word of the engine's dictionary, or an operand of a traced comparison, into a leaf.
bool engine_word(Edit& edit);

}  // namespace fgen::detail
