// The verbs `show` and `check`.
#include <iostream>

#include "cli/verbs.hpp"
#include "corpora/display.hpp"

namespace fgen::detail {

int show_verb(const Call& call) {
  const std::vector<fs::path> paths = operand_files(call.arguments);
  for (const fs::path& path : paths) {
    const std::string file = read_file(path);
    if (paths.size() > 1) std::cout << "file:    " << escape_controls(path.string()) << "\n";
    // Flushed first, since the user's generator may be what crashes.
    std::cout << choices_line(call.subject, file) << std::flush;
    std::cout << value_lines(call.subject, file);
    if (const std::string problem = call.subject.problem(file); !problem.empty()) {
      std::cout << "note:    " << escape_controls(problem) << "\n";
    }
  }
  return 0;
}

int check_verb(const Call& call) {
  const std::vector<fs::path> paths = operand_files(call.arguments);
  std::size_t bad = 0;
  for (const fs::path& path : paths) {
    const std::string problem = call.subject.problem(read_file(path));
    if (problem.empty()) continue;
    ++bad;
    std::cout << escape_controls(path.string() + ": " + problem) << std::endl;
  }
  std::cerr << "fgen: " << paths.size() - bad << " of " << counted(paths.size(), "file")
            << " parsed strictly and valid\n";
  return bad == 0 ? 0 : exit_failure;
}

}  // namespace fgen::detail
