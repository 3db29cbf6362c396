// Values and choice strings as text.
#pragma once

#include <ostream>
#include <sstream>

#include <fgen/detail/reflect.hpp>
#include <fgen/detail/typed.hpp>

namespace fgen {

/// The bytes as a C++ string literal, quotes included. This is how choice strings are shown.
std::string quoted(std::string_view bytes);

namespace detail {

/// The shortest text that reads back as the same number.
std::string float_text(float value);
std::string float_text(double value);
/// The name without its namespaces.
std::string_view short_name(std::string_view type);

namespace probe {

// The standard library prints a smart pointer as an address. These tie with or beat its operators
// and lose to one that the user wrote, which tells the two apart.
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

template <class T>
void print(std::ostream& out, const T& value);

template <class Tuple>
void print_each(std::ostream& out, const Tuple& tuple) {
  [[maybe_unused]] const char* separator = "";
  out << '{';
  std::apply(
      [&](const auto&... parts) {
        ((out << std::exchange(separator, ", "), print(out, parts)), ...);
      },
      tuple);
  out << '}';
}

template <class T>
void print(std::ostream& out, const T& value) {
  if constexpr (std::is_same_v<T, bool>) {
    out << (value ? "true" : "false");
  } else if constexpr (std::is_same_v<T, char>) {
    const std::string text = fgen::quoted(std::string_view(&value, 1));
    out << '\'' << (value == '\'' ? "\\'" : text.substr(1, text.size() - 2)) << '\'';
  } else if constexpr (std::is_integral_v<T>) {
    out << +value;
  } else if constexpr (std::is_same_v<T, float> || std::is_same_v<T, double>) {
    out << float_text(value);
  } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>) {
    out << fgen::quoted(value);
  } else if constexpr (probe::Streamable<T>) {
    out << value;
  } else if constexpr (std::is_enum_v<T>) {
    out << +static_cast<std::underlying_type_t<T>>(value);
  } else if constexpr (SmartPointer<T> || is_a<T, std::optional>) {
    if (!value) {
      out << (SmartPointer<T> ? "nullptr" : "nullopt");
    } else if constexpr (requires { sizeof(*value); }) {
      print(out, *value);
    } else {
      out << "<pointer>";
    }
  } else if constexpr (is_a<T, std::variant>) {
    std::visit([&](const auto& held) { print(out, held); }, value);
  } else if constexpr (TupleLike<T>) {
    print_each(out, value);
  } else if constexpr (Range<T>) {
    const char* separator = "";
    out << '{';
    for (const auto& element : value) {
      out << std::exchange(separator, ", ");
      print(out, element);
    }
    out << '}';
  } else if constexpr (Record<T>) {
    out << short_name(type_name<T>());
    print_each(out, fields(value));
  } else {
    out << "<" << type_name<T>() << ": give it an operator<< to see it>";
  }
}

}  // namespace detail

/// The value through its operator<< where it has one. Otherwise containers, smart pointers,
/// optionals, variants, tuples and plain structs show what they hold.
template <class T>
std::string show(const T& value) {
  std::ostringstream out;
  detail::print(out, value);
  return out.str();
}

}  // namespace fgen
