// Finds the enumerators of an enum: a compiler spells a value by its name if it has one.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include <fgen/detail/reflect.hpp>

namespace fgen::detail {

/// The values that are tried. An unsigned one is kept as the signed number with the same bits.
struct Probes {
  std::int64_t values[3000];
  std::size_t size;
};

/// docs/types.md lists these values. A release may add some but must remove none, or a stored
/// enumerator would no longer parse.
constexpr Probes make_probes(std::int64_t min, std::uint64_t max) {
  constexpr std::int64_t first = -256;
  constexpr std::int64_t last = 1279;
  Probes probes{};
  const auto add = [&](std::uint64_t bits) {
    const auto value = static_cast<std::int64_t>(bits);
    if (bits <= max || (min <= value && value < 0)) probes.values[probes.size++] = value;
  };
  const auto add_near = [&](std::uint64_t round, std::uint64_t followers) {
    for (std::uint64_t bits = round - 1; bits != round + followers + 1; ++bits) add(bits);
  };
  for (std::int64_t value = first; value <= last; ++value) add(static_cast<std::uint64_t>(value));
  for (int shift = 8; shift < 64; ++shift) {
    add_near(std::uint64_t{1} << shift, 3);
    add(-(std::uint64_t{1} << shift));
    for (std::uint64_t digit = 1; digit < 16 && shift % 4 == 0 && shift < 32; ++digit)
      add(digit << shift);
  }
  for (std::uint64_t power = 100; power <= 1'000'000'000; power *= 10) {
    for (std::uint64_t digit = 1; digit <= 9; ++digit) {
      add_near(digit * power, power == 1000 || power == 10'000 ? 20 : 1);
      add(-digit * power);
    }
  }
  for (std::uint64_t hundreds = 1300; hundreds < 10'000; hundreds += 100) add(hundreds);
  add(max);
  add(max - 1);
  return probes;
}
template <std::int64_t Min, std::uint64_t Max>
inline constexpr Probes probes_between = make_probes(Min, Max);

template <class E, std::int64_t Value>
concept CanHold = requires {
  spelling<__builtin_bit_cast(E, static_cast<std::underlying_type_t<E>>(Value))>();
};

/// An enum with no fixed type holds only the bits that its enumerators need. Newer compilers
/// refuse other values.
template <class E, int Bits = std::numeric_limits<std::underlying_type_t<E>>::digits>
constexpr const Probes& probes_for() {
  constexpr std::uint64_t max = Bits == 0 ? 0 : ~std::uint64_t{0} >> (64 - Bits);
  if constexpr (Bits > 0 && !CanHold<E, static_cast<std::int64_t>(max)>) {
    return probes_for<E, Bits - 1>();
  } else if constexpr (std::is_signed_v<std::underlying_type_t<E>> && CanHold<E, -1>) {
    return probes_between<-static_cast<std::int64_t>(max) - 1, max>;
  } else {
    return probes_between<0, max>;
  }
}

/// What the compiler says of one enum.
struct EnumSpelling {
  std::string_view type;
  bool is_scoped;
  bool is_signed;
  const Probes& probes;
  /// The `spelling` of the probes.
  const char* (*text)();
};

template <class E, std::size_t... I>
constexpr EnumSpelling spell_enum(std::index_sequence<I...> /*probes*/) {
  using Integer = std::underlying_type_t<E>;
  // An enum in a class template has no enumerators until a name is looked up in it.
  static_assert(!requires { E::fgen_looks_inside; });
  constexpr const Probes& probes = probes_for<E>();
  return {type_name<E>(), !std::is_convertible_v<E, Integer>, std::is_signed_v<Integer>, probes,
          spelling<__builtin_bit_cast(E, static_cast<Integer>(probes.values[I]))...>};
}

template <class E>
concept Enum = std::is_enum_v<E> && sizeof(E) <= sizeof(std::int64_t);

template <Enum E>
inline constexpr EnumSpelling enum_spelling =
    spell_enum<E>(std::make_index_sequence<probes_for<E>().size>{});

struct NamedValue {
  std::int64_t value;
  std::string_view name;
};
/// One for each value that has a name, the nearest to 0 first.
const std::vector<NamedValue>& enumerators(const EnumSpelling& spelling);

/// The identifier that a `spelling` ends in, apart from punctuation. Empty if it ends in a number.
std::string_view last_name(std::string_view spelling);

}  // namespace fgen::detail
