// How `show` prints each shape of type.
#pragma once

#include <array>
#include <functional>
#include <ostream>
#include <sstream>

#include <fgen/detail/enums.hpp>
#include <fgen/detail/node.hpp>
#include <fgen/detail/records.hpp>

namespace fgen {

std::string quoted(std::string_view bytes);

namespace detail {

/// The shortest text that reads back as the same number.
std::string float_text(float value);
std::string float_text(double value);
/// The name without its namespaces.
std::string_view short_name(std::string_view type);

namespace probe {

// `show` uses an operator<< that the user wrote for a smart pointer or an enum, but not the
// standard one, which prints an address or a number. With only the standard one, `out << value` is
// ambiguous with these overloads or picks them, and Streamable is false. A user's operator is a
// better match, and makes it true.
struct Standard {};
template <class C, class Traits, class T>
Standard operator<<(std::basic_ostream<C, Traits>&, const std::shared_ptr<T>&);
template <class C, class Traits, class T, class D>
requires std::is_class_v<std::unique_ptr<T, D>> Standard operator<<(std::basic_ostream<C, Traits>&,
                                                                    const std::unique_ptr<T, D>&);
template <class C, class Traits, class E>
requires std::is_enum_v<E> Standard operator<<(std::basic_ostream<C, Traits>&, const E&);

template <class T>
concept Streamable = !std::is_array_v<T> && requires(std::ostream & out, const T& value) {
  requires !std::is_same_v<decltype(out << value), Standard>;
};

}  // namespace probe

/// A class that protoc generated, other than for the lite runtime.
template <class T>
concept ProtoMessage = requires(const T& message) {
  T::descriptor()->file();
  message.ShortDebugString();
};

class Printer;
using Print = void (*)(Printer&, const void* value);

/// A value of any type, and how to print it.
struct Printable {
  const void* value;
  Print print;
  /// If it is a member, its `member_spelling`.
  const char* member = nullptr;
};

/// Collects the text of one value. A part that throws, dangles or contains itself becomes a note
/// such as `<cycle>`, and the other parts are still printed.
class Printer {
 public:
  void put(const char* more);
  void number(std::uint64_t bits, bool is_signed);
  void number_128(std::uint64_t high, std::uint64_t low, bool is_signed);
  void real(float value);
  void real(double value);
  void real(long double value);
  void character(char value);
  void string(const char* data, std::size_t size);
  /// A char array, without the null bytes at its end.
  void char_array(const char* data, std::size_t size);
  void enumerator(const EnumSpelling& spelling, std::int64_t value);
  /// The unit of a duration whose tick is this fraction of a second.
  void unit(std::intmax_t numerator, std::intmax_t denominator);
  /// The parts in braces, after the name of their type if there is one.
  void list(const TypeTag* type, std::initializer_list<Printable> parts);
  /// Starts an element of a range. False if no more are wanted.
  bool next_element(bool is_first);
  /// Notes a value that has no text.
  void opaque(const TypeTag& type);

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

  /// Makes each call of a user's operator<<, or returns false to leave that one out. A crash report
  /// replaces it, to get past a call that crashes.
  static bool (*call_operator)(const std::function<void()>& call);

  std::string text;
  /// False once a part has been shown only by its type or its address.
  bool is_complete = true;
  /// Whether a C string is bare, as a stream prints it. Only a whole value may be.
  bool bare_text = false;

 private:
  /// Whether to stop printing. A part shared by many pointers is printed once for each, so a small
  /// value can have an exponentially long text.
  bool is_full() const { return text.size() > (std::size_t{1} << 26); }

