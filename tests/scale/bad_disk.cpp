// Preloaded into a verb. Of the writes to files under out/, the one that FAIL_AT counts to gets
// half way. Then the disk is full, or with KILL set, the process dies as by `kill -9`.
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

namespace {

bool is_under_out(int fd) {
  char link[32];
  char path[4096] = {};
  std::snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  return readlink(link, path, sizeof path - 1) > 0 && std::strstr(path, "/work/out/") != nullptr;
}

}  // namespace

extern "C" ssize_t write(int fd, const void* bytes, size_t size) {
  static int left = std::atoi(std::getenv("FAIL_AT"));
  if (!is_under_out(fd) || --left > 0) return syscall(SYS_write, fd, bytes, size);
  if (left < 0) {
    errno = ENOSPC;
    return -1;
  }
  const ssize_t written = syscall(SYS_write, fd, bytes, size / 2);
  if (std::getenv("KILL") != nullptr) std::raise(SIGKILL);
  return written;
}
