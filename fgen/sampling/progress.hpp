#pragma once

#include <cstddef>

namespace fgen::detail {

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
