// From the text format to wire bytes.
#include <bit>
#include <charconv>
#include <cstdlib>

#include "fgen/grammar/protobuf/text_format.hpp"

namespace fgen::detail::grammar::proto {
namespace {

std::optional<std::uint64_t> parse_digits(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<std::uint64_t> parse_float(const Field& field, std::string_view given) {
  std::string text = lower_case(given);
  if (text.ends_with('f') && !text.ends_with("inf")) text.pop_back();
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  if (text.empty() || *end != '\0' || text.find('x') != text.npos) return std::nullopt;
  if (field.bits == 64) return std::bit_cast<std::uint64_t>(value);
  return std::bit_cast<std::uint32_t>(std::strtof(text.c_str(), nullptr));
}

class TextParser {
 public:
  TextParser(const Schema& schema, std::string_view text, Mismatch& mismatch)
      : out(text.size() / 2),
        read(text.size()),
        schema_(schema),
        text_(text),
        mismatch_(mismatch) {}

  // Reads fields up to `closer`, which is 0 for the end of the text. `type` is null within an
  // unknown field.
  void fields(const Message* type, char closer, int levels) {
    Slots slots;
    while (closer == 0 ? skip_space() : !take(closer) && !failed_) {
      field(type, slots, levels);
      if (!take(';')) take(',');
    }
  }

  Sink out;
  std::size_t read;

 private:
  void field(const Message* type, Slots& slots, int levels) {
    const std::size_t begin = at_;
    const std::string name = take('[') ? bracketed_name() : std::string(word("a field's name"));
    if (failed_) return;
    if (type != nullptr && type->is_any() && name.find('/') != name.npos) {
      return packed_in_any(name.substr(1, name.size() - 2), begin, levels);
    }
    const Field* known = nullptr;
    if (type != nullptr) {
      const auto found = type->by_name.find(name);
      if (found != type->by_name.end()) known = found->second;
      if (known == nullptr) mismatch_.note(begin, type->name + " has no field " + quote(name));
    }
    if (known != nullptr && !slots.fill(known->slot)) {
      return fail(begin, quote(name) + " is singular or in a oneof, and has a value already");
    }
    if (!take(':') && known != nullptr && known->message == nullptr) return fail_expecting("':'");
    if ((known != nullptr && !known->is_repeated()) || !take('[')) return value(known, levels);
    if (take(']')) return;
    do {
      value(known, levels);
    } while (take(','));
    if (!take(']')) fail_expecting("',' or ']'");
  }

  // An extension's name, or the URL of a type.
  std::string bracketed_name() {
    std::string name = "[" + std::string(word("an extension's name"));
    while (take('/')) name.append("/").append(word("the name of a type"));
    if (!take(']')) fail_expecting("']'");
    return name + "]";
  }

  void packed_in_any(const std::string& url, std::size_t begin, int levels) {
    const auto found = schema_.messages.find(std::string_view(url).substr(url.rfind('/') + 1));
    if (found == schema_.messages.end()) return fail(begin, "no message has the URL " + quote(url));
    put_bytes(1, url);
    take(':');
    message(&found->second, tag_of(2, Wire::delimited), levels);
  }

  void value(const Field* field, int levels) {
    skip_space();
    if (field == nullptr) {
      const std::size_t size = out.size();
      if (sees("{<"))
        message(nullptr, tag_of(1, Wire::delimited), levels);
      else if (sees("\"'"))
        strings();
      else
        number();
      return out.cut_to(size);
    }
    const std::uint32_t tag = tag_of(field->number, field->wire);
    if (field->message != nullptr) return message(field->message, tag, levels);
    if (!field->is_number()) return put_bytes(field->number, strings());
    const std::size_t begin = at_;
    const std::string text = number();
    const std::optional<std::uint64_t> bits = parse_number(*field, text);
    if (!bits) return fail(begin, quote(text) + " is not a value of " + field->full_name);
    out.reserve();
    out.put_varint(tag);
    out.put_number(field->wire, field->to_wire(*bits));
  }

  void message(const Message* type, std::uint32_t tag, int levels) {
    const char closer = take('{') ? '}' : take('<') ? '>' : '\0';
    if (closer == 0) return fail_expecting("'{'");
    if (levels == 0) return fail(at_ - 1, "messages nest more than 100 deep");
    out.reserve();
    const std::size_t opened = out.open(tag);
    fields(type, closer, levels - 1);
    out.close(tag, opened);
  }

  void put_bytes(std::uint32_t number, std::string_view bytes) {
    if (failed_) return;
    out.reserve();
    out.put_varint(tag_of(number, Wire::delimited));
    out.put_varint(bytes.size());
    out.append(bytes);
  }

  std::string number() {
    const std::string sign = take('-') ? "-" : "";
    return sign + std::string(word("a value"));
  }

  // Strings that follow each other are one.
  std::string strings() {
    std::string bytes;
    if (!sees("\"'")) fail_expecting("a string");
    while (skip_space() && sees("\"'")) {
      const char mark = text_[at_++];
      while (at_ < text_.size() && text_[at_] != mark && text_[at_] != '\n') {
        text_[at_++] == '\\' ? escape(bytes) : bytes.push_back(text_[at_ - 1]);
      }
      sees({&mark, 1}) ? void(++at_) : fail_expecting("the end of the string");
    }
    return bytes;
  }

  // What follows a backslash.
  void escape(std::string& bytes) {
    constexpr std::string_view letters = "abfnrtv\\?'\"";
    const std::size_t begin = at_;
    if (sees(letters)) return bytes.push_back("\a\b\f\n\r\t\v\\?'\""[letters.find(text_[at_++])]);
    const std::size_t unicode_digits = sees("u") ? 4 : sees("U") ? 8 : 0;
    const bool is_hex = sees("xXuU");
    const std::size_t first = at_ += is_hex ? 1 : 0;
    const std::size_t most = unicode_digits > 0 ? unicode_digits : is_hex ? 2 : 3;
    while (at_ - first < most && sees(is_hex ? "0123456789abcdefABCDEF" : "01234567")) ++at_;
    auto code = parse_digits(text_.substr(first, at_ - first), is_hex ? 16 : 8);
    if (!code || at_ - first < unicode_digits || *code > last_code_point) {
      return fail(begin - 1, "a malformed escape");
    }
    if (unicode_digits == 0) return bytes.push_back(static_cast<char>(*code));
    if (*code >> 10 == 0xD800 >> 10 && text_.substr(at_).starts_with("\\u")) {
      const std::uint64_t low = parse_digits(text_.substr(at_ + 2, 4), 16).value_or(0);
      if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
      if (*code > 0xFFFF) at_ += 6;
    }
    append_utf8(static_cast<char32_t>(*code), bytes);
  }

  // A name, which may have dots, or a number with no sign.
  std::string_view word(const char* expected) {
    skip_space();
    const std::size_t begin = at_;
    const bool is_number = sees("0123456789.");
    for (; at_ < text_.size(); ++at_) {
      const char c = text_[at_];
      const bool signs_exponent = is_number && sees("+-") && (text_[at_ - 1] | 0x20) == 'e';
      if (!is_letter(c) && !is_digit(c) && c != '_' && c != '.' && !signs_exponent) break;
    }
    const std::string_view found = text_.substr(begin, at_ - begin);
    if (found.empty()) fail_expecting(expected);
    return found;
  }

  // False at the end of the text.
  bool skip_space() {
    while (at_ < text_.size() && (is_space(text_[at_]) || text_[at_] == '#')) {
      at_ = text_[at_] == '#' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
    }
    return at_ < text_.size();
  }
  bool sees(std::string_view any) const {
    return at_ < text_.size() && any.find(text_[at_]) != any.npos;
  }
  bool take(char c) { return skip_space() && text_[at_] == c && ++at_ > 0; }

  void fail_expecting(const std::string& expected) {
    const std::string_view rest = text_.substr(at_);
    const std::string_view found =
        rest.substr(0, rest.empty() ? 0 : std::max<std::size_t>(utf8_length(rest), 1));
    fail(at_, "expected " + expected + ", but found " +
                  (rest.empty() ? "the end" : quote(found) + explain_invisible(found)));
  }
  void fail(std::size_t at, std::string problem) {
    mismatch_.note(at, std::move(problem));
    read = std::min(read, at);
    at_ = text_.size();
    failed_ = true;
  }

  const Schema& schema_;
  std::string_view text_;
  Mismatch& mismatch_;
  std::size_t at_ = 0;
  bool failed_ = false;
};

}  // namespace

std::optional<std::uint64_t> parse_number(const Field& field, std::string_view text) {
  if (field.is_float()) return parse_float(field, text);
  if (field.enumeration != nullptr) {
    const auto found = field.enumeration->numbers.find(text);
    if (found != field.enumeration->numbers.end()) return std::int64_t{found->second};
  } else if (field.type == Type::boolean) {
    if (text == "true" || text == "True" || text == "t") return 1;
    if (text == "false" || text == "False" || text == "f") return 0;
  }
  const bool is_negative = field.is_signed && text.starts_with('-');
  text.remove_prefix(is_negative ? 1 : 0);
  const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
  const std::optional<std::uint64_t> size =
      is_hex ? parse_digits(text.substr(2), 16)
             : parse_digits(text, text.starts_with('0') ? 8 : 10);
  const std::uint64_t most = ~std::uint64_t{0} >> (64 - field.bits + (field.is_signed ? 1 : 0));
  if (!size || *size > most + (is_negative ? 1 : 0)) return std::nullopt;
  const std::uint64_t value = is_negative ? 0 - *size : *size;
  return field.allows(value) ? std::optional(value) : std::nullopt;
}

std::string text_to_wire(const Schema& schema, const Message& message, std::string_view text,
                         Mismatch& mismatch, std::size_t& read) {
  if (const std::string encoding = wide_encoding_of(text); !encoding.empty()) {
    mismatch.note(0, "the text looks like " + encoding + ", but the text format is UTF-8");
  }
  TextParser parser(schema, text, mismatch);
  parser.fields(&message, 0, max_levels);
  read = parser.read;
  return parser.out.take();
}

}  // namespace fgen::detail::grammar::proto
