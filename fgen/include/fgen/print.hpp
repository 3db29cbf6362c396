// Values and choice strings as text.
#pragma once

#include <fgen/detail/printer.hpp>

namespace fgen {

/// The bytes as a C++ string literal, quotes included. This is how choice strings are shown.
std::string quoted(std::string_view bytes);

/// The value through its operator<< where it has one. Otherwise containers, smart pointers,
/// optionals, variants, tuples and plain structs show what they hold.
template <class T>
std::string show(const T& value) {
  detail::Printer printer;
  detail::print_part(printer, value);
  return std::move(printer.text);
}

}  // namespace fgen
