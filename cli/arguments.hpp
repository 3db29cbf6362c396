// The command line of a verb.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <fgen/error.hpp>
#include "corpora/files.hpp"

namespace fgen::detail {

/// A wrong call, which ends the program with status 2.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// Every option takes a value, as `--name VALUE` or `--name=VALUE`. All methods throw UsageError.
class Arguments {
 public:
  /// `options` lists those allowed, with spaces between. "--" among them allows a command.
  Arguments(std::span<const std::string> words, std::string_view options);

  /// The words that are not options, of which there must be from `min` to `max`.
  const std::vector<std::string>& operands(std::size_t min, std::size_t max,
                                           std::string_view what) const;
  /// The words after `--`.
  const std::vector<std::string>& command() const { return command_; }

  std::optional<std::string> text(std::string_view option) const;
  std::string required(std::string_view option) const;
  std::uint64_t count(std::string_view option, std::uint64_t fallback) const;
  /// The option --jobs.
  std::size_t jobs() const;
  /// A positive number.
  double seconds(std::string_view option, double fallback) const;

 private:
  std::vector<std::pair<std::string, std::string>> options_;
  std::vector<std::string> operands_;
  std::vector<std::string> command_;
};

/// The files that a verb's operands name. Throws UsageError if there are no operands or one is
/// absent.
std::vector<fs::path> operand_files(const Arguments& arguments);

/// Throws UsageError if the path exists and is not a plain file. `replace_file` renames a new file
/// onto its path, which would remove a device or a link such as /dev/stdout.
void require_replaceable(const fs::path& path);

}  // namespace fgen::detail
