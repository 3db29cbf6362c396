#pragma once

#include <array>

#include "fgen/edits/operators.hpp"

namespace fgen::detail {

enum class Use : std::uint8_t {
  /// An edit of the input alone.
  Edit,
  /// An edit that only ever removes.
  Shrink,
  /// An edit whose donor is another input.
  Cross,
  /// The engine's own mutation of a file of real bytes.
  Bytes,
  /// Not drawn: used when others fail.
  Rescue,
};

struct Operator {
  std::string_view name;
  EditOperator apply;
  Use use;
  /// How often it is drawn before anything is learned.
  double weight;
};

// An engine offers another input on half of its calls, so a Cross weight counts for half.
inline constexpr std::array operator_table = {
    Operator{"redraw_suffix", redraw_suffix, Use::Edit, 3},
    Operator{"redraw_span", redraw_span, Use::Edit, 14},
    Operator{"change_alternative", change_alternative, Use::Edit, 12},
    Operator{"redraw_bind_head", redraw_bind_head, Use::Edit, 4},
    Operator{"splice", splice, Use::Edit, 5},
    Operator{"deepen", deepen, Use::Edit, 5},
    Operator{"nest", nest, Use::Edit, 1},
    Operator{"twin", twin, Use::Edit, 2},
    Operator{"hoist", hoist, Use::Shrink, 3},
    Operator{"collapse", collapse, Use::Shrink, 2},
    Operator{"insert_element", insert_element, Use::Edit, 10},
    Operator{"splice_elements", splice_elements, Use::Edit, 2},
    Operator{"delete_elements", delete_elements, Use::Shrink, 5},
    Operator{"repeat_elements", repeat_elements, Use::Edit, 2},
    Operator{"swap_elements", swap_elements, Use::Edit, 2},
    Operator{"nudge_leaf", nudge_leaf, Use::Edit, 8},
    Operator{"copy_leaf", copy_leaf, Use::Edit, 4},
    Operator{"engine_leaf", engine_leaf, Use::Edit, 6},
    Operator{"engine_word", engine_word, Use::Edit, 5},
    Operator{"cross_splice", splice, Use::Cross, 20},
    Operator{"cross_elements", splice_elements, Use::Cross, 12},
    Operator{"cross_leaf", copy_leaf, Use::Cross, 4},
    Operator{"engine_bytes", nullptr, Use::Bytes, 30},
    Operator{"restore_order", nullptr, Use::Rescue, 0},
    Operator{"gradient_search", nullptr, Use::Rescue, 0},
    Operator{"fresh_value", nullptr, Use::Rescue, 0},
};

constexpr std::size_t operator_index(std::string_view name) {
  std::size_t index = 0;
  while (index < operator_table.size() && operator_table[index].name != name) ++index;
  return index;
}

}  // namespace fgen::detail
