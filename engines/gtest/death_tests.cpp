#include "engines/gtest/death_tests.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include "corpora/files.hpp"
#include "crashes/child.hpp"

namespace fgen::detail {
namespace {

constexpr char file_variable[] = "FGEN_DETAIL_RUNNING_VALUE";

}  // namespace

RunningValue::RunningValue() : file_(memfd_create("fgen-value", 0)) {
  setenv(file_variable, std::to_string(file_).c_str(), 1);
}

RunningValue::~RunningValue() {
  unsetenv(file_variable);
  close(file_);
}

void RunningValue::note(std::string_view choices) const {
  if (ftruncate(file_, 0) == 0 && lseek(file_, 0, SEEK_SET) == 0) write_all(file_, choices);
}

std::optional<std::string> RunningValue::of_parent() {
  const std::string file = setting(file_variable);
  if (file.empty()) return std::nullopt;
  for (const std::string& word : own_command_line()) {
    if (word.starts_with("--gtest_internal_run_death_test=")) {
      return read_if_present("/proc/self/fd/" + file);
    }
  }
  return std::nullopt;
}

}  // namespace fgen::detail
