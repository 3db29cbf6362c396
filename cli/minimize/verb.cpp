#include "cli/verbs.hpp"

namespace fgen::detail {

int minimize_verb(const Call& /*call*/) { throw Error("this build cannot minimize"); }

}  // namespace fgen::detail
