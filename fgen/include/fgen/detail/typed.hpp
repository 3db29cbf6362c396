// The typed front of a node, and the wrappers that any generator can take.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include <fgen/detail/built.hpp>
#include <fgen/detail/handle.hpp>
#include <fgen/detail/inverter.hpp>
#include <fgen/detail/reader.hpp>
#include <fgen/detail/story.hpp>

namespace fgen {

template <class T>
class Gen;

namespace detail {

/// A node that builds values of type T. Every node behind a Gen<T> derives from this.
template <class T>
struct Typed : Node {
  FGEN_THIN Typed() { type = &type_tag<T>; }

  /// Builds a value from the reader's next choices. Empty only if a predicate rejects the value or
  /// a part of it, or if the node is Void.
  virtual Built<T> read(Reader& reader) const = 0;
  FGEN_THIN bool write(const T& value, Inverter& inverter) const {
    return kind != Kind::Void && write_at(__builtin_addressof(value), inverter);
  }
  FGEN_NO_COVERAGE bool accepts(Reader& reader) const final {
    return static_cast<bool>(read(reader));
  }
};

template <class T>
FGEN_THIN inline const Typed<T>& typed(const NodePtr& node) {
  return static_cast<const Typed<T>&>(*node);
}

/// Reads a node, and adds its value to the reader's Story.
template <class T>
FGEN_COLD Built<T> read_telling(const Node& node, Reader& reader) {
  const Story::Mark mark = reader.story->begin(reader);
  Built<T> value = static_cast<const Typed<T>&>(node).read(reader);
  if (value) reader.story->end(mark, node, {detail::address_of(*value), print_at<T>}, form_of<T>());
  return value;
}

/// The alternative that the next byte chooses in the rule behind a Ref. Null if the node is no Ref
/// to a select, or if the byte or the limits call for a Passage's care. A byte must be left.
FGEN_THIN inline const Node* next_alternative(const Node& ref, const Reader& reader) {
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
/// only one for any other child in a tree. The value is a part of a Whole, which it may have to
/// stand for in a story.
template <class T, class Whole = T>
FGEN_THIN inline Built<T> read_as(const NodePtr& node, Reader& reader) {
  if constexpr (is_opaque<Whole>()) {
    if (reader.story != nullptr) [[unlikely]]
      return read_telling<T>(*node, reader);
  }
  if constexpr (std::is_integral_v<T> && !Integer128<T>) {
    if (node->kind == Kind::Integer) [[likely]] {
      return reader.integer_as<T>(*node);
    }
  } else if constexpr (SmartPointer<T> && std::is_default_constructible_v<T>) {
    if (reader.pos != reader.end) [[likely]] {
      if (*reader.pos == node->null_label) {
        ++reader.pos;
        return Built<T>(std::in_place);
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

/// A Void, a Ref or a Budget: the nodes that only lead to another of the same type, or to none.
template <class T>
struct PassNode final : Typed<T> {
  FGEN_THIN PassNode() { this->wraps = this->passes = true; }
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    const Passage passage(*this, reader);
    if (passage.end == nullptr) return std::nullopt;
    if constexpr (is_opaque<T>()) {
      if (reader.story != nullptr) return read_telling<T>(*passage.end, reader);
    }
    return static_cast<const Typed<T>*>(passage.end)->read(reader);
  }
};

/// Gives the value of its one child.
template <class T>
struct WrapNode : Typed<T> {
  WrapNode() { this->wraps = true; }
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    return read_as<T>(this->children[0], reader);
  }
};

/// Gives the value of its one child if that passes the predicate.
template <class T, class Predicate>
struct WhereNode final : WrapNode<T> {
  WhereNode(Predicate test, const Site& written_at) : predicate(std::move(test)), site(written_at) {
    this->filtered = true;
  }
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    const std::size_t begin = reader.offset();
    Built<T> value = read_as<T>(this->children[0], reader);
    if (value && !holds(*value, reader)) {
      reader.reject(site, begin);
      value.reset();
    }
    return value;
  }
  FGEN_COLD bool write_at(const void* value, Inverter& inverter) const override {
    // The child goes first: a predicate may crash on a value that its generator never gives.
    return Node::write_at(value, inverter) && predicate(*static_cast<const T*>(value));
  }
  // Inlined into `read`, the predicate would lose its instrumentation.
  [[gnu::noinline]] bool holds(const T& value, const Reader& reader) const {
    const Judging judging(reader);
    return static_cast<bool>(predicate(value));
  }

  mutable Predicate predicate;
  Site site;
};

}  // namespace detail
}  // namespace fgen
