#include "crashes/failure.hpp"

#include <link.h>
#include <sys/wait.h>

#include <algorithm>
#include <cctype>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <span>

#include "crashes/target.hpp"

namespace fgen::detail {
namespace {

using Lines = std::span<const std::string_view>;
constexpr std::size_t top_frames = 3;
constexpr std::string_view overflow_kind = "stack-overflow";

bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto start) { return text.starts_with(start); });
}

/// Empty if the marker is absent.
std::string_view text_after(std::string_view text, std::string_view marker) {
  return mentions(text, marker) ? text.substr(text.find(marker) + marker.size()) : "";
}

std::string_view text_before(std::string_view text, std::string_view marker) {
  return text.substr(0, text.find(marker));
}

std::uintptr_t hexadecimal(std::string_view text) {
  return std::strtoull(std::string(text).c_str(), nullptr, 16);
}

std::string signal_kind(int signal) {
  return signal == SIGABRT ? "abort"
                           : "signal " + std::to_string(signal) + " (" + strsignal(signal) + ")";
}

bool starts_report(std::string_view line) {
  return line.starts_with(failure_marker) || mentions(line, "ERROR: libFuzzer: ") ||
         mentions(line, ": runtime error: ") ||
         (mentions(line, "Sanitizer: ") &&
          (mentions(line, "ERROR: ") || mentions(line, "WARNING: ")));
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (; !text.empty(); text = text_after(text, "\n")) lines.push_back(text_before(text, "\n"));
  return lines;
}

/// To the end of the output. A sanitizer may have reported lesser things on the way, and gone on.
Lines last_report(Lines lines) {
  const auto start = std::find_if(lines.rbegin(), lines.rend(), starts_report);
  return lines.last(start != lines.rend() ? static_cast<std::size_t>(start - lines.rbegin()) + 1
                                          : 0);
}

/// Empty if there is no report. A program's own "runtime error: " has no summary, and so is none.
std::string reported_kind(Lines report) {
  if (report.empty()) return {};
  const std::string_view own = text_after(report[0], failure_marker);
  if (own.starts_with("signal ")) return signal_kind(std::atoi(std::string(own.substr(7)).c_str()));
  if (!own.empty()) return std::string(own);
  if (mentions(report[0], "LeakSanitizer: detected")) return std::string(leak_kind);
  for (const std::string_view line : report) {
    if (!line.starts_with("SUMMARY: ")) continue;
    const std::string_view rest = text_after(line.substr(9), ": ");
    const std::string_view name = text_before(rest, " ");
    if (name == "ABRT" || name == "deadly") return signal_kind(SIGABRT);
    return std::string(name == "allocation-size-too-big" ? memory_kind : name);
  }
  return mentions(report[0], ": runtime error: ") ? "" : "sanitizer report";
}

/// The words of a failed `assert` or an uncaught exception that do not depend on the input. A
/// compiler may merge the calls of two assertions, and then only these tell them apart.
std::string last_words(Lines before) {
  constexpr std::size_t reach = 4;
  for (const std::string_view line : before.last(std::min(reach, before.size()))) {
    const std::string_view assertion = text_after(line, ": Assertion ");
    if (assertion.ends_with(" failed.")) {
      return "failed assertion " + std::string(assertion.substr(0, assertion.size() - 8));
    }
    const std::string_view type = text_after(line, "after throwing an instance of '");
    if (!type.empty()) return "uncaught " + std::string(text_before(type, "'"));
  }
  return {};
}

bool is_system_module(const std::string& path) {
  return starts_with_any(std::filesystem::path(path).filename().string(),
                         {"libc.", "libc-", "libm.", "libpthread", "libstdc++", "libc++",
                          "libgcc_s", "libunwind", "libasan", "libubsan", "liblsan", "libtsan",
                          "libclang_rt", "ld-", "linux-vdso", "linux-gate"});
}

