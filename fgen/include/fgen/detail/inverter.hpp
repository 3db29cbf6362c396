#pragma once

#include <fgen/detail/node.hpp>

namespace fgen::detail {

/// Collects choices while a generator runs backward, from a value to the choices that give it.
/// `integer`, `float_bits` and `bytes` append a leaf's choices, or return false if the leaf cannot
/// give that value.
struct Inverter {
  bool integer(const Node& node, std::uint64_t value);
  bool float_bits(const Node& node, std::uint64_t bits);
  bool bytes(const Node& node, std::string_view text);
  void label(char choice);
  /// Notes a node that cannot run backward, and returns false.
  bool lacks_inverse(const Node& node);

  /// The choices so far.
  std::string out;
  /// Levels of recursion entered, counted so that a cyclic value cannot overflow the stack.
  int depth = 0;
  /// The innermost named node being written.
  const Node* within = nullptr;
  /// Describes the first node that had no inverse.
  std::string missing;
};

/// Writes the arguments of a sequence in turn. Each must have the type of its child.
class Splitter {
 public:
  Splitter(const Node& sequence, Inverter& inverter) : sequence_(sequence), inverter_(inverter) {}

  template <class... Ts>
  FGEN_THIN bool write(const Ts&... values) {
    return write_all({static_cast<const volatile void*>(__builtin_addressof(values))...});
  }

  /// For a sequence whose one child is a Repeat: writes these as its elements, and copies none.
  template <class Elements>
  FGEN_COLD bool write_elements(const Elements& elements) {
    const Node& child = *sequence_.children[0]->children[0];
    for (const auto& element : elements) {
      inverter_.label(more_label);
      if (!child.write_at(__builtin_addressof(element), inverter_)) return false;
    }
    inverter_.label(stop_label);
    return true;
  }

 private:
  bool write_all(std::initializer_list<const volatile void*> values);

  const Node& sequence_;
  Inverter& inverter_;
};

}  // namespace fgen::detail
