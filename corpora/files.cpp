#include "corpora/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include <fgen/error.hpp>

#define BOOST_NO_USER_CONFIG
#define boost fgen_boost  // NOLINT: see fgen/core/boost.hpp
#include <boost/uuid/detail/sha1.hpp>
#undef boost

namespace fgen::detail {
namespace {

constexpr std::string_view unfinished_prefix = ".fgen-unfinished-";

[[noreturn]] void fail(const char* action, const fs::path& path, int error = errno) {
  throw Error("cannot " + std::string(action) + " " + path.string() + ": " + std::strerror(error));
}

class Descriptor {
 public:
  explicit Descriptor(int fd) : fd_(fd) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (fd_ >= 0) close(fd_);
  }
  int get() const { return fd_; }

 private:
  int fd_;
};

/// A file that is still being written, or that version control or a file manager keeps.
bool is_housekeeping(std::string_view name) {
  return name.starts_with(unfinished_prefix) || name.starts_with(".git") || name == ".keep" ||
         name == ".DS_Store";
}

fs::path directory_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

/// Gives the path a file that has no name until it is whole, so that even `kill -9` leaves no half
/// file for an engine to load. Returns 0 or the error, which may mean that this is unsupported.
int link_unnamed(const fs::path& path, std::string_view bytes) {
#ifdef O_TMPFILE
  const Descriptor file(open(directory_of(path).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666));
  if (file.get() < 0 || !write_all(file.get(), bytes)) return errno;
  const std::string source = "/proc/self/fd/" + std::to_string(file.get());
  return linkat(AT_FDCWD, source.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0 ? 0
                                                                                          : errno;
#else
  return ENOTSUP;
#endif
}

/// A file beside the destination, removed unless it is renamed.
class Unfinished {
 public:
  Unfinished(const fs::path& destination, std::string_view bytes)
      : path_(directory_of(destination) / (std::string(unfinished_prefix) +
                                           std::to_string(getpid()) + "-" + content_name(bytes))) {
    if (link_unnamed(path_, bytes) == 0) return;
    const Descriptor file(open(path_.c_str(), O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, 0666));
    if (file.get() >= 0 && write_all(file.get(), bytes)) return;
    const int error = errno;
    unlink(path_.c_str());
    fail("write", destination, error);
  }
  Unfinished(const Unfinished&) = delete;
  Unfinished& operator=(const Unfinished&) = delete;
  ~Unfinished() { unlink(path_.c_str()); }

  const char* path() const { return path_.c_str(); }

 private:
  fs::path path_;
};

}  // namespace

bool write_all(int fd, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(fd, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return true;
}

std::string read_file(const fs::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) fail("read", path);
  std::string bytes;
  char block[1 << 14];
  for (ssize_t count = 0; (count = read(file.get(), block, sizeof block)) != 0;) {
    if (count < 0 && errno != EINTR) fail("read", path);
    if (count > 0) bytes.append(block, static_cast<std::size_t>(count));
  }
  return bytes;
}

std::optional<std::string> read_if_present(const fs::path& path) {
  try {
    return read_file(path);
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::vector<fs::path> list_files(const std::vector<fs::path>& paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      if (error) fail("read", path, error.value());
      files.push_back(path);
      continue;
    }
    const auto first = static_cast<std::ptrdiff_t>(files.size());
    for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
         entry.increment(error)) {
      std::error_code vanished;
      const std::string name = entry->path().filename().string();
      // libFuzzer does not enter hidden directories either.
      if (name.starts_with('.')) entry.disable_recursion_pending();
      if (entry->is_regular_file(vanished) && !is_housekeeping(name))
        files.push_back(entry->path());
    }
    if (error) fail("list", path, error.value());
    std::sort(files.begin() + first, files.end());
  }
  return files;
}

bool is_taken(const fs::path& path) {
  std::error_code absent;
  return fs::exists(fs::symlink_status(path, absent));
}

void make_directory(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) fail("make the directory", path, error.value());
}

bool write_new_file(const fs::path& path, std::string_view bytes) {
  int error = link_unnamed(path, bytes);
  if (error != 0 && error != EEXIST && access(path.c_str(), F_OK) == 0) error = EEXIST;
  if (error != 0 && error != EEXIST) {
    const Unfinished file(path, bytes);
    error = link(file.path(), path.c_str()) == 0 ? 0 : errno;
    // Some file systems have no links. The path was free a moment ago.
    if (error != 0 && error != EEXIST)
      error = std::rename(file.path(), path.c_str()) == 0 ? 0 : errno;
  }
  if (error != 0 && error != EEXIST) fail("write", path, error);
  std::error_code broken_link;
  return error == 0 || (fs::is_regular_file(path, broken_link) && read_file(path) == bytes);
}

void replace_file(const fs::path& path, std::string_view bytes) {
  const Unfinished file(path, bytes);
  if (std::rename(file.path(), path.c_str()) != 0) fail("write", path);
}

std::string content_name(std::string_view bytes) {
  fgen_boost::uuids::detail::sha1 sha1;
  sha1.process_bytes(bytes.data(), bytes.size());
  // Words before Boost 1.86, bytes since.
  fgen_boost::uuids::detail::sha1::digest_type digest;
  sha1.get_digest(digest);
  std::string name;
  for (const auto part : digest) {
    for (std::size_t digit = 2 * sizeof part; digit-- > 0;) {
      name += "0123456789abcdef"[(part >> (4 * digit)) & 15];
    }
  }
  return name;
}

fs::path write_by_content(const fs::path& directory, std::string_view bytes,
                          std::string_view prefix) {
  if (!directory.empty()) make_directory(directory);
  return write_beside(directory / (std::string(prefix) + content_name(bytes)), bytes);
}

fs::path write_beside(const fs::path& path, std::string_view bytes) {
  fs::path free = path;
  for (int copy = 1; !write_new_file(free, bytes); ++copy) {
    free = path.string() + "-" + std::to_string(copy);
  }
  return free;
}

}  // namespace fgen::detail
