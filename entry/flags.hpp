#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fgen::detail {

/// A fuzzer's command line, read as libFuzzer reads it.
class Flags {
 public:
  explicit Flags(const std::vector<std::string>& words);

  /// The last value of `-name=`.
  std::optional<std::string> text(std::string_view name) const;
  long long number(std::string_view name, long long fallback = 0) const;
  /// The files and directories.
  const std::vector<std::string>& paths() const { return paths_; }

  /// Whether the run fuzzes a corpus, and does not replay, merge, minimize or print help.
  bool fuzzes() const;
  /// Whether this is one job of `-fork`, whose parent looks after the corpus.
  bool is_fork_job() const { return text("stop_file") && text("features_dir"); }

 private:
  std::vector<std::string> flags_;
  std::vector<std::string> paths_;
};

}  // namespace fgen::detail
