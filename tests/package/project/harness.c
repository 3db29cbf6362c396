#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  for (size_t i = 2; i < size; ++i) {
    if (data[i - 1] == '[' && data[i] == '7' && getenv("PLANT_BUG")) abort();
  }
  return 0;
}
