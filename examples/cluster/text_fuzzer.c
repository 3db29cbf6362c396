// A drop-in fuzzer: the harness knows nothing of fgen.
#include <stdint.h>

#include "ranges.h"

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  count_pages((const char*)data, size);
  return 0;
}
