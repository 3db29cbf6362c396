// What a Gen holds, and the constructors that return one.
//
// All of this is compiled into the library. Inline, the counting of references and the vectors of
// children would be compiled again for each type of value, under the user's sanitizers.
#pragma once

#include <initializer_list>

#include <fgen/detail/node.hpp>

namespace fgen::detail {

struct Handle {
  explicit Handle(NodePtr its_node) noexcept;
  Handle(const Handle& other) noexcept;
  Handle(Handle&& other) noexcept;
  Handle& operator=(const Handle& other) noexcept;
  Handle& operator=(Handle&& other) noexcept;
  ~Handle();

  NodePtr node;
};

using MakeNode = Node* (*)();
template <class N>
FGEN_COLD Node* make_new() {
  return new N;
}

using Children = std::initializer_list<const NodePtr*>;

// Each takes over a new node, and calls the init_ function of the same name on it.

Handle new_void(Node* node);
Handle new_pure(Node* node);
Handle new_sequence(Node* node, Children children);
Handle new_repeat(Node* node, const NodePtr& element, std::size_t min, std::size_t max);
Handle new_integer(Node* node, std::uint64_t min, std::uint64_t max, bool is_signed);
Handle new_float(Node* node, int width, double min, double max, bool non_finite);
/// `rules`, which may be null, live as long as the node.
Handle new_budget(Node* node, const NodePtr& child, Limits limits, std::shared_ptr<RuleSet> rules);

/// A select whose labels are positions. A select holds only 255 alternatives, so with more than 254
/// children, the last label leads to another select of the rest.
Handle select_by_position(MakeNode make, std::vector<NodePtr> children,
                          std::vector<double> weights = {});
Handle new_select(MakeNode make, Children children);

/// Calls `build`, which may itself ask for the generator of this type, as it does for a tree that
/// holds a vector of trees. That inner call gets a reference to the one being built, so that
/// building ends. `make` gives a PassNode of the type.
Handle knot(const TypeTag& type, MakeNode make, Handle (*build)());

/// For headers, which must compile with -fno-exceptions.
[[noreturn]] void throw_error(const std::string& message);

}  // namespace fgen::detail
