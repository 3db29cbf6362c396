// One source for both a test and a fuzzer.
#include <fgen/gtest.hpp>

void avoids_seven(int number) {
  if (number % 2 == 0) GTEST_SKIP() << "it is even";
  try {
    EXPECT_NE(number % 10, 7);
  } catch (...) {
    // As a harness does with the errors of a parser.
  }
}

FGEN_PROPERTY(Digits, avoids_seven, fgen::in_range(0, 99));
FGEN_FUZZ(avoids_seven, fgen::in_range(0, 99));
