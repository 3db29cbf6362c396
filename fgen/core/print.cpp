#include <fgen/print.hpp>

#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>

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

void detail::Printer::put(const char* more) { text += more; }

void detail::Printer::number(std::uint64_t bits, bool is_signed) {
  text += is_signed ? std::to_string(static_cast<std::int64_t>(bits)) : std::to_string(bits);
}

void detail::Printer::number_128(std::uint64_t high, std::uint64_t low, bool is_signed) {
  if (is_signed && static_cast<std::int64_t>(high) < 0) {
    text += '-';
    low = -low;
    high = ~high + (low == 0 ? 1 : 0);
  }
  std::uint64_t limbs[] = {high >> 32, high & 0xffffffff, low >> 32, low & 0xffffffff};
  std::string digits;
  do {
    std::uint64_t rest = 0;
    for (std::uint64_t& limb : limbs) {
      rest = rest << 32 | limb;
      limb = rest / 10;
      rest %= 10;
    }
    digits += static_cast<char>('0' + rest);
  } while ((limbs[0] | limbs[1] | limbs[2] | limbs[3]) != 0);
  text.append(digits.rbegin(), digits.rend());
}

void detail::Printer::real(float value) { text += shortest_text(value); }
void detail::Printer::real(double value) { text += shortest_text(value); }

void detail::Printer::real(long double value) {
  char digits[64];
  for (int precision = 15; precision <= std::numeric_limits<long double>::max_digits10;) {
    std::snprintf(digits, sizeof digits, "%.*Lg", precision++, value);
    if (std::strtold(digits, nullptr) == value) break;
  }
  text += digits;
}

void detail::Printer::character(char value) {
  const std::string escaped = fgen::quoted({&value, 1});
  text += '\'' + (value == '\'' ? "\\'" : escaped.substr(1, escaped.size() - 2)) + '\'';
}

void detail::Printer::string(const char* data, std::size_t size) {
  if (is_alive(data, size)) text += fgen::quoted({data, size});
}

void detail::Printer::char_array(const char* data, std::size_t size) {
  const std::string_view all(data, size);
  if (bare_text && open_.empty()) {
    text += all.substr(0, all.find('\0'));
  } else {
    text += fgen::quoted(all.substr(0, all.find_last_not_of('\0') + 1));
  }
}

void detail::Printer::enumerator(const EnumSpelling& spelling, std::int64_t value) {
  std::string type(short_name(spelling.type));
  for (const NamedValue& known : enumerators(spelling)) {
    if (known.value != value) continue;
    text.append(spelling.is_scoped ? type + "::" : "").append(known.name);
    return;
  }
  text += type + "(";
  number(static_cast<std::uint64_t>(value), spelling.is_signed);
  text += ')';
}

void detail::Printer::unit(std::intmax_t numerator, std::intmax_t denominator) {
  constexpr std::tuple<std::intmax_t, std::intmax_t, const char*> units[] = {
      {1, 1'000'000'000, "ns"}, {1, 1'000'000, "us"}, {1, 1000, "ms"}, {1, 1, "s"},
      {60, 1, "min"},           {3600, 1, "h"},       {86'400, 1, "d"}};
  for (const auto& [its_numerator, its_denominator, name] : units) {
    if (its_numerator == numerator && its_denominator == denominator) return put(name);
  }
  text += "[" + std::to_string(numerator) + "/" + std::to_string(denominator) + "]s";
}

void detail::Printer::list(const TypeTag* type, std::initializer_list<Printable> parts) {
  if (type != nullptr) text += short_name(type->name);
  text += '{';
  for (const Printable& part : parts) {
    if (&part != parts.begin()) text += ", ";
    const std::string_view name = part.member != nullptr ? last_name(part.member) : "";
    if (!name.empty()) text.append(".").append(name).append(" = ");
    part.print(*this, part.value);
  }
  text += '}';
}

bool detail::Printer::next_element(bool is_first) {
  if (!is_first) text += ", ";
  if (!is_full()) return true;
  text += "...";
  return false;
}

void detail::Printer::opaque(const TypeTag& type) {
  text.append("<").append(type.name).append(": give it an operator<< to see it>");
  is_complete = false;
}

std::string detail::text_of(Printable value, bool bare_text) {
  Printer printer;
  printer.bare_text = bare_text;
  value.print(printer, value.value);
  return std::move(printer.text);
}

void detail::Printer::guarded(const void* value, Print print) {
  constexpr std::uintptr_t most_stack = 1 << 20;
  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  if (open_.empty()) stack_start_ = here;
  if (here < stack_start_ - most_stack || is_full()) {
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
  const bool bare = (bare_text && open_.empty()) || (found.empty() && byte != 0);
  text += bare ? escaped.substr(1, escaped.size() - 2) : escaped;
  if (byte != 0) text += found.empty() ? "<dangling>" : "<unterminated>";
}

void detail::Printer::address(std::uintptr_t pointer) {
  is_complete = false;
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
  const std::size_t scope = type.rfind("::", type.find('<', type.starts_with('<') ? 1 : 0));
  return scope == std::string_view::npos ? type : type.substr(scope + 2);
}

}  // namespace fgen
