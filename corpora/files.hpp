// Reading and writing corpus files. Nothing here overwrites or deletes a file that it did not make.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fgen::detail {

namespace fs = std::filesystem;

/// False, with errno set, if a write fails. Safe in a signal handler.
bool write_all(int fd, std::string_view bytes);

/// Whether anything, even a broken link, has this name.
bool is_taken(const fs::path& path);

// Each throws Error, naming the path and the cause.

std::string read_file(const fs::path& path);
/// Empty, with no error, for a file that cannot be read: another job may have just replaced it.
std::optional<std::string> read_if_present(const fs::path& path);

/// The given files, and every file below the given directories, sorted within each directory.
/// Files still being written, and such as .gitkeep, are left out of a directory.
std::vector<fs::path> list_files(const std::vector<fs::path>& paths);

/// Makes the directory and its parents if they are absent.
void make_directory(const fs::path& path);

/// Writes a whole file or none. False, with nothing changed, if the path holds other bytes already.
bool write_new_file(const fs::path& path, std::string_view bytes);

/// Writes a whole file or none, in place of any other. Only for a file that fgen itself made.
void replace_file(const fs::path& path, std::string_view bytes);

/// The SHA-1 in hexadecimal, which is how libFuzzer names a corpus file.
std::string content_name(std::string_view bytes);

/// Writes `prefix` + the content's name in the directory, which it makes if need be. A file of
/// that name with other bytes is kept, and the new one gets a suffix. Returns the path.
fs::path write_by_content(const fs::path& directory, std::string_view bytes,
                          std::string_view prefix = {});

/// Writes the file at `path`, or if that holds other bytes, at the first free `path`-N.
fs::path write_beside(const fs::path& path, std::string_view bytes);

}  // namespace fgen::detail
