#pragma once

#include <stdexcept>

namespace fgen {

/// What fgen throws for a generator, grammar or file that it cannot use.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace fgen
