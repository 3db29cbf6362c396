// A typed fuzzer.
#include <cassert>

#include <fgen/fuzz.hpp>
#include "ranges.h"

using Range = std::pair<int, int>;

fgen::Gen<Range> ranges() {
  const auto pages = fgen::in_range(0, 9999);
  return fgen::pair(pages, pages).where([](const Range& r) { return r.first <= r.second; });
}

void counts_every_page(const std::vector<Range>& list) {
  std::string text;
  long long pages = 0;
  for (const auto& [first, last] : list) {
    text += (text.empty() ? "" : ",") + std::to_string(first);
    if (last != first) text += "-" + std::to_string(last);
    pages += last - first + 1;
  }
  assert(count_pages(text.data(), text.size()) == pages);
}

FGEN_FUZZ(counts_every_page, fgen::vector_of(ranges(), 1, 20));
