#include "ranges.h"

static int read_page(const char** at, const char* end) {
  int page = -1;
  for (; *at != end && **at >= '0' && **at <= '9'; ++*at) {
    page = (page < 0 ? 0 : 10 * page) + (**at - '0');
    if (page > 9999) return -1;
  }
  return page;
}

long long count_pages(const char* text, size_t size) {
  const char* const end = text + size;
  for (long long count = 0;;) {
    const int first = read_page(&text, end);
    int last = first;
    if (text != end && *text == '-') {
      ++text;
      last = read_page(&text, end);
    }
    if (first < 0 || last < first) return -1;
    count += last - first + 1;
    if (text == end) return count;
    if (*text++ != ',') return -1;
  }
}
