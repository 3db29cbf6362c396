// What each target on a real library defines, so that every kind of fuzzer runs the same code.
#pragma once

#include <string_view>

namespace targets {

/// How much of an input the library took without an error.
struct Outcome {
  /// Programs compiled, statements run or documents parsed.
  int accepted = 0;
  int total = 1;
};

/// Gives the bytes to a fresh instance of the library.
Outcome run_input(std::string_view input);

}  // namespace targets
