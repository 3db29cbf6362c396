#include <fgen/detail/handle.hpp>

#include <algorithm>
#include <optional>

namespace fgen::detail {
namespace {

std::vector<NodePtr> copies_of(Children children) {
  std::vector<NodePtr> copies;
  copies.reserve(children.size());
  for (const NodePtr* child : children) copies.push_back(*child);
  return copies;
}

/// One call of `knot` that is under way. They form a stack.
struct Knot {
  explicit Knot(const TypeTag& its_type) : type(its_type), outer(std::exchange(innermost, this)) {}
  Knot(const Knot&) = delete;
  Knot& operator=(const Knot&) = delete;
  ~Knot() { innermost = outer; }

  static inline thread_local Knot* innermost = nullptr;
  const TypeTag& type;
  Knot* outer;
  /// Null until the type is asked for again.
  std::shared_ptr<RuleSet> rules;
  NodePtr self;
};

}  // namespace

Handle::Handle(NodePtr its_node) noexcept : node(std::move(its_node)) {}
Handle::Handle(const Handle& other) noexcept = default;
Handle::Handle(Handle&& other) noexcept = default;
Handle& Handle::operator=(const Handle& other) noexcept = default;
Handle& Handle::operator=(Handle&& other) noexcept = default;
Handle::~Handle() = default;

Handle new_void(Node* node) { return Handle(adopt(node)); }

Handle new_pure(Node* node) {
  Handle handle(adopt(node));
  init_pure(handle.node);
  return handle;
}

Handle new_sequence(Node* node, Children children) {
  Handle handle(adopt(node));
  init_sequence(handle.node, copies_of(children));
  return handle;
}

Handle new_repeat(Node* node, const NodePtr& element, std::size_t min, std::size_t max) {
  Handle handle(adopt(node));
  init_repeat(handle.node, element, min, max);
  return handle;
}

Handle new_integer(Node* node, std::uint64_t min, std::uint64_t max, bool is_signed) {
  Handle handle(adopt(node));
  init_integer(handle.node, min, max, is_signed);
  return handle;
}

Handle new_float(Node* node, int width, double min, double max, bool non_finite) {
  Handle handle(adopt(node));
  init_float(handle.node, width, min, max, non_finite);
  return handle;
}

Handle new_budget(Node* node, const NodePtr& child, Limits limits, std::shared_ptr<RuleSet> rules) {
  Handle handle(adopt(node));
  node->make_extras().rules = std::move(rules);
  // apply_limits takes a size of no_max to mean a grammar's budget, so a user's must stay below it.
  // No input is long enough to notice the cap.
  limits.size = std::min(limits.size, no_max / 2);
  init_budget(handle.node, child, limits);
  return handle;
}

Handle new_select(MakeNode make, Children children) {
  return select_by_position(make, copies_of(children));
}

Handle knot(const TypeTag& type, MakeNode make, Handle (*build)()) {
  for (Knot* open = Knot::innermost; open != nullptr; open = open->outer) {
    if (&open->type != &type) continue;
    if (!open->rules) {
      open->rules = std::make_shared<RuleSet>();
      open->self = adopt(make());
      open->rules->declare(open->self, std::string(type.name));
    }
    return Handle(open->self);
  }
  Knot building(type);
  Handle body = build();
  if (!building.rules) return body;
  building.rules->define(building.self, body.node);
  building.rules->close();
  return new_budget(make(), building.self, {}, building.rules);
}

void throw_error(const std::string& message) { throw Error(message); }

}  // namespace fgen::detail
