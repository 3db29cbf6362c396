// The parts of the running program that tell of the target.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fgen/edits/constants.hpp"

namespace fgen::detail {

/// The sections of the executable, or of one shared library. One that is absent is empty.
struct Module {
  using Bytes = std::span<std::uint8_t>;
  /// One for each edge.
  Bytes counters;
  /// Those that libFuzzer lets a program keep by hand.
  Bytes extra_counters;
  /// For each edge, its address and a word of flags.
  Bytes addresses;
  Bytes code;
  Bytes read_only;
  /// Where tables of pointers are: the constant ones, and the others.
  Bytes tables[2];
};

/// Those that are loaded now, and have coverage counters.
std::vector<Module> instrumented_modules();

/// Adds the words and floats that the instrumented code of the module holds as read-only data.
void read_constants(const Module& module, Constants& constants);

}  // namespace fgen::detail
