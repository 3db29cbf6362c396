#include "crashes/outputs.hpp"

#include <algorithm>
#include <iostream>

#include <fgen/error.hpp>
#include <fgen/print.hpp>

namespace fgen::detail {

Finding::Finding(Failure failure, fs::path path, std::string file)
    : failure_(std::move(failure)), path_(std::move(path)), file_(std::move(file)) {
  if (is_taken(path_) || !write_new_file(path_, file_)) {
    throw Error(path_.string() + " exists already, and is left as it is");
  }
}

Finding Finding::in_directory(const Failure& failure, const fs::path& directory, std::string file) {
  make_directory(directory);
  // Named after the failure, since the contents will change.
  const std::string name = failure.file_prefix() + content_name(failure.describe()).substr(0, 12);
  fs::path path = directory / name;
  for (int copy = 1; is_taken(path); ++copy) path = directory / (name + "-" + std::to_string(copy));
  return {failure, path, std::move(file)};
}

void Finding::improve(std::string_view file) {
  saved_ = saved_ && file == file_;
  file_ = file;
}

void Finding::checkpoint() {
  constexpr double period = 0.1;
  if (saved_ || clock_seconds() - checkpointed_at_ < period) return;
  checkpointed_at_ = clock_seconds();
  try {
    save();
  } catch (const Error&) {
    // The last call of `save` reports it.
  }
}

void Finding::save() {
  if (!saved_) replace_file(path_, file_);
  saved_ = true;
}

void Finding::restart(Failure failure, std::string_view file) {
  failure_ = std::move(failure);
  improve(file);
}

void Finding::discard() const {
  std::error_code ignored;
  fs::remove(path_, ignored);
}

void OtherFailures::discard_if(const std::function<bool(const Finding&)>& passes) {
  if (findings_.empty()) return;
  std::erase_if(findings_, [&](const Finding& finding) {
    if (!passes(finding)) return false;
    finding.discard();
    return true;
  });
  // Only an empty directory is removed.
  std::error_code ignored;
  fs::remove(directory_, ignored);
}

void OtherFailures::note(const Failure& failure, std::string_view file) {
  constexpr std::size_t most = 100;
  if (std::find(ignored_.begin(), ignored_.end(), failure) != ignored_.end()) return;
  const auto known = std::find_if(findings_.begin(), findings_.end(),
                                  [&](const Finding& other) { return other.failure() == failure; });
  try {
    if (known == findings_.end()) {
      if (findings_.size() == most) return;
      findings_.push_back(Finding::in_directory(failure, directory_, std::string(file)));
    } else if (file.size() < known->file().size()) {
      known->improve(file);
      known->save();
    }
  } catch (const Error& error) {
    ignore(failure);
    std::cerr << "\nfgen minimize: " << error.what() << "\nThe file " << fgen::quoted(file)
              << " fails in another way: " << failure.describe();
  }
}

}  // namespace fgen::detail
