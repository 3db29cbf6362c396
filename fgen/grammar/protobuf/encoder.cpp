// From choices to wire bytes. Whatever the choices, libprotobuf can parse the result.
#include "fgen/grammar/protobuf/earlier.hpp"
#include "fgen/grammar/protobuf/values.hpp"

namespace fgen::detail::grammar::proto {
namespace {

bool are_unknown_fields(const Message& type, std::string_view bytes, int levels) {
  Record record;
  for (WireReader in(bytes); !in.at_end();) {
    if (!in.record(record, levels)) return false;
    const Field* field = type.find(record.number);
    if (field != nullptr && field->takes(record)) return false;
  }
  return true;
}

class Encoder {
 public:
  explicit Encoder(std::size_t expected) : out(expected) {}

  // `levels` of messages may still lie below. A field that must be dropped is written and then cut,
  // since its choices have to be read. `earlier` may be null.
  void message(const MessagePiece& body, Reader& reader, int levels, Earlier* earlier) {
    const Level level(reader);
    const Piece& element = body.child(0);
    Slots slots;
    for (std::size_t count = 0; reader.more(body, count); ++count) {
      const auto& piece = static_cast<const FieldPiece&>(chosen(element, reader));
      if (piece.shape == Shape::unknown) [[unlikely]] {
        const std::string_view bytes = reader.bytes(*piece.value);
        if (are_unknown_fields(*body.type, bytes, levels)) out.append(bytes);
        continue;
      }
      const std::size_t begin = out.size();
      bool stays = field(piece, reader, levels, earlier) && slots.fill(piece.field->slot);
      if (piece.shape == Shape::packed) stays = stays && slots.fill(body.type->fields[0].slot);
      if (!stays) out.cut_to(begin);
    }
    if (body.needed.empty() || levels < body.height) return;
    for (const FieldPiece* piece : body.needed) {
      if (slots.fill(piece->field->slot)) simplest_field(*piece, levels);
    }
  }

  Sink out;
  bool is_rejected = false;

 private:
  using Shape = FieldPiece::Shape;

  [[gnu::noinline]] void simplest_field(const FieldPiece& piece, int levels) {
    Reader nothing({});
    field(piece, nothing, levels, nullptr);
  }

  // False if it nests too deep.
  [[gnu::always_inline]] bool field(const FieldPiece& piece, Reader& reader, int levels,
                                    Earlier* earlier) {
    out.reserve();
    switch (piece.shape) {
      case Shape::number:
        out.put_varint(piece.tag);
        number(piece, reader);
        return true;
      case Shape::message:
        earlier != nullptr ? nested_again(piece, reader, levels, *earlier)
                           : nested(piece, reader, levels, nullptr);
        return levels > piece.message->height;
      case Shape::packed: packed(piece, reader, levels); return levels > piece.message->height;
      case Shape::numbers: numbers(piece, reader); return true;
      default: text(piece, reader); return true;
    }
  }

  [[gnu::always_inline]] void nested(const FieldPiece& piece, Reader& reader, int levels,
                                     Earlier* earlier) {
    const std::size_t opened = out.open(piece.tag);
    message(*piece.message, reader, levels - 1, earlier);
    out.close(piece.tag, opened);
  }

  [[gnu::noinline]] void nested_again(const FieldPiece& piece, Reader& reader, int levels,
                                      Earlier& parent) {
    std::optional<Earlier> earlier = parent.find(piece, reader.offset());
    if (!earlier || !earlier->is_unchanged(reader.offset())) {
      return nested(piece, reader, levels, earlier ? &*earlier : nullptr);
    }
    reader.pos += earlier->choices_size();
    out.put_varint(piece.tag);
    if (piece.field->wire == Wire::delimited) out.put_varint(earlier->bytes.size());
    out.append(earlier->bytes);
    if (piece.field->wire == Wire::group) out.close(piece.tag, 0);
  }

  [[gnu::noinline]] void packed(const FieldPiece& piece, Reader& reader, int levels) {
    out.put_varint(tag_of(1, Wire::delimited));
    out.put_varint(piece.name.size());
    out.append(piece.name);
    nested(piece, reader, levels, nullptr);
  }

  void text(const FieldPiece& piece, Reader& reader) {
    const std::size_t opened = out.open(piece.tag);
    if (piece.generator != nullptr) [[unlikely]] {
      out.append(generated(piece, reader));
    } else {
      out.append(reader.bytes(*piece.value));
    }
    out.close(piece.tag, opened);
  }

  void numbers(const FieldPiece& piece, Reader& reader) {
    const bool is_packed = piece.field->is_packed;
    const std::size_t opened = is_packed ? out.open(piece.tag) : 0;
    for (std::size_t count = 0; reader.more(piece.child(0), count); ++count) {
      out.reserve();
      if (!is_packed) out.put_varint(piece.tag);
      number(piece, reader);
    }
    if (is_packed) out.close(piece.tag, opened);
  }

  [[gnu::always_inline]] void number(const FieldPiece& piece, Reader& reader) {
    const Piece& leaf = chosen(*piece.value, reader);
    std::uint64_t value = 0;
    if (leaf.kind == detail::Kind::Integer) {
      value = reader.integer(leaf);
    } else if (leaf.role == Piece::Role::literal) {
      value = std::int64_t{static_cast<const EnumeratorPiece&>(leaf).number};
    } else {
      value = leaf.role == Piece::Role::foreign ? generated_number(piece, reader)
                                                : reader.float_bits(leaf);
    }
    out.put_number(piece.field->wire, piece.field->to_wire(value));
  }

  [[gnu::noinline]] std::string generated(const FieldPiece& piece, Reader& reader) {
    reader.bytes(piece.value->child(0));
    Built<std::string> value = typed<std::string>(piece.generator->node).read(reader);
    is_rejected |= !value;
    return value ? std::move(*value) : std::string();
  }

  [[gnu::noinline]] std::uint64_t generated_number(const FieldPiece& piece, Reader& reader) {
    const std::size_t begin = reader.offset();
    const std::string text = generated(piece, reader);
    const std::optional<std::uint64_t> value = parse_number(*piece.field, text);
    if (!value && !std::exchange(is_rejected, true)) {
      reader.reject({intern(piece.name + ", which cannot hold what its generator gave")}, begin);
    }
    return value.value_or(0);
  }
};

}  // namespace

std::optional<std::string> encode(const MessagePiece& root, Reader& reader, Earlier* earlier) {
  constexpr std::size_t most_expected = 1 << 14;
  Encoder encoder(std::min(reader.rest().size(), most_expected));
  encoder.message(root, reader, max_levels, earlier);
  if (encoder.is_rejected) return std::nullopt;
  return encoder.out.take();
}

}  // namespace fgen::detail::grammar::proto
