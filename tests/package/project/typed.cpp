#include <cassert>
#include <cstdlib>

#include <fgen/fuzz.hpp>

void take_digits(const std::vector<int>& digits) {
  static const bool planted = std::getenv("PLANT_BUG") != nullptr;
  assert(!(planted && digits.size() > 2 && digits[2] == 7));
}

FGEN_FUZZ(take_digits, fgen::vector_of(fgen::in_range(0, 9), 0, 8));
