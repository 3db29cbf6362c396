// Bugs that only a large valid input shows.
#include <algorithm>

#include "bugs.hpp"
#include "workloads.hpp"

namespace bugs::hard {
namespace {

/// Needs a red-black tree of seven levels, which has at least 22 nodes.
Bug path_is_too_short("hard_rbt/path_is_too_short");
/// Needs a well-typed call with eight arguments, of which the last two differ in type.
Bug spills_in_reverse("hard_stlc/spills_in_reverse");
/// Needs a search tree of 64 nodes.
Bug size_wraps("hard_bst/size_wraps");

/// Looks a key up as a cursor would, which keeps the path in an array of fixed size.
bool cursor_finds(const Tree& tree, int key) {
  const int slots = path_is_too_short ? 6 : tall_tree_depth;
  const Node* at = tree.get();
  for (int used = 0; at != nullptr && used < slots; ++used) {
    if (key == at->entry.key) return true;
    at = (key < at->entry.key ? at->left : at->right).get();
  }
  return false;
}

/// Gathers the arguments of each call, as a compiler does, and applies the callee to them again.
TermPtr with_calls_rebuilt(const TermPtr& term) {
  using Kind = lambda::Term::Kind;
  constexpr std::size_t registers = 6;
  if (term->kind == Kind::Lambda)
    return lambda::function(term->type, with_calls_rebuilt(term->left));
  if (term->kind != Kind::Apply) return term;
  std::vector<TermPtr> arguments;
  TermPtr call = term;
  for (; call->kind == Kind::Apply; call = call->left)
    arguments.insert(arguments.begin(), with_calls_rebuilt(call->right));
  if (spills_in_reverse && arguments.size() > registers)
    std::reverse(arguments.begin() + registers, arguments.end());
  call = with_calls_rebuilt(call);
  for (const TermPtr& argument : arguments) call = lambda::apply(call, argument);
  return call;
}

/// The size as a node would store it, in a bit field.
std::size_t stored_size(const Tree& tree) {
  if (!tree) return 0;
  return (stored_size(tree->left) + 1 + stored_size(tree->right)) & (size_wraps ? 0x3FU : 0xFFU);
}

}  // namespace
}  // namespace bugs::hard

bool bugs::holds(const TallTree& input) {
  const Model model = model_of(input.tree);
  return hard::stored_size(input.tree) == model.size() &&
         std::all_of(model.begin(), model.end(),
                     [&](const Entry& entry) { return hard::cursor_finds(input.tree, entry.key); });
}

bool bugs::holds(const DeepTerm& input) {
  return is_well_typed(hard::with_calls_rebuilt(input.term));
}
