#include <fgen/fuzz.hpp>
#include "generators.hpp"
#include "trial.hpp"

FGEN_FUZZ(bugs::check<bugs::Case>, bugs::cases(bugs::begin_trial()));
