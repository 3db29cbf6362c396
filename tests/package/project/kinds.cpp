// Several fuzzers over types whose sizes differ between machines. It needs no RTTI or exceptions.
#include <cstdlib>

#include <fgen/fuzz.hpp>

enum class Shape { dot, line = 300 };
struct Figure {
  Shape shape;
  std::int64_t size;
  double weight;
  char name[8];
  std::vector<Figure> parts;
};

void draws(const Figure& figure, long /*as wide as a pointer*/, std::uint8_t /*after it*/) {
  if (figure.parts.size() > 1 && figure.size > 5'000'000'000 && std::getenv("PLANT_BUG"))
    std::abort();
}
FGEN_FUZZ(draws);

void reads(const char* /*text*/) {}
FGEN_FUZZ(reads, fgen::concat({fgen::pure("a"), fgen::from_regex("[0-9]+(,[a-z]+)*")}));
