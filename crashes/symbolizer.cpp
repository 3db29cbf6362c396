#include "crashes/symbolizer.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "crashes/signals.hpp"

namespace fgen::detail {
namespace {

/// Both tools speak addr2line's protocol: an address, then a function and a place for each frame.
int run_symbolizer(const std::string& module, int questions, int answers) {
  dup2(questions, STDIN_FILENO);
  dup2(answers, STDOUT_FILENO);
  unsetenv("DEBUGINFOD_URLS");
  std::vector<std::string> tools = {"llvm-symbolizer"};
  if (const char* chosen = std::getenv("ASAN_SYMBOLIZER_PATH")) tools.insert(tools.begin(), chosen);
#ifdef __clang__
  tools.push_back("llvm-symbolizer-" + std::to_string(__clang_major__));
#endif
  tools.emplace_back("addr2line");
  for (const std::string& tool : tools) {
    std::vector<std::string> words = {tool, "-a", "-f", "-i", "-C", "-e", module};
    if (tool.find("llvm-symbolizer") != std::string::npos) words.emplace_back("--output-style=GNU");
    execute(tool, words);
  }
  return 1;
}

}  // namespace

std::vector<std::string> Symbolizer::query(const std::string& module, const std::string& address) {
  constexpr double patience = 60;
  const auto [entry, fresh] = tools_.try_emplace(module);
  std::unique_ptr<Child>& tool = entry->second;
  if (fresh) {
    tool =
        std::make_unique<Child>([&](int in, int out) { return run_symbolizer(module, in, out); });
  }
  // The answer for an address with no code, always three lines, marks the end of the one before.
  if (tool && tool->send(address + "\n0x7fffffffffff\n")) {
    tool->received.clear();
    for (const double deadline = clock_seconds() + patience;
         tool->receive() && clock_seconds() < deadline && interruption() == 0;) {
      const std::vector<std::string> lines = split(tool->received, "\n");
      if (tool->received.ends_with('\n') && lines.size() >= 6 &&
          lines[lines.size() - 3].starts_with("0x")) {
        return {lines.begin() + 1, lines.end() - 3};
      }
    }
  }
  tool.reset();
  return {};
}

const std::vector<StackFrame>& Symbolizer::frames_at(const std::string& module,
                                                     std::uintptr_t offset) {
  std::vector<StackFrame>& frames = known_[{module, offset}];
  if (!frames.empty()) return frames;
  std::ostringstream address;
  address << "0x" << std::hex << offset;
  const std::string raw = std::filesystem::path(module).filename().string() + "+" + address.str();
  const std::vector<std::string> lines = query(module, address.str());
  for (std::size_t i = 0; i + 1 < lines.size(); i += 2) {
    const std::string place =
        std::filesystem::path(lines[i + 1].substr(0, lines[i + 1].find(" (discriminator")))
            .lexically_normal();
    const bool has_line = !place.ends_with(":0") && !place.ends_with(":?");
    // A file with no line still tells whether the frame is the user's.
    const std::string file = place.starts_with('/') ? place.substr(0, place.rfind(':')) + " " : "";
    frames.push_back({lines[i] == "??" ? "" : lines[i], has_line ? place : file + raw});
  }
  if (frames.empty()) frames.push_back({"", raw});
  return frames;
}

}  // namespace fgen::detail
