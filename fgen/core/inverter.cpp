// The parts of running a generator backward that need no types.
#include <fgen/detail/inverter.hpp>

#include "fgen/core/leaf.hpp"

namespace fgen::detail {

bool Inverter::integer(const Node& node, std::uint64_t value) {
  append_integer(node, value, out);
  return integer_fits(node, value);
}

bool Inverter::float_bits(const Node& node, std::uint64_t bits) {
  append_float(node, bits, out);
  return float_fits(node, bits);
}

bool Inverter::bytes(const Node& node, std::string_view text) {
  append_bytes(text, out);
  return bytes_fit(node, text);
}

bool Inverter::lacks_inverse(const Node& node) {
  if (missing.empty()) {
    missing = describe(node);
    if (within != nullptr) missing += " in " + describe(*within);
  }
  return false;
}

void Inverter::label(char choice) { out += choice; }

bool Splitter::write_all(std::initializer_list<const volatile void*> values) {
  const NodePtr* child = sequence_.children.data();
  for (const volatile void* value : values) {
    if (!(*child++)->write_at(const_cast<const void*>(value), inverter_)) return false;
  }
  return true;
}

bool Node::write_at(const void* value, Inverter& inverter) const {
  if (plain) {
    const std::size_t size = inverter.out.size();
    for (std::size_t i = 0; i < children.size(); ++i) {
      inverter.out.resize(size);
      inverter.out += labels[i];
      if (children[i]->write_at(value, inverter)) return true;
    }
    return false;
  }
  if (!wraps) return inverter.lacks_inverse(*this);

  const int levels = kind == Kind::Ref ? 1 : 0;
  if (kind == Kind::Void || inverter.depth + levels > Limits::max_depth) return false;
  const Node* inner = kind == Kind::Ref ? body : children[0].get();
  if (inner == nullptr) throw_unbound(*this);
  const Node* outer = inverter.within;
  if (kind == Kind::Ref || !name.empty()) inverter.within = this;
  inverter.depth += levels;
  const bool written = inner->write_at(value, inverter);
  inverter.depth -= levels;
  inverter.within = outer;
  return written;
}

}  // namespace fgen::detail
