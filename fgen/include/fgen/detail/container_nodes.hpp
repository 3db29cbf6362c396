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

/// Builds a container from any number of values of its one child. With `Paired`, that child is
/// `pair(keys, values)`.
template <class Container, class Element, bool Paired>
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
    if constexpr (requires { typename Container::hasher; }) {
      // Equal hash tables may list their elements in different orders, but must get equal choices.
      const std::size_t begin = inverter.out.size();
      std::vector<std::string> written;
      for (const auto& element : value) {
        if (!write_element(element, inverter)) return false;
        written.push_back(inverter.out.substr(begin));
        inverter.out.resize(begin);
      }
      std::sort(written.begin(), written.end());
      for (const std::string& choices : written) inverter.out += choices;
    } else {
      for (const auto& element : value) {
        if (!write_element(element, inverter)) return false;
      }
    }
    inverter.label(stop_label);
    return true;
  }

  template <class Stored>
  FGEN_COLD bool write_element(const Stored& element, Inverter& inverter) const {
    inverter.label(more_label);
    if constexpr (Paired && is_a<Stored, std::pair>) {
      // A map holds pair<const Key, Value>, which converts to an Element only by copying. That
      // fails for a move-only entry, so write the key and the value separately.
      const std::vector<NodePtr>& halves = this->children[0]->children;
      return write_as<typename Element::first_type>(halves[0], element.first, inverter) &&
             write_as<typename Element::second_type>(halves[1], element.second, inverter);
    } else {
      return write_as<Element>(this->children[0], element, inverter);
    }
  }

  /// The container may hold a type that a T converts to, with no conversion back.
  template <class T, class Stored>
  FGEN_COLD bool write_as([[maybe_unused]] const NodePtr& node,
                          [[maybe_unused]] const Stored& stored, Inverter& inverter) const {
    if constexpr (std::is_convertible_v<const Stored&, const T&>) {
      return typed<T>(node).write(stored, inverter);
    } else {
      return inverter.lacks_inverse(*this);
    }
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
};

template <class Container, bool Paired = false, class Element>
FGEN_COLD Gen<Container> repeat(const Gen<Element>& elements, std::size_t min, std::size_t max) {
  using Repeat = RepeatNode<Container, Element, Paired>;
  auto* node = new Repeat;
  node->filtered = Repeat::keyed && min > 1;
  return Gen<Container>(new_repeat(node, elements.node(), min, max));
}

}  // namespace fgen::detail
