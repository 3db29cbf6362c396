// A harness of over 10,000 edges, nearly all of which are never taken.
#include <cstddef>
#include <cstdint>

namespace {
volatile int seen = 0;
}

#define TEN(part) part part part part part part part part part part
#define BRANCH \
  if (seen == 1) seen = 2;
#define FUNCTION [] { TEN(TEN(BRANCH)) }();

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* /*data*/, std::size_t /*size*/) {
  if (seen == 1) {
    TEN(TEN(FUNCTION))
  }
  return 0;
}
