// The pieces of numbers, strings and enums, and choices that are labelled by numbers.
#pragma once

#include "fgen/grammar/protobuf/message_graph.hpp"

namespace fgen::detail::grammar::proto {

struct Labelled {
  // No other alternative's labels start with these.
  std::string labels;
  PiecePtr piece;
  double weight;
};

// A select for each label, so an alternative with several is found through nested selects.
PiecePtr labelled_choice(std::vector<Labelled> alternatives);

// Follows such selects to the alternative that they choose.
[[gnu::always_inline]] inline const Piece& chosen(const Piece& choice, Reader& reader) {
  const Piece* piece = &choice;
  while (piece->role == Piece::Role::choice) piece = &piece->child(reader.select(*piece));
  return *piece;
}

// One piece for each type, so that mutation can copy a value from one field to another.
class Values {
 public:
  explicit Values(std::shared_ptr<const Words> words) : words_(std::move(words)) {}

  // For a field that is no message.
  PiecePtr of(const Field& field, Type drawn_as);

 private:
  PiecePtr leaf(Type type);
  PiecePtr enumeration(const Enum& type, bool is_closed);

  std::shared_ptr<const Words> words_;
  std::map<std::string, PiecePtr> leaves_;
  std::map<std::pair<const Enum*, bool>, PiecePtr> enums_;
};

}  // namespace fgen::detail::grammar::proto
