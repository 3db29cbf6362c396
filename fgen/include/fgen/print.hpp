// Values and choice strings as text.
#pragma once

#include <fgen/detail/printer.hpp>

namespace fgen {

/// The bytes as a C++ string literal, quotes included. This is how fgen shows choices.
///
///     fgen::quoted("a\n") == R"("a\n")";  // gives true
std::string quoted(std::string_view bytes);

/// The value as text, through its operator<< if it has one. Otherwise containers, smart pointers,
/// optionals, variants, tuples and plain structs show what they hold, and enums their names. Any
/// type compiles. A part that cannot be shown becomes a note, such as `<cycle>`, as does an
/// exception from an operator<<.
///
///     const std::pair<std::vector<int>, std::optional<int>> value{{1, 2}, std::nullopt};
///     fgen::show(value);  // gives "{{1, 2}, nullopt}"
template <class T>
std::string show(const T& value) {
  return detail::text_of({detail::address_of(value), detail::print_at<T>}, true);
}

}  // namespace fgen
