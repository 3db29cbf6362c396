// Shortest completions, and the closing of recursions.
#include "fgen/core/analysis.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {
namespace {

constexpr std::uint64_t largest_min_size = std::uint64_t{1} << 28;

// Open nodes in order of creation, so children come first. They are listed because the graph does
// not lead to all of them: a bind's function may hold one.
thread_local std::vector<std::weak_ptr<Node>> open_nodes;

/// A finite cost saturates below `endless`.
std::uint64_t add_cost(std::uint64_t cost, std::uint64_t more, std::uint64_t times = 1) {
  if (cost >= endless || (more >= endless && times != 0)) return endless;
  const bool fits = high_product(more, times) == 0 && more * times < endless - cost;
  return fits ? cost + more * times : endless - 1;
}

struct Completion {
  std::uint64_t cost = 0;
  std::uint64_t size = 0;
  std::uint64_t weighted_cost = cost;

  void add(const Node& node, std::uint64_t times = 1) {
    cost = add_cost(cost, node.cost, times);
    weighted_cost = add_cost(weighted_cost, node.weighted_cost, times);
    size = std::min(size + node.min_size * times, largest_min_size);
  }
};

/// Sets `weighted_shortest`, and returns the cost of that alternative.
std::uint64_t complete_by_weight(Node& node) {
  node.weighted_shortest = node.shortest;
  if (node.ends_weightless || !node.shuns) return node.parts[node.shortest]->weighted_cost;
  std::uint64_t least = endless;
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    if ((node.weights.empty() || node.weights[i] > 0) && node.parts[i]->weighted_cost < least) {
      least = node.parts[i]->weighted_cost;
      node.weighted_shortest = static_cast<std::uint8_t>(i);
    }
  }
  return least;
}

Completion complete_select(Node& node) {
  node.shortest = 0;
  node.widest = 0;
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    if (node.parts[i]->cost < node.parts[node.shortest]->cost) {
      node.shortest = static_cast<std::uint8_t>(i);
    }
    node.widest = std::max(node.widest, node.parts[i]->min_size);
  }
  node.shortest_label = static_cast<std::uint8_t>(node.labels[node.shortest]);
  Completion completion{1, 1};
  completion.add(*node.parts[node.shortest]);
  completion.weighted_cost = add_cost(1, complete_by_weight(node));
  return completion;
}

Completion shortest_completion(Node& node) {
  Completion completion;
  switch (node.kind) {
    case Kind::Integer:
    case Kind::Float: return {1, node.width};
    case Kind::Bytes:
      return {1, std::min(node.min + (node.min < short_lengths ? 1 : 5), largest_min_size)};
    case Kind::Select: return complete_select(node);
    case Kind::Repeat:
      completion = {node.min + 1, node.min + 1};
      completion.add(*node.parts[0], node.min);
      return completion;
    case Kind::Void: return {endless, 0};
    case Kind::Ref:
      if (node.body == nullptr) return {endless, 0};
      break;
    case Kind::Bind: completion = {bind_cost}; break;
    default: break;
  }
  for (const Node* part : node.parts) completion.add(*part);
  return completion;
}

/// True if anything changed.
bool analyse(Node& node) {
  const auto facts = [&] {
    return std::tuple(node.cost, node.min_size, node.unbounded, node.filtered, node.dynamic,
                      node.steered, node.exemplified, node.shuns, node.weighted_cost);
  };
  const auto before = facts();
  const auto inherit = [&](const Node& child) {
    node.unbounded |= child.unbounded;
    node.filtered |= child.filtered;
    node.dynamic |= child.dynamic;
    node.steered |= child.steered;
    node.exemplified |= child.exemplified;
    node.shuns |= child.shuns;
  };
  for (const NodePtr& child : node.children) inherit(*child);
  if (node.body != nullptr) inherit(*node.body);
  const Completion completion = shortest_completion(node);
  node.cost = completion.cost;
  node.weighted_cost = completion.weighted_cost;
  node.min_size = node.cost < endless ? static_cast<std::uint32_t>(completion.size) : 0;
  return before != facts();
}

/// Lets a select end by an alternative of weight 0 if every other way is endless, or is longer than
/// any draw, as in a full binary tree of 30 levels. True if it did.
bool excuse_weightless(Node& node) {
  if (node.kind != Kind::Select || node.open || !node.shuns || node.ends_weightless ||
      node.weights.empty() || node.weights[node.shortest] > 0) {
    return false;
  }
  node.ends_weightless =
      node.weighted_cost >= endless - 1 || node.weighted_cost % bind_cost > ample_room;
  if (node.ends_weightless) analyse(node);
  return node.ends_weightless;
}

