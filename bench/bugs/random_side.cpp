// Plain random sampling of the same generators, with no instrumentation. It takes -seed=N.
#include <cstdio>

#include <fgen/interpret.hpp>
#include "generators.hpp"
#include "trial.hpp"

int main(int argc, char** argv) {
  const fgen::Gen<bugs::Case> cases = bugs::cases(bugs::begin_trial());
  unsigned seed = 0;
  for (int i = 1; i < argc; ++i) std::sscanf(argv[i], "-seed=%u", &seed);
  fgen::Random random(seed);
  for (;;) bugs::check(fgen::sample(cases, random));
}
