#pragma once

#include <fgen/gen.hpp>
#include "workloads.hpp"

namespace bugs {

/// Valid cases of "bst", "rbt" or "stlc".
fgen::Gen<Case> cases(std::string_view workload);

}  // namespace bugs
