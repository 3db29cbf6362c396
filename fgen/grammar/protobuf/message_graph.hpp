// A message type as a generator graph. docs/format.md specifies its choices.
//
// A message is a container of its fields, in any order, and each starts with labels that spell its
// number. So choices cost nothing for an absent field, and keep their meaning when one is added.
// An edit may repeat a singular field or remove a required one; `encode` mends both.
#pragma once

#include <fgen/detail/messages.hpp>

#include "fgen/grammar/drawing/graph.hpp"
#include "fgen/grammar/protobuf/text_format.hpp"

namespace fgen::detail::grammar::proto {

class Earlier;
struct MessagePiece;

// One alternative of an element of a message. Its one child is the value, or for a repeated number
// a container of values.
struct FieldPiece final : Piece {
  enum class Shape : std::uint8_t {
    number,
    numbers,
    text,
    message,
    // In an Any: a message of one type, which stands for both the URL and the value.
    packed,
    // The bytes of unknown fields. No draw or edit makes these.
    unknown,
  };

  FieldPiece() : Piece(Role::sequence) {}

  Shape shape{};
  std::uint32_t tag = 0;
  const Field* field = nullptr;
  // What one value is read by: a leaf, an enum's choice, or a foreign piece.
  const Piece* value = nullptr;
  const MessagePiece* message = nullptr;
  // The labels that choose this alternative.
  std::string path;
  // The user's generator for the field, or null.
  const FieldGenerator* generator = nullptr;
  // For a string of proto2, the alternative that imports take if its bytes are not UTF-8.
  const FieldPiece* raw = nullptr;
};

struct EnumeratorPiece final : Piece {
  EnumeratorPiece() : Piece(Role::literal) {}

  std::int32_t number = 0;
};

struct MessagePiece final : Piece {
  MessagePiece() : Piece(Role::repeat) {}

  std::size_t plan(Random& random, std::size_t room, std::span<Planned> planned) const override;
  // Null unless the label alone chooses a field.
  const FieldPiece* with_label(char label) const {
    const std::size_t number = static_cast<std::uint8_t>(label - digit_bias);
    return number < by_number.size() ? by_number[number] : nullptr;
  }

  const Message* type = nullptr;
  // One for each of the type's fields.
  std::vector<const FieldPiece*> fields;
  // The fields whose number is a single label. Others are null.
  std::vector<const FieldPiece*> by_number;
  // The fields that every value has: required ones, both parts of a map's entry, and plain fields
  // of proto3 with a user's generator, where absence would mean a 0 that it may never give.
  std::vector<const FieldPiece*> needed;
  // In an Any, the alternative for each type, by its URL.
  std::map<std::string, const FieldPiece*, std::less<>> packed;
  const FieldPiece* unknown = nullptr;
  // The levels of messages that every value has below it. Past max_levels if there is no value.
  int height = max_levels + 1;
};

inline constexpr char any_enumerator_label = '*';
inline constexpr std::string_view url_prefix = "type.googleapis.com/";

// The dictionary's entries, which draws of strings use.
class Words {
 public:
  void add(std::string_view word);
  // False if the draw should use none.
  bool draw(Random& random, std::string& word) const;

 private:
  mutable std::mutex mutex_;
  std::vector<std::string> words_;
};

struct GraphOptions {
  std::map<const Field*, FieldGenerator> generators;
  // By the name of a message, one for each field.
  std::map<std::string, std::vector<double>> weights;
  // Whether a string of proto2 is drawn and edited as bytes, as libprotobuf-mutator does.
  bool takes_strings_as_bytes = false;
};

struct MessageGraph {
  // Throws Error if the message has no value.
  MessageGraph(const Schema& schema, const Message& start, GraphOptions its_options);

  GraphOptions options;
  std::shared_ptr<Words> words = std::make_shared<Words>();
  RuleSet rules;
  PiecePtr reference;
  const MessagePiece* root = nullptr;
};

// The wire bytes of the reader's next choices. Empty if a user's generator rejects its value.
std::optional<std::string> encode(const MessagePiece& root, Reader& reader,
                                  Earlier* earlier = nullptr);

struct Decoded {
  std::string choices;
  Mismatch mismatch;
  // The bytes that the choices leave out for a mismatch.
  std::size_t skipped = 0;
  // If true, `encode` gives the same bytes again. If false, it still may.
  bool is_exact = true;
};
// The choices of as much of the wire bytes as fits the message. `is_typed` says that the bytes come
// from a C++ object. A map's entries are then sorted, since their order there is arbitrary.
Decoded decode(const MessagePiece& root, std::string_view bytes, bool is_typed);

}  // namespace fgen::detail::grammar::proto
