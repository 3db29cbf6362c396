#include "fgen/sampling/progress.hpp"

#include <unistd.h>

#include <cstdio>
#include <limits>

namespace fgen::detail {

// A short search shows nothing.
Progress::Progress(bool wanted)
    : due_(wanted && isatty(STDERR_FILENO) != 0 ? 0.3 : std::numeric_limits<double>::infinity()) {}

void Progress::print(double seconds, std::size_t found, std::size_t calls) {
  std::fprintf(stderr, "\rfgen: %zu valid values from %zu tried, %.1f s\033[K", found, calls,
               seconds);
  due_ = seconds + 0.1;
  shown_ = true;
}

void Progress::clear() {
  if (shown_) std::fputs("\r\033[K", stderr);
  shown_ = false;
}

}  // namespace fgen::detail
