#pragma once

#include <chrono>
#include <cstddef>

namespace fgen::detail {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// One line of counts on stderr, if that is a terminal. It is erased at the end.
class Progress {
 public:
  explicit Progress(bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void update(double seconds, std::size_t found, std::size_t calls) {
    if (seconds >= due_) print(seconds, found, calls);
  }
  void clear();

 private:
  void print(double seconds, std::size_t found, std::size_t calls);

  double due_;
  bool shown_ = false;
};

}  // namespace fgen::detail