/// A function's name with its scope, and without its return type, template arguments, ABI tags and
/// parameters: "int Pool<char>::take[abi:cxx11](int)" gives "Pool::take".
std::string qualified_name(std::string_view signature) {
  std::string name;
  int parentheses = 0;
  int brackets = 0;
  for (std::size_t i = 0; i < signature.size(); ++i) {
    const char c = signature[i];
    const bool is_word = c == '_' || std::isalnum(static_cast<unsigned char>(c)) != 0;
    if (!is_word && (name == "operator" || name.ends_with("::operator"))) {
      const std::size_t end = c == '(' ? i + 2 : signature.find_first_of(" (", i + 1);
      return name.append(signature.substr(i, end - i));
    }
    // Other parentheses hold "anonymous namespace", or belong to a type.
    const bool may_end = !name.empty() && !name.ends_with(':') && name != "decltype";
    if (c == '(' && parentheses == 0 && brackets == 0 && may_end) break;
    if (c == '(' || parentheses > 0) {
      parentheses += c == '(' ? 1 : c == ')' ? -1 : 0;
    } else if (c == '<' || c == '[' || brackets > 0) {
      brackets += c == '<' || c == '[' ? 1 : c == '>' || c == ']' ? -1 : 0;
    } else if (c == ' ') {
      name.clear();
    } else {
      name += c;
    }
  }
  return name;
}

bool is_library_frame(const StackFrame& frame) {
  const std::string name = qualified_name(frame.function);
  for (const std::string_view allocator :
       {"malloc", "calloc", "realloc", "free", "abort", "raise"}) {
    if (name == allocator) return true;
  }
  return mentions(frame.place, "/include/c++/") || mentions(frame.place, "/include/fgen/") ||
         mentions(frame.place, "/compiler-rt/") ||
         starts_with_any(
             name, {"std::", "fgen::", "fuzzer::", "testing::", "__gnu_cxx::", "__asan", "__ubsan",
                    "__msan", "__lsan", "__tsan", "__sanitizer", "__interceptor", "___interceptor",
                    "__cxa_", "__wrap_", "__clang_call_terminate", "__libc_", "operator new",
                    "operator delete"});
}

/// Where this process has loaded a program or library, if it has.
std::optional<std::uintptr_t> base_of(const std::string& module) {
  for (const link_map* loaded = _r_debug.r_map; loaded != nullptr; loaded = loaded->l_next) {
    if (module == (*loaded->l_name != '\0' ? loaded->l_name : own_program())) return loaded->l_addr;
  }
  return std::nullopt;
}

/// Collects the user's frames from the lines of a stack.
class StackReader {
 public:
  explicit StackReader(Symbolizer& symbolizer) : symbolizer_(symbolizer) {}

  /// Of the first stack in the report, until `wanted` functions are found.
  void read(Lines report, std::size_t wanted) {
    bool begun = false;
    for (std::string_view line : report) {
      line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
      const bool is_frame = line.starts_with('#') && mentions(line, " 0x");
      if ((begun && !is_frame) || functions_.size() >= wanted) return;
      begun = is_frame;
      if (is_frame && !read_frame(text_after(line, " 0x"))) return;
    }
  }

  std::vector<StackFrame> top() const {
    std::vector<StackFrame> frames;
    for (const Function& function : functions_) {
      if (frames.size() < top_frames) frames.push_back(function.innermost);
    }
    return frames;
  }

  /// For a run that was stopped. The line at which that happened is chance, so only the names of
  /// the functions count.
  std::vector<StackFrame> way_in() const {
    std::vector<StackFrame> frames;
    for (const Function& function : functions_) frames.push_back({function.name, ""});
    return frames;
  }

  /// Where a stack runs out is chance, so an overflow is known by one function of its cycle.
  std::vector<StackFrame> recursing() const {
    constexpr int often = 4;
    std::string first;
    for (const Function& function : functions_) {
      if (function.calls >= often && (first.empty() || function.name < first))
        first = function.name;
    }
    if (first.empty()) return {};
    return {{first, ""}};
  }

 private:
  struct Function {
    std::string name;
    StackFrame innermost;
    int calls;
  };

  /// "ADDRESS (module+0xOFFSET)" or "ADDRESS in function place". False at the end of the stack.
  bool read_frame(std::string_view text) {
    text = text_before(text, " (BuildId");
    if (text.ends_with(')') && mentions(text, "+0x")) {
      const std::size_t plus = text.rfind("+0x");
      const std::size_t open = text.rfind(" (", plus);
      if (open == std::string_view::npos) return true;
      return add(std::string(text.substr(open + 2, plus - open - 2)),
                 hexadecimal(text.substr(plus + 1)));
    }
    if (const std::string_view named = text_after(text, " in "); mentions(named, " ")) {
      const std::size_t space = named.rfind(' ');
      add({std::string(named.substr(0, space)), std::string(named.substr(space + 1))}, "");
    }
    return true;
  }

