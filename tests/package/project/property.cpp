#include <fgen/gtest.hpp>

void stays_small(int number) { EXPECT_LT(number, 5); }

FGEN_PROPERTY(Digits, stays_small, fgen::in_range(0, 9));
