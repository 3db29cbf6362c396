// The string and byte generators.
#include <fgen/leaves.hpp>

#include <fgen/print.hpp>
#include "fgen/core/leaf.hpp"

namespace fgen {
namespace {

template <class T>
struct BytesNode final : detail::Typed<T> {
  detail::Built<T> read(detail::Reader& reader) const override {
    const std::string_view text = reader.bytes(*this);
    return detail::Built<T>(std::in_place, text.begin(), text.end());
  }
  bool write_at(const void* address, detail::Inverter& inverter) const override {
    const T& value = *static_cast<const T*>(address);
    return inverter.bytes(*this, {reinterpret_cast<const char*>(value.data()), value.size()});
  }
  bool draw_text(Random& random, std::string& text) const override {
    if (words.empty() || random.one_in(4)) return false;
    text = words[random.below(words.size())];
    return true;
  }

  std::vector<std::string> words;
};

template <class T = std::string>
Gen<T> bytes_leaf(detail::Alphabet alphabet, std::size_t min, std::size_t max,
                  std::vector<std::string> words) {
  const auto node = std::make_shared<BytesNode<T>>();
  detail::init_bytes(node, alphabet, min, max);
  for (const std::string& word : words) {
    if (!detail::bytes_fit(*node, word)) {
      throw Error("the word " + fgen::quoted(word) +
                  " is outside the length or the alphabet of its string generator");
    }
  }
  node->words = std::move(words);
  return Gen<T>(node);
}

}  // namespace

Gen<std::vector<std::uint8_t>> bytes(std::size_t min, std::size_t max) {
  return bytes_leaf<std::vector<std::uint8_t>>(detail::Alphabet::Any, min, max, {});
}

Gen<std::string> strings(std::size_t min, std::size_t max, std::vector<std::string> words) {
  return bytes_leaf(detail::Alphabet::Any, min, max, std::move(words));
}

Gen<std::string> ascii_strings(std::size_t min, std::size_t max, std::vector<std::string> words) {
  return bytes_leaf(detail::Alphabet::Ascii, min, max, std::move(words));
}

Gen<std::string> printable_strings(std::size_t min, std::size_t max,
                                   std::vector<std::string> words) {
  return bytes_leaf(detail::Alphabet::Printable, min, max, std::move(words));
}

Gen<std::string> utf8_strings(std::size_t min, std::size_t max, std::vector<std::string> words) {
  return bytes_leaf(detail::Alphabet::Utf8, min, max, std::move(words));
}

}  // namespace fgen
