#include "engines/libfuzzer/flags.hpp"

#include <algorithm>
#include <cstdlib>

#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

/// libFuzzer reads no further.
constexpr std::string_view last_word = "-ignore_remaining_args=1";

}  // namespace

Flags::Flags(const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    if (word == last_word) break;
    (word.starts_with('-') ? flags_ : paths_).push_back(word);
  }
  given_ = flags_.size();
}

void Flags::set(std::string_view name, const std::string& value) {
  flags_.push_back("-" + std::string(name) + "=" + value);
}

void Flags::write_back(int& argc, char**& argv) {
  if (flags_.size() == given_) return;
  char** const end = std::find(argv, argv + argc, last_word);
  argv_.assign(argv, end);
  for (std::size_t i = given_; i < flags_.size(); ++i) argv_.push_back(flags_[i].data());
  argv_.insert(argv_.end(), end, argv + argc);
  argc = static_cast<int>(argv_.size());
  argv_.push_back(nullptr);
  argv = argv_.data();
}

std::optional<std::string> Flags::text(std::string_view name) const {
  const std::string prefix = "-" + std::string(name) + "=";
  for (auto flag = flags_.rbegin(); flag != flags_.rend(); ++flag) {
    if (flag->starts_with(prefix)) return flag->substr(prefix.size());
  }
  return std::nullopt;
}

long long Flags::number(std::string_view name, long long fallback) const {
  const std::optional<std::string> value = text(name);
  return value ? std::atoll(value->c_str()) : fallback;
}

std::vector<fs::path> Flags::corpus_files() const {
  // The first directory may be yet to be made.
  const bool is_new = !paths_.empty() && !is_taken(paths_[0]);
  std::vector<fs::path> files = list_files({paths_.begin() + (is_new ? 1 : 0), paths_.end()});
  const std::string given = text("seed_inputs").value_or("");
  const std::string list = given.starts_with('@') ? read_file(given.substr(1)) : given;
  for (const std::string& path : split(list, ",")) files.emplace_back(path);
  std::erase_if(files, [](const fs::path& path) {
    std::error_code absent;
    return fs::file_size(path, absent) == 0 || absent;
  });
  return files;
}

bool Flags::fuzzes() const {
  for (const char* mode : {"help", "merge", "merge_inner", "set_cover_merge", "minimize_crash",
                           "minimize_crash_internal_step", "cleanse_crash", "analyze_dict"}) {
    if (number(mode) != 0) return false;
  }
  // A mistyped crash file must not become a new corpus.
  return std::none_of(paths_.begin(), paths_.end(), [](const fs::path& path) {
    std::error_code absent;
    if (fs::exists(path, absent)) return !fs::is_directory(path, absent);
    const std::string name = path.filename().string();
    return name.starts_with("crash-") || name.starts_with("leak-") || name.starts_with("oom-") ||
           name.starts_with("timeout-") || name.starts_with("slow-unit-") ||
           name.starts_with("minimized-");
  });
}

}  // namespace fgen::detail
