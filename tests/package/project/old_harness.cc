#if __cplusplus > 199711L
#error "a drop-in harness must keep its own language standard"
#endif

extern "C" {
#include "harness.c"
}
