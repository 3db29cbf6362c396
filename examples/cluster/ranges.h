#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/// How many pages a list such as "1-3,7" names, or -1 if it is malformed. Pages go up to 9999.
long long count_pages(const char* text, size_t size);

#ifdef __cplusplus
}
#endif
