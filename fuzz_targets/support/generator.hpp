#pragma once

#include <fgen/gen.hpp>

namespace targets {

/// The typed generator of a target's inputs.
fgen::Gen<std::string> inputs();

}  // namespace targets
