// The typed front of a node, and the wrappers that any generator can take.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include <fgen/detail/inverter.hpp>
#include <fgen/detail/reader.hpp>
#include <fgen/detail/reflect.hpp>

namespace fgen {

template <class T>
class Gen;
template <class T>
Gen<T> none();

namespace detail {

/// The name of T, cut out of the compiler's name for this function, so that no RTTI is needed.
template <class T>
constexpr std::string_view type_name() {
  constexpr std::string_view signature = __PRETTY_FUNCTION__;
  constexpr std::size_t begin = signature.find("T = ") + 4;
  constexpr std::size_t semicolon = signature.find(';', begin);
  return signature.substr(
      begin, (semicolon == std::string_view::npos ? signature.size() - 1 : semicolon) - begin);
}

template <class T>
inline constexpr TypeTag type_tag{type_name<T>()};

/// A node that builds values of type T. Every node behind a Gen<T> derives from this.
template <class T>
struct Typed : Node {
  Typed() { type = &type_tag<T>; }

  /// Builds a value from the reader's next choices. Empty only if a predicate rejects the value or
  /// a part of it.
  virtual std::optional<T> read(Reader& reader) const = 0;
  /// Appends choices that give the value. After false, the caller discards what was appended.
  virtual bool write(const T& /*value*/, Inverter& inverter) const {
    return inverter.lacks_inverse(*this);
  }
  FGEN_NO_COVERAGE bool accepts(Reader& reader) const final { return read(reader).has_value(); }
};

template <class T>
const Typed<T>& typed(const NodePtr& node) {
  return static_cast<const Typed<T>&>(*node);
}

/// The alternative that the next byte chooses in the rule behind a Ref. Null if the node is no Ref
/// to a select, or if the byte or the limits call for RefNode's care. A byte must be left.
[[gnu::always_inline]] FGEN_NO_COVERAGE inline const Node* next_alternative(const Node& ref,
                                                                            const Reader& reader) {
  const Node* rule = ref.body;
  if (rule == nullptr || !rule->plain || reader.depth <= 1 || reader.offset() >= reader.limit)
      [[unlikely]] {
    return nullptr;
  }
  // Most trees are "null or a node". A predicted comparison does not wait for the byte, as a lookup
  // in `by_label` does.
  if (rule->labels.size() == 2 && *reader.pos == static_cast<std::uint8_t>(rule->labels[1]))
      [[likely]] {
    return rule->children[1].get();
  }
  const std::uint8_t index = rule->by_label[*reader.pos];
  return index == no_alternative ? nullptr : rule->children[index].get();
}

/// Reads a node of type T, with no virtual call for an integer or for the null leaf of a tree, and
/// only one for any other child in a tree.
template <class T>
[[gnu::always_inline]] FGEN_NO_COVERAGE inline std::optional<T> read_as(const NodePtr& node,
                                                                        Reader& reader) {
  if constexpr (std::is_integral_v<T>) {
    if (node->kind == Kind::Integer) [[likely]] {
      return reader.integer_as<T>(*node);
    }
  } else if constexpr (SmartPointer<T>) {
    if (reader.pos != reader.end) [[likely]] {
      if (*reader.pos == node->null_label) {
        ++reader.pos;
        return std::optional<T>(std::in_place);
      }
      if (const Node* alternative = next_alternative(*node, reader)) [[likely]] {
        const Level level(reader);
        ++reader.pos;
        return static_cast<const Typed<T>*>(alternative)->read(reader);
      }
    }
  }
  return typed<T>(node).read(reader);
}

template <class T>
[[gnu::always_inline]] FGEN_NO_COVERAGE inline std::optional<T> read_select(const Node& node,
                                                                            Reader& reader) {
  // A fast path for the shortest alternative: about half the nodes of a tree are leaves. The CPU
  // often mispredicts which alternative comes next. Comparing the byte directly lets it notice that
  // several loads sooner than a lookup in `by_label` and a virtual call would.
  if (reader.pos != reader.end && *reader.pos == node.shortest_label) {
    ++reader.pos;
    return read_as<T>(node.children[node.shortest], reader);
  }
  return read_as<T>(node.children[reader.select(node)], reader);
}

template <class T>
struct VoidNode final : Typed<T> {
  std::optional<T> read(Reader& /*reader*/) const override { return std::nullopt; }
  bool write(const T& /*value*/, Inverter& /*inverter*/) const override { return false; }
};

/// Gives the value of its one child.
template <class T>
struct WrapNode : Typed<T> {
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    return read_as<T>(this->children[0], reader);
  }
  bool write(const T& value, Inverter& inverter) const override {
    const Node* outer = inverter.within;
    if (!this->name.empty()) inverter.within = this;
    const bool written = typed<T>(this->children[0]).write(value, inverter);
    inverter.within = outer;
    return written;
  }
};

/// Gives the value of its one child if that passes the predicate.
template <class T, class Predicate>
struct WhereNode final : WrapNode<T> {
  WhereNode(Predicate test, const Site& written_at) : predicate(std::move(test)), site(written_at) {
    this->filtered = true;
  }
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    const std::size_t begin = reader.offset();
    std::optional<T> value = read_as<T>(this->children[0], reader);
    if (value && !passes(*value, reader)) {
      reader.reject(site, begin);
      value.reset();
    }
    return value;
  }
  bool write(const T& value, Inverter& inverter) const override {
    return predicate(value) && WrapNode<T>::write(value, inverter);
  }
  // Inlined into `read`, the predicate would lose its instrumentation.
  [[gnu::noinline]] bool passes(const T& value, const Reader& reader) const {
    const Judging judging(reader);
    return static_cast<bool>(predicate(value));
  }

  mutable Predicate predicate;
  Site site;
};

/// The handle for a node that an init_ function has filled in. If that left the node Void, the
/// result is `none`, since the node's own `read` would expect children.
template <class T>
Gen<T> finished(const NodePtr& node) {
  return node->kind == Kind::Void ? none<T>() : Gen<T>(node);
}

/// Makes `node` a sequence of the children, and returns its handle.
template <class T>
Gen<T> sequence_of(const NodePtr& node, std::vector<NodePtr> children) {
  init_sequence(node, std::move(children));
  return finished<T>(node);
}

}  // namespace detail
}  // namespace fgen
