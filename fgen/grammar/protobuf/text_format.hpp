// The text format. Choices stand for wire bytes, so it is only ever converted to and from those.
#pragma once

#include <optional>

#include "fgen/grammar/protobuf/schema.hpp"

namespace fgen::detail::grammar::proto {

// The first thing that is wrong with an input.
struct Mismatch {
  explicit operator bool() const { return !problem.empty(); }
  void note(std::size_t at, std::string what) {
    if (problem.empty()) *this = {at, std::move(what)};
  }

  std::size_t offset = 0;
  std::string problem;
};

// The wire bytes of as much of the text as can be read. An unknown field is skipped, and any other
// mismatch ends the reading. `read` gets the number of bytes before that.
std::string text_to_wire(const Schema& schema, const Message& message, std::string_view text,
                         Mismatch& mismatch, std::size_t& read);
// In libprotobuf's layout. Unknown fields become comments.
std::string wire_to_text(const Message& message, std::string_view bytes);

// The bits of a number, a bool or an enumerator, if the field can hold it; and back.
std::optional<std::uint64_t> parse_number(const Field& field, std::string_view text);
void print_number(const Field& field, std::uint64_t value, std::string& out);

}  // namespace fgen::detail::grammar::proto
