// The smart constructors.
#include <fgen/detail/node.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include <fgen/containers.hpp>
#include <fgen/print.hpp>
#include "fgen/core/analysis.hpp"
#include "fgen/core/weightless.hpp"

namespace fgen::detail {
namespace {

[[noreturn]] void refuse(const Node& node, const std::string& problem) {
  throw Error(describe(node) + ": " + problem);
}

[[noreturn]] void refuse_range(const Node& node, const std::string& min, const std::string& max) {
  refuse(node, "the range from " + min + " to " + max +
                   " is empty. Both ends are included, and the minimum comes first");
}

void set_lengths(Node& node, std::size_t min, std::size_t max, double usual_extra) {
  if (min > max) refuse_range(node, std::to_string(min), std::to_string(max));
  if (min >= no_max) refuse(node, "the minimum size " + std::to_string(min) + " is too large");
  node.min = min;
  node.max = std::min(max, no_max);
  const auto room = static_cast<double>(node.max - node.min);
  const double mean = node.max == no_max
                          ? usual_extra
                          : std::min({room / 2, usual_extra + room / 16, 4 * usual_extra});
  node.more = mean / (mean + 1);
}

void init_wrapper(const NodePtr& node, Kind kind, NodePtr child) {
  node->parts = {child->shape};
  node->children = {std::move(child)};
  node->kind = node->children[0]->kind == Kind::Void ? Kind::Void : kind;
  if (node->kind != Kind::Void) settle(node);
}

void check_weights(const Node& node, std::size_t alternatives, const std::vector<double>& weights) {
  if (weights.size() != alternatives) {
    refuse(node, std::to_string(weights.size()) + " weights were given for " +
                     std::to_string(alternatives) + " alternatives");
  }
  if (!std::all_of(weights.begin(), weights.end(),
                   [](double weight) { return weight >= 0 && std::isfinite(weight); })) {
    refuse(node, "a weight must be a finite number, 0 or more");
  }
}

}  // namespace

NodePtr adopt(Node* node) { return NodePtr(node); }

Node::Node() = default;
Node::~Node() = default;
bool Node::accepts(Reader& /*reader*/) const { return true; }
NodePtr Node::continuation(std::string_view /*head*/) const { return nullptr; }
void Node::weigh(const Node& /*at*/, std::string_view /*history*/,
                 std::span<WeightedChoice> /*next*/) const {}
void Node::lean(Preceding /*preceding*/, std::span<WeightedChoice> /*next*/) const {}
std::string Node::draw_leaning(Preceding /*preceding*/, Random& /*random*/) const { return {}; }
bool Node::draw_text(Random& /*random*/, std::string& /*text*/) const { return false; }
std::unique_ptr<Keys> Node::keys() const { return nullptr; }
std::size_t Node::plan(Random& /*random*/, std::size_t /*room*/,
                       std::span<Planned> /*planned*/) const {
  return 0;
}
std::string Node::rendered(std::string_view /*choices*/) const { return {}; }
bool Node::parsed(std::string_view /*text*/, std::string& /*choices*/) const { return false; }

NodeExtras& Node::make_extras() {
  if (!extras) extras = std::make_unique<NodeExtras>();
  return *extras;
}

void init_pure(const NodePtr& node) {
  node->kind = Kind::Pure;
  settle(node);
}

void init_sequence(const NodePtr& node, std::vector<NodePtr> children) {
  node->children = std::move(children);
  for (const NodePtr& child : node->children) {
    if (child->kind == Kind::Void) return;
    if (child->kind != Kind::Pure) node->parts.push_back(child->shape);
  }
  node->kind = node->parts.empty() ? Kind::Pure : Kind::Sequence;
  if (node->parts.size() == 1) node->shape = node->parts[0];
  settle(node);
}

void init_select(const NodePtr& node, std::vector<NodePtr> children, std::string labels,
                 std::vector<double> weights) {
  node->kind = Kind::Select;
  if (children.size() > max_alternatives) {
    refuse(*node, "more than 255 alternatives have labels. Nest selects, or use one_of");
  }
  if (!weights.empty()) check_weights(*node, children.size(), weights);
  node->parts.reserve(children.size());
  node->children.reserve(children.size());
  node->labelled = !labels.empty();
  node->by_label.assign(256, no_alternative);
  for (std::size_t i = 0; i < children.size(); ++i) {
    const char label = node->labelled ? labels[i] : positional_label(i);
    if (node->labelled && labels.find(label) != i) {
      refuse(*node, "the label " + show(label) + " is used twice, among " + fgen::quoted(labels) +
                        ". Give each alternative its own");
    }
    if (children[i]->kind == Kind::Void) continue;
    node->by_label[static_cast<std::uint8_t>(label)] =
        static_cast<std::uint8_t>(node->parts.size());
    if (node->plain && children[i]->gives_null) node->null_label = static_cast<std::uint8_t>(label);
    node->labels += label;
    if (!weights.empty()) node->weights.push_back(weights[i]);
    node->parts.push_back(children[i]->shape);
    node->children.push_back(std::move(children[i]));
  }
  if (node->parts.empty()) refuse(*node, "it has no alternative that gives a value");
  if (!weights.empty()) {
    const auto [least, most] = std::minmax_element(node->weights.begin(), node->weights.end());
    node->shuns = *least == 0 && *most > 0;
    if (node->shuns) note_weightless_alternative();
    if (*least == *most) node->weights.clear();
  }
  settle(node);
}

Handle select_by_position(MakeNode make, std::vector<NodePtr> children,
                          std::vector<double> weights) {
  NodePtr node = adopt(make());
  // The last label is kept for the overflow, so that growing a list never moves an alternative.
  constexpr std::size_t direct = max_alternatives - 1;
  if (children.size() > direct) {
    if (weights.empty()) weights.assign(children.size(), 1);
    check_weights(*node, children.size(), weights);
    // Each select of the chain replaces its alternatives in the list, from the last to the first.
    // A recursive call on a copy of the rest would take gigabytes for the words of a dictionary.
    for (std::size_t first = (children.size() - 1) / direct * direct; first > 0; first -= direct) {
      const auto at = static_cast<std::ptrdiff_t>(first);
      const NodePtr rest = adopt(make());
      if (std::any_of(children.begin() + at, children.end(),
                      [](const NodePtr& child) { return child->kind != Kind::Void; })) {
        init_select(rest, {children.begin() + at, children.end()}, {},
                    {weights.begin() + at, weights.end()});
      }
      children[first] = rest;
      weights[first] = std::accumulate(weights.begin() + at, weights.end(), 0.0);
      children.resize(first + 1);
      weights.resize(first + 1);
    }
  }
  init_select(node, std::move(children), {}, std::move(weights));
  return Handle(node);
}

char positional_label(std::size_t position) {
  static const std::string labels = [] {
    std::string all = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (int i = 0; i < 256; ++i) {
      const auto label = static_cast<char>('!' + i);
      if (all.find(label) == std::string::npos) all += label;
    }
    return all;
  }();
  return labels[position];
}

void init_repeat(const NodePtr& node, NodePtr element, std::size_t min, std::size_t max) {
  node->kind = Kind::Repeat;
  set_lengths(*node, min, max, 4);
  if (element->kind == Kind::Void && min == 0) {
    // Only the empty container remains, so the element is never read.
    node->max = 0;
    element = std::make_shared<Node>();
    init_pure(element);
  }
  init_wrapper(node, Kind::Repeat, std::move(element));
}

void require_distinct(const Node& keys, std::size_t min) {
  const Node& shape = *keys.shape;
  if (shape.kind == Kind::Integer && min > 0 && min - 1 > shape.max - shape.min) {
    throw Error("a set or map of at least " + std::to_string(min) + " needs that many keys, but " +
                describe(keys) + " has " + std::to_string(shape.max - shape.min + 1));
  }
}

void init_integer(const NodePtr& node, std::uint64_t min, std::uint64_t max, bool is_signed) {
  node->kind = Kind::Integer;
  const auto signed_min = static_cast<std::int64_t>(min);
  const auto signed_max = static_cast<std::int64_t>(max);
  if (is_signed && signed_min > signed_max) {
    refuse_range(*node, std::to_string(signed_min), std::to_string(signed_max));
  }
  if (!is_signed && min > max) refuse_range(*node, std::to_string(min), std::to_string(max));
  node->min = min;
  node->max = max;
  node->is_signed = is_signed;
  const auto bits = static_cast<unsigned>(std::bit_width(max - min));
  node->width = static_cast<std::uint8_t>(std::bit_ceil((bits + 7) / 8));
  node->stored_min = min + (node->width == 1 ? digit_bias : 0);
  node->stored_mask = ~std::uint64_t{0} >> (64 - 8 * node->width);
  settle(node);
}

void init_float(const NodePtr& node, int width, double min, double max, bool non_finite) {
  node->kind = Kind::Float;
  if (!(min <= max)) refuse_range(*node, float_text(min), float_text(max));
  node->width = static_cast<std::uint8_t>(width);
  node->min = std::bit_cast<std::uint64_t>(min);
  node->max = std::bit_cast<std::uint64_t>(max);
  node->non_finite = non_finite;
  settle(node);
}

void init_bytes(const NodePtr& node, Alphabet alphabet, std::size_t min, std::size_t max) {
  node->kind = Kind::Bytes;
  node->alphabet = alphabet;
  set_lengths(*node, min, max, 6);
  settle(node);
}

void init_bind(const NodePtr& node, NodePtr head) {
  node->unbounded = node->filtered = node->dynamic = true;
  init_wrapper(node, Kind::Bind, std::move(head));
}

void init_budget(const NodePtr& node, NodePtr child, const Limits& limits) {
  if (limits.depth < 0 || limits.depth > Limits::max_depth) {
    refuse(*child, "the depth limit " + std::to_string(limits.depth) + " is not between 0 and " +
                       std::to_string(Limits::max_depth));
  }
  const std::size_t size = std::min(limits.size, no_max);
  node->make_extras().limits = {limits.depth, size, std::min(limits.typical_size, size)};
  if (child->kind == Kind::Pure) {
    init_sequence(node, {std::move(child)});
  } else {
    init_wrapper(node, Kind::Budget, std::move(child));
  }
}

void init_steer(const NodePtr& node, NodePtr child) {
  node->steered = true;
  init_wrapper(node, Kind::Steer, std::move(child));
}

std::string describe(const Node& node) {
  if (!node.name.empty()) return "'" + node.name + "'";
  const auto noun = [&] {
    switch (node.kind) {
      case Kind::Integer:
      case Kind::Float: return "in_range";
      case Kind::Bytes: return "string";
      case Kind::Select: return "select";
      case Kind::Repeat: return "container";
      case Kind::Sequence: return "map";
      case Kind::Pure: return "pure";
      case Kind::Bind: return "bind";
      default: return "generator";
    }
  };
  std::string text = std::string("the ") + noun();
  if (node.type != nullptr) text.append(" of ").append(node.type->name);
  return text;
}

}  // namespace fgen::detail
