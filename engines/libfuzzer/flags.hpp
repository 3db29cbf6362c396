#pragma once

#include <optional>
#include <string>
#include <vector>

#include "corpora/files.hpp"

namespace fgen::detail {

/// A fuzzer's command line, read as libFuzzer reads it.
class Flags {
 public:
  /// The words after the program's name.
  explicit Flags(const std::vector<std::string>& words);

  /// The last value of `-name=`.
  std::optional<std::string> text(std::string_view name) const;
  long long number(std::string_view name, long long fallback = 0) const;
  /// The files and directories.
  const std::vector<std::string>& paths() const { return paths_; }
  /// What libFuzzer will load. It passes over empty files.
  std::vector<fs::path> corpus_files() const;

  /// Whether the run fuzzes a corpus, and does not replay, merge, minimize or print help.
  bool fuzzes() const;
  /// Whether this is one job of `-fork`, whose parent looks after the corpus.
  bool is_fork_job() const { return text("stop_file") && text("features_dir"); }
  /// Whether this process only starts others, which get the same flags and do the work.
  bool delegates() const {
    return number("fork") > 0 || number("jobs") > 0 || number("minimize_crash") != 0;
  }

  /// Gives a flag a value, over any of the user's.
  void set(std::string_view name, const std::string& value);
  /// Adds what was set to the command line. The new one points into this object.
  void write_back(int& argc, char**& argv);

 private:
  std::vector<std::string> flags_;
  std::vector<std::string> paths_;
  /// The user's flags come first in `flags_`.
  std::size_t given_;
  std::vector<char*> argv_;
};

}  // namespace fgen::detail
