#include "cli/arguments.hpp"

#include <charconv>
#include <cstdlib>

#include "crashes/runner.hpp"

namespace fgen::detail {

Arguments::Arguments(std::span<const std::string> words, std::string_view options) {
  const std::string allowed = " " + std::string(options) + " ";
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (word->size() < 2 || (*word)[0] != '-') {
      operands_.push_back(*word);
      continue;
    }
    const std::size_t equals = word->find('=');
    const std::string name = word->substr(0, equals);
    const bool known = allowed.find(" " + name + " ") != std::string::npos;
    if (name == "--") {
      std::vector<std::string>& rest = known ? command_ : operands_;
      rest.insert(rest.end(), word + 1, words.end());
      if (known && rest.empty()) throw UsageError("a command must follow --");
      break;
    }
    if (!known) throw UsageError("there is no option " + name);
    if (text(name)) throw UsageError(name + " is given twice");
    if (equals == std::string::npos && word + 1 == words.end())
      throw UsageError(name + " needs a value");
    options_.emplace_back(name, equals != std::string::npos ? word->substr(equals + 1) : *++word);
  }
}

const std::vector<std::string>& Arguments::operands(std::size_t min, std::size_t max,
                                                    std::string_view what) const {
  if (operands_.size() < min) throw UsageError(std::string(what) + " is missing");
  if (operands_.size() > max) throw UsageError("'" + operands_[max] + "' is one argument too many");
  return operands_;
}

std::optional<std::string> Arguments::text(std::string_view option) const {
  for (const auto& [name, value] : options_) {
    if (name == option) return value;
  }
  return std::nullopt;
}

std::string Arguments::required(std::string_view option) const {
  std::string value = text(option).value_or("");
  if (value.empty()) throw UsageError(std::string(option) + " is missing");
  return value;
}

std::uint64_t Arguments::count(std::string_view option, std::uint64_t fallback) const {
  const std::optional<std::string> value = text(option);
  if (!value) return fallback;
  std::uint64_t number = 0;
  const char* end = value->data() + value->size();
  const auto [stop, error] = std::from_chars(value->data(), end, number);
  if (error != std::errc() || stop != end) {
    throw UsageError(std::string(option) + " takes a whole number, 0 or more, not '" + *value +
                     "'");
  }
  return number;
}

std::size_t Arguments::jobs() const {
  const std::uint64_t jobs = count("--jobs", usable_cores());
  if (jobs == 0 || jobs > Runner::most_jobs) {
    throw UsageError("--jobs takes a number from 1 to " + std::to_string(Runner::most_jobs));
  }
  return jobs;
}

double Arguments::seconds(std::string_view option, double fallback) const {
  const std::optional<std::string> value = text(option);
  if (!value) return fallback;
  char* stop = nullptr;
  const double number = std::strtod(value->c_str(), &stop);
  if (*stop != '\0' || !(number > 0 && number < 1e9)) {
    throw UsageError(std::string(option) + " takes a number of seconds above 0, not '" + *value +
                     "'");
  }
  return number;
}

std::vector<fs::path> operand_files(const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands(1, SIZE_MAX, "a file or directory");
  for (const std::string& path : operands) {
    std::error_code unreadable;
    if (fs::status(path, unreadable).type() == fs::file_type::not_found) {
      throw UsageError(path + " does not exist");
    }
  }
  return list_files({operands.begin(), operands.end()});
}

void require_replaceable(const fs::path& path) {
  std::error_code absent;
  if (is_taken(path) && !fs::is_regular_file(fs::symlink_status(path, absent))) {
    throw UsageError(path.string() +
                     " is a directory, a link, a pipe or a device. Name a plain file");
  }
}

}  // namespace fgen::detail
