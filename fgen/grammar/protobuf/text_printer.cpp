// From wire bytes to the text format.
#include <bit>
#include <charconv>
#include <cmath>

#include "fgen/grammar/protobuf/text_format.hpp"

namespace fgen::detail::grammar::proto {
namespace {

template <class Number>
void print_digits(Number number, std::string& out) {
  char digits[32];
  out.append(digits, std::to_chars(digits, std::end(digits), number).ptr);
}

template <class Float>
void print_float(Float number, std::string& out) {
  if (std::isnan(number)) {
    out += "nan";
  } else if (sizeof number == 4 && std::abs(number) > 3.4e38 && std::isfinite(number)) {
    // The shortest digits of the largest float are a larger double, which may be read as infinity.
    print_digits(static_cast<double>(number), out);
  } else {
    print_digits(number, out);
  }
}

void print_string(std::string_view bytes, std::string& out) {
  constexpr std::string_view special = "\n\r\t\"'\\";
  out += '"';
  for (const char c : bytes) {
    const auto byte = static_cast<std::uint8_t>(c);
    if (const std::size_t index = special.find(c); index != special.npos) {
      out += {'\\', "nrt\"'\\"[index]};
    } else if (byte < ' ' || byte > '~') {
      out += '\\';
      for (const int shift : {6, 3, 0}) out += static_cast<char>('0' + (byte >> shift & 7));
    } else {
      out += c;
    }
  }
  out += "\"\n";
}

void print_message(const Message& message, std::string_view bytes, int level, std::string& out) {
  const auto start_line = [&](std::string_view name, std::string_view after) {
    out.append(2 * static_cast<std::size_t>(level), ' ').append(name).append(after);
  };
  const auto print_line = [&](const Field& field, std::uint64_t word) {
    if (!field.allows(word)) return;
    start_line(field.name, ": ");
    print_number(field, field.from_wire(word), out);
    out += '\n';
  };
  WireReader in(bytes);
  Record record;
  for (const char* begin = in.at; in.record(record, max_levels - level); begin = in.at) {
    const Field* field = message.find(record.number);
    if (field == nullptr || !field->takes(record)) {
      start_line("# unknown field", ": ");
      print_string({begin, static_cast<std::size_t>(in.at - begin)}, out);
    } else if (field->message != nullptr) {
      if (level == max_levels) continue;
      start_line(field->name, " {\n");
      print_message(*field->message, record.bytes, level + 1, out);
      start_line("}", "\n");
    } else if (!field->is_number()) {
      start_line(field->name, ": ");
      print_string(record.bytes, out);
    } else if (record.wire != Wire::delimited) {
      print_line(*field, record.word);
    } else {
      for (WireReader packed(record.bytes); packed.number(field->wire, record.word);) {
        print_line(*field, record.word);
      }
    }
  }
}

}  // namespace

void print_number(const Field& field, std::uint64_t value, std::string& out) {
  if (field.enumeration != nullptr) {
    const auto found = field.enumeration->names.find(static_cast<std::int32_t>(value));
    if (found != field.enumeration->names.end()) return void(out += found->second);
  }
  switch (field.type) {
    case Type::boolean: out += value != 0 ? "true" : "false"; return;
    case Type::float64: return print_float(std::bit_cast<double>(value), out);
    case Type::float32:
      return print_float(std::bit_cast<float>(static_cast<std::uint32_t>(value)), out);
    default:
      return field.is_signed ? print_digits(static_cast<std::int64_t>(value), out)
                             : print_digits(value, out);
  }
}

std::string wire_to_text(const Message& message, std::string_view bytes) {
  std::string text;
  text.reserve(4 * bytes.size());
  print_message(message, bytes, 0, text);
  return text;
}

}  // namespace fgen::detail::grammar::proto