  bool add(const std::string& module, std::uintptr_t offset) {
    if (is_system_module(module)) return true;
    std::string unnamed;
    if (const std::optional<std::uintptr_t> base = base_of(module)) {
      if (calls_target(*base + offset)) return false;
      // The unwinding tables know where functions start, even in a binary with no symbols.
      const auto start = reinterpret_cast<std::uintptr_t>(function_around(*base + offset));
      if (start != 0) unnamed = "the function at offset " + std::to_string(start - *base);
    }
    for (const StackFrame& frame : symbolizer_.frames_at(module, offset)) add(frame, unnamed);
    return true;
  }

  void add(const StackFrame& frame, const std::string& unnamed) {
    if (is_library_frame(frame)) return;
    // An inlined call may be named without its scope and parameters.
    const std::string qualified = qualified_name(frame.function);
    std::string_view bare = qualified;
    bare.remove_prefix(bare.rfind(':') + 1);
    const std::string name(!bare.empty() ? bare : !unnamed.empty() ? unnamed : frame.place);
    const auto known = std::find_if(functions_.begin(), functions_.end(),
                                    [&](const Function& other) { return other.name == name; });
    if (known != functions_.end()) {
      ++known->calls;
    } else {
      functions_.push_back({name, {std::string(bare), frame.place}, 1});
    }
  }

  Symbolizer& symbolizer_;
  std::vector<Function> functions_;
};

}  // namespace

std::string Failure::describe() const {
  std::string text = kind + "\n";
  for (const StackFrame& frame : frames) {
    text += frame.function.empty() ? "   " : "    in " + frame.function;
    text += (frame.place.empty() ? "" : " at " + frame.place) + "\n";
  }
  return text;
}

std::string Failure::file_prefix() const {
  if (kind == timeout_kind) return "timeout-";
  if (kind == memory_kind) return "oom-";
  return kind == leak_kind ? "leak-" : "crash-";
}

bool Failure::operator==(const Failure& other) const {
  if (kind != other.kind) return false;
  if (kind != timeout_kind && kind != memory_kind) return describe() == other.describe();
  // One may have been stopped in a loop, and the other in something that the loop calls.
  const auto [mine, theirs] = std::mismatch(
      frames.rbegin(), frames.rend(), other.frames.rbegin(), other.frames.rend(),
      [](const StackFrame& a, const StackFrame& b) { return a.function == b.function; });
  return mine == frames.rend() || theirs == other.frames.rend();
}

Failure identify_failure(int status, std::string_view output, bool own, Symbolizer& symbolizer) {
  const std::vector<std::string_view> lines = split_lines(output);
  const Lines report = last_report(lines);
  Failure failure{reported_kind(report)};
  const std::size_t before_report = lines.size() - (failure.kind.empty() ? 0 : report.size());
  if (failure.kind.empty()) {
    failure.kind = WIFSIGNALED(status) ? signal_kind(WTERMSIG(status))
                                       : "exit status " + std::to_string(WEXITSTATUS(status));
  }
  if (failure.kind == signal_kind(SIGABRT)) {
    const std::string words = last_words(Lines(lines).first(before_report));
    if (!words.empty()) failure.kind = words;
  }
  if (failure.kind == memory_kind || failure.kind == timeout_kind) {
    return own ? identify_stop(failure.kind, output, symbolizer) : failure;
  }
  const bool overflow = failure.kind == overflow_kind;
  StackReader stack(symbolizer);
  stack.read(report, overflow ? report.size() : top_frames);
  failure.frames = overflow ? stack.recursing() : stack.top();
  return failure;
}

Failure identify_stop(std::string_view kind, std::string_view output, Symbolizer& symbolizer) {
  const std::vector<std::string_view> lines = split_lines(output);
  StackReader stack(symbolizer);
  stack.read(last_report(lines), lines.size());
  return {std::string(kind), stack.way_in()};
}

}  // namespace fgen::detail
