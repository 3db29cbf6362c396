// The typed node of a container.
#pragma once

#include <fgen/combinators.hpp>

namespace fgen::detail {

/// Rejects a set or map that duplicate keys have left below its minimum size.
void reject_duplicates(Reader& reader, std::size_t begin);
/// Throws Error if `keys` is a range of fewer than `min` integers. Other generators are not
/// counted.
void require_distinct(const Node& keys, std::size_t min);

// These two read a vector or string of integers in bulk. They are compiled into the library, where
// a fuzzer's instrumentation does not slow their loops.

/// How many well-formed elements start the Repeat. 0 unless its child is a plain Integer.
std::size_t count_integers(const Reader& reader, const Node& repeat);
/// Reads that many into an array of integers of `size` bytes each.
void read_integers(Reader& reader, const Node& repeat, std::size_t count, void* out,
                   std::size_t size);

/// Builds a container from any number of values of its one child.
template <class Container, class Element>
struct RepeatNode final : Typed<Container> {
  static constexpr bool keyed = requires { typename Container::key_type; };
  static constexpr bool of_integers =
      (std::is_same_v<Container, std::vector<Element>> ||
       (std::is_same_v<Container, std::string> && std::is_same_v<Element, char>)) &&
      (std::is_integral_v<Element> ||
       std::is_same_v<Element, std::byte>)&&!std::is_same_v<Element, bool> &&
      sizeof(Element) <= 8;

  FGEN_NO_COVERAGE Built<Container> read(Reader& reader) const override {
    [[maybe_unused]] const std::size_t begin = reader.offset();
    Built<Container> result(std::in_place);
    std::size_t count = 0;
    if constexpr (of_integers) {
      if (reader.pos != reader.end && *reader.pos == more_label)
        count = count_integers(reader, *this);
      if (count > 0)
        read_integers(reader, *this, count, result.emplace(count, Element()).data(),
                      sizeof(Element));
    }
    for (; reader.more(*this, count); ++count) {
      Built<Element> element = read_as<Element, Container>(this->children[0], reader);
      if (!element) {
        result.reset();
        return result;
      }
      if constexpr (requires { typename Container::value_type; }) {
        check_conversion<typename Container::value_type, Container>(*element);
      }
      if constexpr (keyed) {
        result->insert(std::move(*element));
      } else {
        result->push_back(std::move(*element));
      }
    }
    if constexpr (keyed) {
      if (result->size() < this->min) {
        reject_duplicates(reader, begin);
        result.reset();
      }
    }
    return result;
  }

  FGEN_COLD bool write_at(const void* address, Inverter& inverter) const override {
    const Container& value = *static_cast<const Container*>(address);
    if (value.size() < this->min || value.size() > this->max) return false;
    for (const auto& element : value) {
      inverter.label(more_label);
      if constexpr (std::is_convertible_v<decltype(element), const Element&>) {
        if (!typed<Element>(this->children[0]).write(element, inverter)) return false;
      } else {
        // A map holds pair<const Key, Value>, which converts to an Element only by copying. That
        // fails for a move-only entry, so write the key and the value separately.
        const std::vector<NodePtr>& halves = this->children[0]->children;
        if (this->children[0]->kind != Kind::Sequence || !entries_are_pairs) {
          return inverter.lacks_inverse(*this);
        }
        if (!typed<typename Element::first_type>(halves[0]).write(element.first, inverter) ||
            !typed<typename Element::second_type>(halves[1]).write(element.second, inverter)) {
          return false;
        }
      }
    }
    inverter.label(stop_label);
    return true;
  }

  std::unique_ptr<Keys> keys() const override {
    if constexpr (keyed) {
      struct Collected final : Keys {
        explicit Collected(const NodePtr& its_elements) : elements(its_elements) {}
        FGEN_NO_COVERAGE bool add(std::string_view choices) override {
          Reader reader(choices);
          Built<Element> element = read_as<Element>(elements, reader);
          take_owners(reader.owners, owners);
          const std::size_t size = container.size();
          if (element) container.insert(std::move(*element));
          return container.size() > size;
        }
        const NodePtr& elements;
        Owners owners;
        Container container;
      };
      return std::unique_ptr<Keys>(new Collected(this->children[0]));
    } else {
      return nullptr;
    }
  }

  /// The child is `pair(keys, values)`, so its two children can write a key and a value separately.
  bool entries_are_pairs = false;
};

template <class Container, class Element>
FGEN_COLD Gen<Container> repeat(const Gen<Element>& elements, std::size_t min, std::size_t max,
                                bool entries_are_pairs = false) {
  using Repeat = RepeatNode<Container, Element>;
  auto* node = new Repeat;
  node->filtered = Repeat::keyed && min > 1;
  node->entries_are_pairs = entries_are_pairs;
  return Gen<Container>(new_repeat(node, elements.node(), min, max));
}

}  // namespace fgen::detail
