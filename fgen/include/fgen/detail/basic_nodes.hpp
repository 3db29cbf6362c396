// The typed nodes of numbers, recursion, limits and external distributions.
#pragma once

#include <bit>

#include <fgen/gen.hpp>

namespace fgen::detail {

template <class T>
concept Real = std::same_as<T, float> || std::same_as<T, double>;

template <class T>
struct IntegerNode final : Typed<T> {
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    return static_cast<T>(reader.integer(*this));
  }
  bool write(const T& value, Inverter& inverter) const override {
    return inverter.integer(*this, static_cast<std::uint64_t>(value));
  }
};

template <class T>
struct FloatNode final : Typed<T> {
  using Bits = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    return std::bit_cast<T>(static_cast<Bits>(reader.float_bits(*this)));
  }
  bool write(const T& value, Inverter& inverter) const override {
    return inverter.float_bits(*this, std::bit_cast<Bits>(value));
  }
};

template <Real T>
Gen<T> floats(T min, T max, bool non_finite) {
  const NodePtr node = detail::make_node<FloatNode<T>>();
  init_float(node, sizeof(T), min, max, non_finite);
  return Gen<T>(node);
}

/// A use of a rule of `Rules` or `recursive`. It reads the rule's body one level deeper.
template <class T>
struct RefNode final : Typed<T> {
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    const Level level(reader);
    const Typed<T>& rule = target();
    return rule.plain ? read_select<T>(rule, reader) : rule.read(reader);
  }
  bool write(const T& value, Inverter& inverter) const override {
    if (inverter.depth >= Limits::max_depth) return false;
    const Node* outer = std::exchange(inverter.within, this);
    ++inverter.depth;
    const bool written = target().write(value, inverter);
    --inverter.depth;
    inverter.within = outer;
    return written;
  }
  const Typed<T>& target() const {
    if (this->body == nullptr) [[unlikely]]
      throw_unbound(*this);
    return static_cast<const Typed<T>&>(*this->body);
  }
};

/// Reads its child under `limits`. It owns the rules, if any, since a RefNode does not own its
/// body.
template <class T>
struct BudgetNode final : WrapNode<T> {
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    const WithinLimits within(reader, this->limits());
    return read_as<T>(this->children[0], reader);
  }
  std::shared_ptr<RuleSet> rules;
};

template <class T>
Gen<T> budget(const Gen<T>& gen, Limits limits, std::shared_ptr<RuleSet> rules) {
  const auto node = std::make_shared<BudgetNode<T>>();
  node->rules = std::move(rules);
  // apply_limits takes a size of no_max to mean a grammar's budget, so a user's must stay below it.
  // No input is long enough to notice the cap.
  if (limits.size > no_max / 2) limits.size = no_max / 2;
  init_budget(node, gen.node(), limits);
  return finished<T>(node);
}

template <class T, class Distribution>
struct SteerNode final : WrapNode<T> {
  explicit SteerNode(Distribution d) : distribution(std::move(d)) {}
  void weigh(const Node& at, std::string_view history,
             std::span<WeightedChoice> next) const override {
    distribution(at, history, next);
  }
  mutable Distribution distribution;
};

/// The generator with `distribution` as its Node::weigh. One that makes no choice is left as it is.
template <class T, class Distribution>
Gen<T> steer(const Gen<T>& gen, Distribution distribution) {
  if (gen.is_void() || gen.node()->kind == Kind::Pure) return gen;
  const NodePtr node = detail::make_node<SteerNode<T, Distribution>>(std::move(distribution));
  init_steer(node, gen.node());
  return Gen<T>(node);
}

}  // namespace fgen::detail
