// For tests that run real programs.
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace support {

namespace fs = std::filesystem;

inline std::string contents(const fs::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

struct Outcome {
  /// The shell's: 128 + N after signal N.
  int status;
  std::string out;
  std::string err;
};

/// A test with an empty directory of its own, in which its commands run.
class InScratch : public testing::Test {
 protected:
  InScratch() {
    std::string pattern = testing::TempDir() + "fgen-test-XXXXXX";
    root_ = mkdtemp(pattern.data());
    dir = root_ / "work";
    fs::create_directory(dir);
    // A fuzzer's seeding then ends by its counts, and never by the clock.
    setenv("FGEN_SEED", "600", 1);
  }
  ~InScratch() override { fs::remove_all(root_); }

  /// Runs a shell command.
  Outcome run(const std::string& command) const {
    const std::string line =
        "cd '" + dir.string() + "' && (" + command + ") </dev/null >../out 2>../err";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            contents(root_ / "out"), contents(root_ / "err")};
  }

  void write(const std::string& name, std::string_view bytes) const {
    fs::create_directories((dir / name).parent_path());
    std::ofstream(dir / name, std::ios::binary) << bytes;
  }
  std::string read(const fs::path& name) const { return contents(dir / name); }

  /// The files in a subdirectory whose names start so.
  std::vector<fs::path> files(const std::string& subdirectory, std::string_view prefix = {}) const {
    std::vector<fs::path> found;
    for (const auto& entry : fs::directory_iterator(dir / subdirectory)) {
      if (entry.path().filename().string().starts_with(prefix)) found.push_back(entry.path());
    }
    return found;
  }

  fs::path dir;

 private:
  fs::path root_;
};

}  // namespace support
