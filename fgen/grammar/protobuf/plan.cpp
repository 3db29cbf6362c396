// Which fields a fresh message has.
#include <numeric>

#include "fgen/grammar/protobuf/message_graph.hpp"

namespace fgen::detail::grammar::proto {
namespace {

// By the weights of the selects. Null if they are all 0.
const FieldPiece* draw_field(const Piece& choice, Random& random) {
  const Piece* piece = &choice;
  while (piece->role == Piece::Role::choice) {
    const std::vector<double>& weights = piece->weights;
    double point = random.unit() * std::accumulate(weights.begin(), weights.end(), 0.0);
    std::size_t index = 0;
    while (index < weights.size() && (point -= weights[index]) >= 0) ++index;
    if (index == weights.size()) return nullptr;
    piece = &piece->child(index);
  }
  return static_cast<const FieldPiece*>(piece);
}

}  // namespace

// Fields are drawn by the odds of the container and its select, which `tune` may have changed. A
// singular field that is drawn again is dropped. The number of fields stays nearer its mean than a
// container's length does: an empty message is seldom of use, and would end half the branches of a
// tree.
std::size_t MessagePiece::plan(Random& random, std::size_t room, std::span<Planned> planned) const {
  if (height > max_levels) return 0;
  std::size_t count = 0;
  Slots slots;
  const auto add = [&](const FieldPiece& piece, bool is_needed) {
    const std::size_t size = 1 + piece.path.size() + piece.min_size;
    if (count == planned.size() || (size > room && !is_needed) || !slots.fill(piece.field->slot) ||
        (piece.message != nullptr && piece.message->height > max_levels)) {
      return;
    }
    room -= std::min(room, size);
    planned[count++] = {piece.path, &piece};
  };
  for (const FieldPiece* piece : needed) add(*piece, true);
  const double mean = std::min(more / (1 - more), static_cast<double>(planned.size()));
  const double spread = random.one_in(16) ? random.unit() / 2 : 0.5 + random.unit();
  for (int tries = static_cast<int>(mean * spread + random.unit()); tries > 0; --tries) {
    const FieldPiece* piece = draw_field(child(0), random);
    if (piece == nullptr || piece->field == nullptr) continue;
    // An Any with a packed message has no other field.
    const bool is_packed = piece->shape == FieldPiece::Shape::packed;
    if (!is_packed || count == 0) add(*piece, false);
    if (is_packed && count > 0) break;
  }
  const auto number = [](const Planned& each) {
    return static_cast<const FieldPiece*>(each.rest)->field->number;
  };
  std::sort(planned.begin(), planned.begin() + static_cast<std::ptrdiff_t>(count),
            [&](const Planned& a, const Planned& b) { return number(a) < number(b); });
  return count;
}

}  // namespace fgen::detail::grammar::proto
