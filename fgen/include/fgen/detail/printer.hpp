// How `show` prints each shape of type.
#pragma once

#include <functional>
#include <ostream>
#include <sstream>

#include <fgen/detail/views.hpp>

namespace fgen {

std::string quoted(std::string_view bytes);

namespace detail {

/// The shortest text that reads back as the same number.
std::string float_text(float value);
std::string float_text(double value);
/// The name without its namespaces.
std::string_view short_name(std::string_view type);

namespace probe {

// `show` uses an operator<< that the user wrote for a smart pointer, but not the standard one,
// which prints an address. With only the standard one, `out << pointer` is ambiguous with these
// overloads or picks them, and Streamable is false. A user's operator is a better match, and makes
// it true.
struct Standard {};
template <class C, class Traits, class T>
Standard operator<<(std::basic_ostream<C, Traits>&, const std::shared_ptr<T>&);
template <class C, class Traits, class T, class D>
requires std::is_class_v<std::unique_ptr<T, D>> Standard operator<<(std::basic_ostream<C, Traits>&,
                                                                    const std::unique_ptr<T, D>&);

template <class T>
concept Streamable = requires(std::ostream& out, const T& value) {
  requires !std::is_same_v<decltype(out << value), Standard>;
};

}  // namespace probe

/// Collects the text of one value. A part that throws, dangles or contains itself becomes a note
/// such as `<cycle>`, and the other parts are still printed.
class Printer {
 public:
  using Print = void (*)(Printer&, const void* value);

  /// Prints a part that may throw, lead back to itself, or nest too deeply for the stack.
  void guarded(const void* value, Print print);
  /// Runs an operator<< on a fresh stream, so that flags such as std::hex and a failed state do not
  /// affect later parts.
  void streamed(const void* value, void (*write)(std::ostream&, const void*));
  /// Prints a char* as far as its memory is readable: it may be freed, or lack its terminator.
  void c_string(const char* start);
  void address(std::uintptr_t pointer);
  /// False if AddressSanitizer knows that these bytes are freed. It then prints `<dangling>`.
  bool is_alive(const volatile void* data, std::size_t size);
  /// Whether to stop printing. A part shared by many pointers is printed once for each, so a small
  /// value can have an exponentially long text.
  bool is_full() const { return text.size() > (std::size_t{1} << 26); }

  /// Makes each call of a user's operator<<, or returns false to leave that one out. A crash report
  /// replaces it, to get past a call that crashes.
  static bool (*call_operator)(const std::function<void()>& call);

  std::string text;

 private:
  std::vector<std::pair<const void*, Print>> open_;
  std::uintptr_t stack_start_ = 0;
};

template <class T>
void print_part(Printer& out, const T& value);

template <class T>
void print_streamed(Printer& out, const T& value) {
  out.streamed(std::addressof(value),
               [](std::ostream& stream, const void* at) { stream << *static_cast<const T*>(at); });
}

template <class Tuple, std::size_t... I>
void print_each(Printer& out, [[maybe_unused]] const Tuple& tuple,
                std::index_sequence<I...> /*parts*/) {
  out.text += '{';
  ((out.text += I == 0 ? "" : ", ", print_part(out, std::get<I>(tuple))), ...);
  out.text += '}';
}

/// Prints a `char*` as text, and uses an operator<< written for a pointer to a class. Other
/// pointers print as addresses, since nothing says how much they point to or whether it is still
/// alive.
template <class T>
void print_pointer(Printer& out, T* pointer) {
  if (pointer == nullptr) {
    out.text += "nullptr";
    // NOLINTNEXTLINE(bugprone-branch-clone): it takes discarded branches for copies.
  } else if constexpr (std::is_same_v<const T, const char>) {
    out.c_string(pointer);
  } else if constexpr (std::is_class_v<T> && !std::is_volatile_v<T> &&
                       !std::is_convertible_v<T*, std::streambuf*> && probe::Streamable<T*>) {
    print_streamed(out, pointer);
  } else {
    out.address(reinterpret_cast<std::uintptr_t>(pointer));
  }
}

template <class T>
void print_compound(Printer& out, const void* address) {
  [[maybe_unused]] const T& value = *static_cast<const T*>(address);
  if constexpr (SmartPointer<T> || is_a<T, std::optional>) {
    if (!value) {
      out.text += SmartPointer<T> ? "nullptr" : "nullopt";
    } else if constexpr (requires {
                           requires std::is_object_v<std::remove_reference_t<decltype(*value)>>;
                           sizeof(*value);
                         }) {
      print_part(out, *value);
    } else {
      out.text += "<pointer>";
    }
  } else if constexpr (is_a<T, std::variant>) {
    if (value.valueless_by_exception()) {
      out.text += "<valueless>";
    } else {
      std::visit([&](const auto& held) { print_part(out, held); }, value);
    }
  } else if constexpr (TupleLike<T>) {
    print_each(out, value, std::make_index_sequence<std::tuple_size_v<T>>{});
  } else if constexpr (Range<T>) {
    if constexpr (is_view<T>) {
      if (!out.is_alive(value.data(), value.size() * sizeof(*value.data()))) return;
    }
    const char* separator = "";
    out.text += '{';
    for (const auto& element : value) {
      out.text += std::exchange(separator, ", ");
      if (out.is_full()) {
        out.text += "...";
        break;
      }
      print_part(out, element);
    }
    out.text += '}';
  } else if constexpr (Record<T>) {
    out.text += short_name(type_name<T>());
    print_each(out, fields(value), std::make_index_sequence<field_count<T>()>{});
  } else {
    out.text.append("<").append(type_name<T>()).append(": give it an operator<< to see it>");
  }
}

template <class T>
void print_part(Printer& out, const T& value) {
  if constexpr (std::is_volatile_v<T>) {
    if constexpr (std::is_scalar_v<T>) {
      print_part(out, std::remove_cv_t<T>(value));
    } else {
      out.text += "<volatile>";
    }
  } else if constexpr (std::is_same_v<T, bool>) {
    out.text += value ? "true" : "false";
  } else if constexpr (std::is_same_v<T, char>) {
    const std::string text = fgen::quoted(std::string_view(&value, 1));
    out.text += '\'' + (value == '\'' ? "\\'" : text.substr(1, text.size() - 2)) + '\'';
  } else if constexpr (std::is_integral_v<T> && sizeof(T) <= sizeof(long long)) {
    out.text += std::to_string(+value);
  } else if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double>) {
    out.text += float_text(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    out.text += fgen::quoted(value);
  } else if constexpr (std::is_same_v<T, std::string_view>) {
    if (out.is_alive(value.data(), value.size())) out.text += fgen::quoted(value);
  } else if constexpr (std::is_array_v<T> && std::is_same_v<std::remove_extent_t<T>, char>) {
    const std::string_view all(value, sizeof value);
    out.text += all.substr(0, all.find('\0'));
  } else if constexpr (std::is_pointer_v<T>) {
    print_pointer(out, value);
  } else if constexpr (std::is_member_pointer_v<T>) {
    out.text += value == nullptr ? "nullptr" : "<member pointer>";
  } else if constexpr (!std::is_array_v<T> && probe::Streamable<T>) {
    print_streamed(out, value);
  } else if constexpr (std::is_enum_v<T>) {
    print_part(out, +static_cast<std::underlying_type_t<T>>(value));
  } else {
    out.guarded(std::addressof(value), print_compound<T>);
  }
}

}  // namespace detail
}  // namespace fgen
