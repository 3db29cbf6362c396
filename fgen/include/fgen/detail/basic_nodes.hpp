// The typed nodes of numbers and of external distributions.
#pragma once

#include <bit>

#include <fgen/gen.hpp>

namespace fgen::detail {

template <class T>
concept Real = std::same_as<T, float> || std::same_as<T, double>;

template <class T>
struct IntegerNode final : Typed<T> {
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    return static_cast<T>(reader.integer(*this));
  }
  FGEN_COLD bool write_at(const void* value, Inverter& inverter) const override {
    return inverter.integer(*this, static_cast<std::uint64_t>(*static_cast<const T*>(value)));
  }
};

template <class T>
struct FloatNode final : Typed<T> {
  using Bits = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    return std::bit_cast<T>(static_cast<Bits>(reader.float_bits(*this)));
  }
  FGEN_COLD bool write_at(const void* value, Inverter& inverter) const override {
    return inverter.float_bits(*this, std::bit_cast<Bits>(*static_cast<const T*>(value)));
  }
};

template <Real T>
Gen<T> floats(T min, T max, bool non_finite) {
  return Gen<T>(new_float(new FloatNode<T>, sizeof(T), min, max, non_finite));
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
