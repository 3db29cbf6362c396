// The files that `minimize` writes. Each is new, and is whole at every moment.
#pragma once

#include "corpora/files.hpp"
#include "crashes/failure.hpp"

namespace fgen::detail {

/// A file that holds the smallest input so far for one failure.
class Finding {
 public:
  /// Writes the file. Throws Error if it cannot, or if the path is taken.
  Finding(Failure failure, fs::path path, std::string file);
  /// The same under a free name in the directory.
  static Finding in_directory(const Failure& failure, const fs::path& directory, std::string file);

  const Failure& failure() const { return failure_; }
  const fs::path& path() const { return path_; }
  const std::string& file() const { return file_; }

  void improve(std::string_view file);
  /// Writes an improvement, at most a few times a second. A full disk may clear, so errors wait.
  void checkpoint();
  /// Writes an improvement now. Throws Error, and then the file on disk is the one before.
  void save();
  /// Starts again from a file that fails in another way.
  void restart(Failure failure, std::string_view file);
  /// Removes the file from the disk.
  void discard() const;

 private:
  Failure failure_;
  fs::path path_;
  std::string file_;
  bool saved_ = true;
  double checkpointed_at_ = 0;
};

/// Failures met on the way, other than those being minimized.
class OtherFailures {
 public:
  /// The directory is made when the first is met.
  explicit OtherFailures(fs::path directory) : directory_(std::move(directory)) {}

  void ignore(const Failure& failure) { ignored_.push_back(failure); }
  /// Keeps the smallest file for each. One that cannot be saved is printed.
  void note(const Failure& failure, std::string_view file);
  /// Discards those that turn out not to fail.
  void discard_if(const std::function<bool(const Finding&)>& passes);
  const std::vector<Finding>& findings() const { return findings_; }

 private:
  fs::path directory_;
  std::vector<Failure> ignored_;
  std::vector<Finding> findings_;
};

}  // namespace fgen::detail
