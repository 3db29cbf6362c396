#include <fgen/print.hpp>

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

// NOLINTNEXTLINE: null without AddressSanitizer.
extern "C" [[gnu::weak]] void* __asan_region_is_poisoned(void* begin, std::size_t size);

namespace fgen {
namespace {

template <class Float>
std::string shortest_text(Float value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

bool is_poisoned(const volatile void* data, std::size_t size) {
  return __asan_region_is_poisoned != nullptr &&
         __asan_region_is_poisoned(const_cast<void*>(data), size) != nullptr;
}

/// What the step threw, as a note, or nothing.
template <class Step>
std::string note_of_throw(Step step) {
  try {
    step();
    return {};
  } catch (const std::exception& error) {
    return "<printing threw " + fgen::quoted(error.what()) + ">";
  } catch (...) {
    return "<printing threw>";
  }
}

}  // namespace

void detail::Printer::guarded(const void* value, Print print) {
  constexpr std::uintptr_t most_stack = 1 << 20;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (open_.empty()) stack_start_ = here;
  if (here + most_stack < stack_start_ || is_full()) {
    text += "...";
  } else if (std::find(open_.begin(), open_.end(), std::pair(value, print)) != open_.end()) {
    text += "<cycle>";
  } else {
    open_.emplace_back(value, print);
    text += note_of_throw([&] { print(*this, value); });
    open_.pop_back();
  }
}

bool (*detail::Printer::call_operator)(const std::function<void()>&) = [](const auto& call) {
  call();
  return true;
};

void detail::Printer::streamed(const void* value, void (*write)(std::ostream&, const void*)) {
  std::ostringstream stream;
  std::string note;
  const auto call = [&] { note = note_of_throw([&] { write(stream, value); }); };
  if (!call_operator(call)) note = "<printing crashes>";
  text += stream.str() + (note.empty() && stream.fail() ? "<printing failed>" : note);
}

void detail::Printer::c_string(const char* start) {
  constexpr std::size_t longest = 1 << 16;
  int ends[2];
  if (pipe(ends) != 0) return address(reinterpret_cast<std::uintptr_t>(start));
  // The kernel copies each byte through the pipe, and refuses one that a load would crash on.
  // A raw system call, because sanitizers check the buffer of `write`.
  std::string found;
  char byte = 1;
  for (const char* at = start; found.size() < longest && !is_poisoned(at, 1); ++at) {
    if (syscall(SYS_write, ends[1], at, 1) != 1 || read(ends[0], &byte, 1) != 1 || byte == 0) break;
    found += byte;
  }
  close(ends[0]);
  close(ends[1]);
  const std::string escaped = fgen::quoted(found);
  text.append(escaped, 1, escaped.size() - 2);
  if (byte != 0) text += found.empty() ? "<dangling>" : "<unterminated>";
}

void detail::Printer::address(std::uintptr_t pointer) {
  char digits[16];
  text.append("0x").append(digits, std::to_chars(digits, digits + sizeof digits, pointer, 16).ptr);
}

bool detail::Printer::is_alive(const volatile void* data, std::size_t size) {
  if (size == 0 || (data != nullptr && !is_poisoned(data, size))) return true;
  text += "<dangling>";
  return false;
}

std::string quoted(std::string_view bytes) {
  std::string text = "\"";
  for (const char c : bytes) {
    const auto byte = static_cast<std::uint8_t>(c);
    if (c == '"' || c == '\\' || (c == '?' && text.back() == '?')) {
      text += {'\\', c};
    } else if (c == '\n' || c == '\t') {
      text += c == '\n' ? "\\n" : "\\t";
    } else if (byte < ' ' || byte > '~') {
      // Octal, since a hexadecimal escape would swallow a digit that follows it.
      text += '\\';
      for (const int shift : {6, 3, 0}) text += static_cast<char>('0' + ((byte >> shift) & 7));
    } else {
      text += c;
    }
  }
  return text + '"';
}

std::string detail::float_text(float value) { return shortest_text(value); }
std::string detail::float_text(double value) { return shortest_text(value); }

std::string_view detail::short_name(std::string_view type) {
  const std::size_t scope = type.rfind("::", type.find('<'));
  return scope == std::string_view::npos ? type : type.substr(scope + 2);
}

}  // namespace fgen