/// A Ref has no parts yet, so it goes by its name.
std::uint64_t fingerprint_of(const Node& node) {
  std::uint64_t hash = mix(mix(static_cast<std::uint64_t>(node.kind), node.min), node.max);
  if (node.kind == Kind::Ref) hash = hash_bytes(node.name, hash);
  if (node.kind == Kind::Select) hash = hash_bytes(node.labels, hash);
  for (const Node* part : node.parts) hash = mix(hash, part->fingerprint);
  return hash;
}

bool waits(const Node& node) {
  if (node.kind == Kind::Ref) return node.body == nullptr || node.body->open;
  return std::any_of(node.children.begin(), node.children.end(),
                     [](const NodePtr& child) { return child->open; });
}

/// Applies a step to every node until it changes none.
template <class Step>
void until_stable(const std::vector<NodePtr>& nodes, Step step) {
  for (bool changed = true; changed;) {
    changed = false;
    for (const NodePtr& node : nodes) changed |= step(*node);
  }
}

/// The graph cannot show where a bind leads, so try it.
bool ends_through_bind(const Node& ref) {
  Random random;
  std::string choices;
  for (int attempt = 0; attempt < 32; ++attempt) {
    choices.clear();
    Writer writer = attempt == 0 ? Writer(choices, std::string_view()) : Writer(choices, &random);
    if (writer.write(ref, Limits().depth, Limits().typical_size) || !writer.ran_away()) return true;
  }
  return false;
}

void require_end(const Node& ref) {
  if (ref.cost < bind_cost || (ref.cost < endless && ends_through_bind(ref))) return;
  throw Error("the recursion " + describe(ref) +
              " cannot end: every way through it recurses again. Add an alternative that does "
              "not, or let a container of it be empty");
}

}  // namespace

void settle(const NodePtr& node) {
  analyse(*node);
  node->fingerprint = fingerprint_of(*node);
  node->open = waits(*node);
  excuse_weightless(*node);
  if (node->open) {
    open_nodes.push_back(node);
  } else if (node->min_size >= largest_min_size) {
    throw Error("the smallest value of " + describe(*node) +
                " needs over 256 MiB of choices. Lower its minimum size");
  }
}

RuleSet::~RuleSet() {
  for (const NodePtr& ref : refs_) {
    ref->kind = Kind::Void;
    ref->body = nullptr;
    ref->parts.clear();
  }
}

void RuleSet::declare(const NodePtr& ref, std::string name) {
  ref->kind = Kind::Ref;
  ref->name = std::move(name);
  ref->unbounded = true;
  settle(ref);
  refs_.push_back(ref);
}

void RuleSet::define(const NodePtr& ref, NodePtr body) {
  if (std::find(refs_.begin(), refs_.end(), ref) == refs_.end()) {
    throw Error("define: " + describe(*ref) + " was not declared by these rules");
  }
  if (ref->body != nullptr) throw Error("the rule " + describe(*ref) + " is defined twice");
  ref->body = body.get();
  ref->parts = {body->shape};
  ref->null_label = body->null_label;
  bodies_.push_back(std::move(body));
}

void RuleSet::close() {
  for (const NodePtr& ref : refs_) {
    if (ref->body == nullptr) {
      throw Error("the rule " + describe(*ref) + " is declared but never defined");
    }
  }
  std::vector<NodePtr> nodes;
  for (const std::weak_ptr<Node>& weak : std::exchange(open_nodes, {})) {
    if (NodePtr node = weak.lock()) nodes.push_back(std::move(node));
  }
  until_stable(nodes, analyse);

  // What leads to an enclosing recursion stays open until that closes too.
  for (const NodePtr& node : nodes) node->open = false;
  until_stable(nodes, [](Node& node) { return !node.open && (node.open = waits(node)); });
  for (const NodePtr& node : nodes) {
    if (node->open) open_nodes.push_back(node);
    if (excuse_weightless(*node)) until_stable(nodes, analyse);
  }
  for (const NodePtr& node : nodes) {
    // A bind may lead to an open rule that the graph does not show.
    const bool knowable = node->cost >= endless || open_nodes.empty();
    if (node->kind == Kind::Ref && !node->open && knowable) require_end(*node);
  }
}

void throw_unbound(const Node& ref) {
  throw Error("the recursion " + describe(ref) +
              " is used outside its definition. Use the generator that recursive() or finish() "
              "returns");
}

std::vector<const Node*> shapes_below(const Node& root) {
  std::vector<const Node*> shapes = {root.shape};
  std::unordered_set<const Node*> seen = {root.shape};
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (const Node* part : shapes[i]->parts) {
      if (seen.insert(part).second) shapes.push_back(part);
    }
  }
  return shapes;
}

}  // namespace fgen::detail
