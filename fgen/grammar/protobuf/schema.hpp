// The messages of some .proto files, as far as they bear on the bytes of a message.
#pragma once

#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "fgen/grammar/protobuf/wire.hpp"
#include "fgen/grammar/text.hpp"

namespace fgen::detail::grammar::proto {

// Numbered as in descriptor.proto.
enum class Type : std::uint8_t {
  float64 = 1,
  float32,
  int64,
  uint64,
  int32,
  fixed64,
  fixed32,
  boolean,
  string,
  group,
  message,
  bytes,
  uint32,
  enumeration,
  sfixed32,
  sfixed64,
  sint32,
  sint64,
};

// A number is held as its *bits*: an integer sign-extended to 64 of them, or those of IEEE 754.
struct TypeFacts {
  const char* name;
  Wire wire;
  std::uint8_t bits = 0;  // 0 unless it is a number
  bool is_signed = false;
};
const TypeFacts& facts_of(Type type);

struct Enum {
  std::string name;
  std::map<std::int32_t, std::string> names;  // the first of each number
  std::map<std::string, std::int32_t, std::less<>> numbers;
  bool is_open = false;
};

struct Message;
inline constexpr std::uint32_t no_slot = 0xffffffff;

struct Field {
  bool is_number() const { return bits != 0; }
  bool is_float() const { return type <= Type::float32; }
  bool is_repeated() const { return slot == no_slot; }

  std::uint64_t to_wire(std::uint64_t value) const {
    return type < Type::sint32 ? value : value << 1 ^ (0 - (value >> 63));
  }
  // As libprotobuf does, it drops the bits that the type has no room for.
  std::uint64_t from_wire(std::uint64_t word) const {
    if (bits == 1) return word != 0 ? 1 : 0;
    if (bits == 32) word = static_cast<std::uint32_t>(word);
    if (type >= Type::sint32) return word >> 1 ^ (0 - (word & 1));
    return bits == 32 && is_signed ? static_cast<std::int32_t>(word) : word;
  }
  // False for a number that a closed enum lacks.
  bool allows(std::uint64_t value) const {
    return !is_closed || enumeration->names.contains(static_cast<std::int32_t>(value));
  }
  // Whether a record of this field's number is its value. If not, it is an unknown field.
  bool takes(const Record& record) const {
    if (record.wire == wire) return !is_closed || allows(record.word);
    return record.wire == Wire::delimited && is_number() && is_repeated();
  }

  std::uint32_t number = 0;
  // A message has one value at most for each slot. The members of a oneof share theirs.
  std::uint32_t slot = no_slot;
  Type type{};
  // These three are those of `facts_of(type)`.
  Wire wire{};
  std::uint8_t bits = 0;
  bool is_signed = false;
  bool is_required = false;
  bool is_packed = false;
  bool is_closed = false;    // an enum that takes only its own numbers
  bool checks_utf8 = false;  // a string of proto3
  bool has_presence = true;  // if not, absent means 0 or empty
  const Message* message = nullptr;
  const Enum* enumeration = nullptr;
  std::string name;  // in the text format
  std::string full_name;
};

struct Message {
  // Each is null if there is none.
  const Field* find(std::uint32_t number) const {
    // Most messages number their fields from 1 up.
    const bool is_dense = number - 1 < fields.size() && fields[number - 1].number == number;
    return is_dense ? &fields[number - 1] : search(number);
  }
  const Field* search(std::uint32_t number) const;
  // Whether it is google.protobuf.Any.
  bool is_any() const;

  std::string name;
  std::vector<Field> fields;  // with its extensions, by number
  std::map<std::string_view, const Field*> by_name;
  std::uint32_t slots = 0;
  bool is_map_entry = false;
  bool is_message_set = false;
  bool is_imported = false;  // its file is imported by another
};

// The slots of one message that have a value.
class Slots {
 public:
  // False if it had one already.
  bool fill(std::uint32_t slot) {
    if (slot == no_slot) return true;
    if (slot >= 64) [[unlikely]] {
      if (rest_.size() <= slot) rest_.resize(2 * std::size_t{slot});
      return std::exchange(rest_[slot], 1) == 0;
    }
    const std::uint64_t before = first_;
    first_ |= std::uint64_t{1} << slot;
    return first_ != before;
  }

 private:
  std::uint64_t first_ = 0;
  std::vector<std::uint8_t> rest_;
};

class Schema {
 public:
  // From a FileDescriptorSet, as `protoc --include_imports -o` writes it. Throws Error.
  explicit Schema(const Source& descriptors);
  Schema(const Schema&) = delete;
  Schema& operator=(const Schema&) = delete;

  // The message with this name, or the only one whose name ends so. With no name, the only one that
  // no other message or file uses. Throws Error.
  const Message& start(std::string_view name) const;
  // The only field whose full name ends so, but a field of `start` wins. Null if there is none.
  // Throws Error if there are several.
  const Field* find_field(std::string_view name, const Message& start) const;
  [[noreturn]] void fail(const std::string& problem) const;

  std::map<std::string, Message, std::less<>> messages;
  std::map<std::string, Enum> enums;

 private:
  std::string file_;
};

}  // namespace fgen::detail::grammar::proto
