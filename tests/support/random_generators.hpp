// Generators built at random, for laws that every generator must obey.
#pragma once

#include <fgen/fgen.hpp>

namespace support {

/// Values are text that spells out how they were built, so different choices give different values.
using TextGen = fgen::Gen<std::string>;

inline constexpr std::string_view weightless_mark = "<weight 0>";

struct Features {
  /// Beyond the paper's constructors: bind, repetition, narrow integers, names and derivatives.
  bool extensions = false;
  /// Recursion, strings, floats and wide integers, which make the language too large to list.
  bool large = false;
  bool predicates = false;
  /// Alternatives of weight 0, which no value needs. Each leaves `weightless_mark` in the text.
  bool weightless = false;
};

/// It may be void.
TextGen random_generator(fgen::Random& random, int depth, const Features& features);

}  // namespace support
