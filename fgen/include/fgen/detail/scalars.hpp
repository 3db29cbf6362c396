// The generators of the types that hold one number or one text.
#pragma once

#include <fgen/containers.hpp>

namespace fgen::detail {

/// The values of the enumerators, each stored by its value. Throws Error if there is none.
Handle enumerator_values(const EnumSpelling& spelling, Node* enum_node);
Gen<long double> long_doubles();
Gen<std::string_view> string_views(const Gen<std::string>& texts);
/// Texts that often look like paths.
Gen<std::string> path_texts();

/// Converts a Source to a T, and `Back` converts that back.
template <class T, class Source, auto Back>
struct Convert : Undoable {
  FGEN_NO_COVERAGE T operator()(Source&& source) const { return T(std::move(source)); }
  FGEN_COLD static bool undo(const T& value, Splitter& splitter) {
    return splitter.write(static_cast<Source>(Back(value)));
  }
};

template <class T, auto Back, class Source>
Gen<T> converted_to(const Gen<Source>& gen) {
  return fgen::map(Convert<T, Source, Back>{}, gen);
}

template <class T>
const T& itself(const T& value) {
  return value;
}
template <class T>
auto count_of(const T& duration) {
  return duration.count();
}
template <class T>
auto since_epoch(const T& time) {
  return time.time_since_epoch();
}
template <class T>
std::string text_of_path(const T& path) {
  return path.string();
}
template <class T>
auto bits_of(const T& bits) {
  return bits.to_ullong();
}

template <class E>
FGEN_COLD Gen<E> enums() {
  using Make = Convert<E, std::int64_t, itself<E>>;
  return Gen<E>(enumerator_values(enum_spelling<E>, new MapNode<E, Make, std::int64_t>(Make{})));
}

/// The low half is signed if T is, so that a small number of either sign has a high half of 0.
template <class T, class Half = std::conditional_t<(T(-1) < 0), std::int64_t, std::uint64_t>>
struct Make128 : Undoable {
  FGEN_NO_COVERAGE T operator()(Half low, Half high) const {
    T sum = 0;
    __builtin_add_overflow(static_cast<T>(high) << 64, low, &sum);
    return sum;
  }
  FGEN_COLD static bool undo(T value, Splitter& splitter) {
    const auto low = static_cast<Half>(value);
    __builtin_sub_overflow(value, low, &value);
    return splitter.write(low, static_cast<Half>(value >> 64));
  }
  static Gen<T> gen() { return fgen::map(Make128{}, integers<Half>(), integers<Half>()); }
};

/// A bitset of more than 64 bits, from the bytes that hold them.
template <class T>
struct MakeBits : Undoable {
  FGEN_NO_COVERAGE T operator()(const std::vector<std::uint8_t>& bytes) const {
    T bits;
    for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = ((bytes[i / 8] >> (i % 8)) & 1) != 0;
    return bits;
  }
  FGEN_COLD static bool undo(const T& bits, Splitter& splitter) {
    std::vector<std::uint8_t> bytes((bits.size() + 7) / 8);
    for (std::size_t i = 0; i < bits.size(); ++i) bytes[i / 8] |= (bits[i] ? 1 : 0) << (i % 8);
    return splitter.write(bytes);
  }
};

template <class T>
Gen<T> bitsets() {
  constexpr std::size_t size = T().size();
  if constexpr (size > 64) {
    return fgen::map(MakeBits<T>{}, bytes((size + 7) / 8, (size + 7) / 8));
  } else {
    constexpr std::uint64_t all = size == 0 ? 0 : ~std::uint64_t{0} >> (64 - size);
    return converted_to<T, bits_of<T>>(in_range<std::uint64_t>(0, all));
  }
}

}  // namespace fgen::detail
