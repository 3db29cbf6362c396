// Alternatives of weight 0. They are read from stored choices, but fgen brings in no new one.
#pragma once

#include <fgen/detail/reader.hpp>

namespace fgen::detail {

/// Whether a select's alternative weighs 0, and the select can end without it.
inline bool is_shunned(const Node& select, std::size_t index) {
  return !select.weights.empty() && select.weights[index] == 0 &&
         !(select.ends_weightless && index == select.shortest);
}

/// The same for a choice of any node.
inline bool is_shunned(const Node& node, std::string_view choice) {
  return node.kind == Kind::Select &&
         is_shunned(node, node.by_label[static_cast<std::uint8_t>(choice[0])]);
}

/// The alternative that completes a select with no search. It passes over one of weight 0 unless
/// the depth forbids that, or the way round leads through a bind, and so may never end.
std::size_t sure_completion(const Node& select, int depth);

/// Called when a select with an alternative of weight 0 is built.
void note_weightless_alternative();

/// Tells edits that keep the shunned alternatives of their input from those that add any.
class WeightlessCheck {
 public:
  /// Allows the shunned alternatives that these choices take, up to a choice that needs repair.
  void allow(const Node& root, std::string_view choices);
  void allow_only(const Node& root, std::string_view choices) {
    allowed_.clear();
    allow(root, choices);
  }
  /// Whether well-formed choices take each shunned alternative at most as often as was allowed.
  bool passes(const Node& root, std::string_view choices);

 private:
  void find(const Node& root, std::string_view choices);

  /// Sorted hashes of alternatives.
  std::vector<std::uint64_t> allowed_;
  std::vector<std::uint64_t> found_;
  std::string unused_;
};

}  // namespace fgen::detail
