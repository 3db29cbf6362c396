#pragma once

#include <fgen/gen.hpp>
#include "workloads.hpp"

namespace bugs {

/// Valid cases of a workload, such as "bst" or "hard_rbt".
fgen::Gen<Case> cases(std::string_view workload);

}  // namespace bugs
