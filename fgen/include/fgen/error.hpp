#pragma once

#include <stdexcept>

namespace fgen {

/// What fgen throws for a generator, grammar or file that it cannot use. `what()` names the cause.
///
///     try {
///       fgen::in_range(9, 0);
///     } catch (const fgen::Error& error) {
///       std::string(error.what()).starts_with("the in_range of int: ");  // gives true
///     }
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fgen
