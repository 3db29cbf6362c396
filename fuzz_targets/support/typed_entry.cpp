// A target's generator, joined to its harness.
#include <fgen/fuzz.hpp>

#include "generator.hpp"
#include "harness.hpp"

void library_survives(const std::string& input) { targets::run_input(input); }
FGEN_FUZZ(library_survives, targets::inputs());
