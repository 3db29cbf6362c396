// What `minimize` prints at the end.
#pragma once

#include <fgen/detail/subject.hpp>
#include "crashes/outputs.hpp"

namespace fgen::detail {

/// The failure, the sizes before and after, the choice string, the value and a regression test.
/// The user's generator and printer run in children, since they may be what crashes.
std::string summarize(const Subject& subject, const std::vector<std::string>& command,
                      std::string_view original, const Finding& finding);

/// Empty if there are none.
std::string summarize(const OtherFailures& others);

}  // namespace fgen::detail