  std::vector<std::pair<const void*, Print>> open_;
  std::uintptr_t stack_start_ = 0;
};

/// What `show` gives.
std::string text_of(Printable value, bool bare_text);

template <class T>
void print_at(Printer& out, const void* address);

template <class T>
FGEN_THIN inline const void* address_of(const T& value) {
  return const_cast<const void*>(static_cast<const volatile void*>(__builtin_addressof(value)));
}
template <class T>
FGEN_THIN inline void print_part(Printer& out, const T& value) {
  print_at<T>(out, detail::address_of(value));
}

template <class T>
FGEN_COLD void stream_at(std::ostream& stream, const void* address) {
  stream << *static_cast<const T*>(address);
}

template <class Tuple, std::size_t... I>
FGEN_COLD void print_tuple(Printer& out, [[maybe_unused]] const Tuple& tuple,
                           std::index_sequence<I...> /*parts*/) {
  out.list(nullptr, {Printable{detail::address_of(std::get<I>(tuple)),
                               print_at<std::remove_cvref_t<std::tuple_element_t<I, Tuple>>>}...});
}

template <class Variant, std::size_t... I>
FGEN_COLD void print_variant(Printer& out, const Variant& variant,
                             std::index_sequence<I...> /*cases*/) {
  if (variant.valueless_by_exception()) out.put("<valueless>");
  ((variant.index() == I ? detail::print_part(out, *std::get_if<I>(&variant)) : void()), ...);
}

template <class T, std::size_t... I>
FGEN_COLD void print_record(Printer& out, const T& record, std::index_sequence<I...> /*fields*/) {
  detail::with_fields(record, [&]<class... Members>(const Members&... members) FGEN_COLD {
    out.list(&type_tag<T>, {Printable{detail::address_of(members), print_at<Members>,
                                      member_spelling<T, I>()}...});
  });
}

/// A pointer for which the user wrote an operator<<.
template <class Pointer, class T = std::remove_pointer_t<Pointer>>
concept StreamedPointer = std::is_class_v<T> && !std::is_volatile_v<T> &&
                          !std::is_convertible_v<T*, std::streambuf*> && probe::Streamable<T*>;
template <class T>
concept CString = std::is_same_v<T, char*> || std::is_same_v<T, const char*>;
template <class T>
concept Followable = !std::is_same_v<PartTypes<T>, Types<void>> && requires(const T& pointer) {
  sizeof(*pointer);
};

template <class T>
FGEN_COLD void print_compound(Printer& out, const void* address) {
  [[maybe_unused]] const T& value = *static_cast<const T*>(address);
  if constexpr (SmartPointer<T> || is_a<T, std::optional>) {
    if (!value) {
      out.put(SmartPointer<T> ? "nullptr" : "nullopt");
    } else if constexpr (Followable<T>) {
      detail::print_part(out, *value);
    } else {
      out.put("<pointer>");
      out.is_complete = false;
    }
  } else if constexpr (is_a<T, std::variant>) {
    detail::print_variant(out, value, std::make_index_sequence<std::variant_size_v<T>>{});
  } else if constexpr (TupleLike<T>) {
    detail::print_tuple(out, value, std::make_index_sequence<std::tuple_size_v<T>>{});
  } else if constexpr (Range<T>) {
    if constexpr (is_view<T>) {
      if (!out.is_alive(value.data(), value.size() * sizeof(*value.data()))) return;
    }
    bool is_first = true;
    out.put("{");
    for (const auto& element : value) {
      if (!out.next_element(is_first)) break;
      is_first = false;
      detail::print_part(out, element);
    }
    out.put("}");
  } else if constexpr (Duration<T>) {
    detail::print_part(out, value.count());
    out.unit(T::period::num, T::period::den);
  } else if constexpr (TimePoint<T>) {
    out.put("epoch + ");
    detail::print_part(out, value.time_since_epoch());
  } else if constexpr (ProtoMessage<T>) {
    out.text.append(T::descriptor()->name()).append("{").append(value.ShortDebugString()) += '}';
  } else if constexpr (Record<T>) {
    detail::print_record(out, value, std::make_index_sequence<field_count<T>()>{});
  } else {
    out.opaque(type_tag<T>);
  }
}

template <class T>
FGEN_COLD void print_at(Printer& out, const void* address) {
  [[maybe_unused]] const T& value = *static_cast<const T*>(address);
  // NOLINTBEGIN(bugprone-branch-clone): it takes discarded branches for copies.
  if constexpr (std::is_volatile_v<T>) {
    if constexpr (std::is_scalar_v<T>) {
      detail::print_part(out, std::remove_cv_t<T>(value));
    } else {
      out.put("<volatile>");
    }
  } else if constexpr (std::is_same_v<T, bool>) {
    out.put(value ? "true" : "false");
  } else if constexpr (std::is_same_v<T, char>) {
    out.character(value);
  } else if constexpr (Integer128<T>) {
    out.number_128(static_cast<std::uint64_t>(value >> 64), static_cast<std::uint64_t>(value),
                   T(-1) < 0);
  } else if constexpr (std::is_integral_v<T> || std::is_same_v<T, std::byte>) {
    out.number(static_cast<std::uint64_t>(value), std::is_signed_v<T>);
  } else if constexpr (requires {
                         requires std::is_floating_point_v<T>;
                         out.real(value);
                       }) {
    out.real(value);
  } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>) {
    out.string(value.data(), value.size());
  } else if constexpr (std::is_bounded_array_v<T> &&
                       std::is_same_v<std::remove_extent_t<T>, char>) {
    out.char_array(value, sizeof value);
  } else if constexpr (requires { requires std::is_same_v<T, std::array<char, sizeof(T)>>; }) {
    out.char_array(value.data(), value.size());
  } else if constexpr (std::is_pointer_v<T>) {
    // Nothing says how much any other pointer points to, or whether that is still alive.
    if (value == nullptr) {
      out.put("nullptr");
    } else if constexpr (CString<T>) {
      out.c_string(value);
    } else if constexpr (StreamedPointer<T>) {
      out.streamed(address, stream_at<T>);
    } else {
      out.address(reinterpret_cast<std::uintptr_t>(value));
    }
  } else if constexpr (std::is_member_pointer_v<T>) {
    out.put(value == nullptr ? "nullptr" : "<member pointer>");
  } else if constexpr (probe::Streamable<T>) {
    out.streamed(address, stream_at<T>);
  } else if constexpr (Enum<T>) {
    out.enumerator(enum_spelling<T>, static_cast<std::int64_t>(value));
  } else {
    out.guarded(address, print_compound<T>);
  }
  // NOLINTEND(bugprone-branch-clone)
}

/// Whether printing a T may leave a part unshown, within this many levels of it.
template <class T, int Levels = 8>
constexpr bool is_opaque();

template <int Levels, class... Ts>
constexpr bool any_is_opaque(Types<Ts...> /*parts*/) {
  return (is_opaque<Ts, Levels>() || ...);
}

template <class T, int Levels>
constexpr bool is_opaque() {
  // NOLINTBEGIN(bugprone-branch-clone)
  if constexpr (std::is_pointer_v<T>) {
    return !CString<T> && !StreamedPointer<T>;
  } else if constexpr (Levels == 0 || std::is_scalar_v<T> || Integer128<T>) {
    return false;
  } else if constexpr (std::is_void_v<T> || !requires { sizeof(T); }) {
    return true;
  } else if constexpr (probe::Streamable<T> || Duration<T> || TimePoint<T> || ProtoMessage<T>) {
    return false;
  } else if constexpr (Aggregate<T> || PartTypes<T>::size == 0) {
    if constexpr (Record<T> || TupleLike<T> || Range<T>) {
      return any_is_opaque<Levels - 1>(PartTypes<T>{});
    } else {
      return true;
    }
  } else {
    return any_is_opaque<Levels - 1>(PartTypes<T>{});
  }
  // NOLINTEND(bugprone-branch-clone)
}

}  // namespace detail
}  // namespace fgen
