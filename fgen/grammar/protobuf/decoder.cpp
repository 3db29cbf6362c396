// From wire bytes to choices, in one pass.
#include "fgen/core/leaf.hpp"
#include "fgen/grammar/protobuf/message_graph.hpp"

namespace fgen::detail::grammar::proto {
namespace {

std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

class Decoder {
 public:
  Decoder(std::string_view file, bool is_typed)
      : out_(2 * file.size()), file_(file), is_typed_(is_typed) {}

  Decoded run(const MessagePiece& root) {
    message(root, file_, max_levels);
    result_.choices = out_.take();
    return std::move(result_);
  }

 private:
  using Shape = FieldPiece::Shape;

  // The message being read.
  struct Open {
    const MessagePiece& body;
    WireReader in;
    // How many more levels of messages may lie below.
    int levels;
    // How many elements have been written.
    std::size_t count = 0;
    Slots slots = {};
  };

  void message(const MessagePiece& body, std::string_view bytes, int levels) {
    Open open{body, WireReader(bytes), levels};
    if (!body.packed.empty() && packed(open)) [[unlikely]]
      return;
    const Message& type = *body.type;
    WireReader& in = open.in;
    // Unknown fields in a row are one element. They lie from here to the latest record.
    const char* unknown = in.at;
    const char* begin = in.at;
    for (Record record; !in.at_end(); begin = in.at) {
      if (!in.record(record, levels)) [[unlikely]] {
        skip(between(begin, bytes.data() + bytes.size()), "a malformed or cut field in ",
             type.name);
        break;
      }
      const Field* field = type.find(record.number);
      if (field == nullptr || !field->takes(record)) [[unlikely]]
        continue;
      if (unknown != begin) [[unlikely]]
        keep_unknown(open, between(unknown, begin));
      known(open, *body.fields[static_cast<std::size_t>(field - type.fields.data())], record,
            begin);
      unknown = in.at;
    }
    if (unknown != begin) [[unlikely]]
      keep_unknown(open, between(unknown, begin));
    for (const FieldPiece* piece : body.needed) {
      if (open.slots.fill(piece->field->slot)) [[unlikely]]
        missing(open, *piece, begin);
    }
    result_.is_exact &= in.is_minimal;
    out_.reserve();
    out_.put(stop_label);
  }

  [[gnu::always_inline]] void known(Open& open, const FieldPiece& piece, const Record& record,
                                    const char* begin) {
    const std::size_t size = out_.size();
    // In a message with no repeated field, the choices have no room for a second value.
    const bool is_wanted = open.slots.fill(piece.field->slot) && open.count < open.body.max;
    bool fits = true;
    switch (piece.shape) {
      case Shape::number:
        start(piece);
        fits = number(piece, record.word);
        break;
      case Shape::message:
        fits = open.levels > piece.message->height;
        if (!fits) break;
        if (is_typed_ && piece.message->type->is_map_entry && piece.field->is_repeated())
          return sorted_entries(open, piece, record);
        start(piece);
        message(*piece.message, record.bytes, open.levels - 1);
        break;
      case Shape::numbers: fits = numbers(open, piece, record); break;
      default: fits = text(piece, record.bytes); break;
    }
    if (fits && is_wanted) [[likely]] {
      ++open.count;
      return;
    }
    out_.cut_to(size);
    result_.is_exact = false;
    if (!fits) refuse(piece, between(begin, open.in.at));
  }

  void start(const FieldPiece& piece) {
    out_.reserve();
    out_.put(more_label);
    for (const char label : piece.path) out_.put(label);
  }

  [[gnu::always_inline]] bool number(const FieldPiece& piece, std::uint64_t word) {
    const Field& field = *piece.field;
    const std::uint64_t value = field.from_wire(word);
    if (field.wire == Wire::varint) result_.is_exact &= field.to_wire(value) == word;
    if (piece.value->role == Piece::Role::value) [[likely]] {
      out_.put_word(field.bits == 1 ? value + digit_bias : value, piece.value->width);
      return true;
    }
    if (piece.generator != nullptr) return generated_number(piece, value);
    enumerator(piece, value);
    return true;
  }

  void enumerator(const FieldPiece& piece, std::uint64_t value) {
    const char label = static_cast<char>(value + digit_bias);
    if (value < one_label_numbers && piece.value->by_label[std::uint8_t(label)] != no_alternative) {
      out_.put(label);
    } else if (piece.field->enumeration->names.contains(static_cast<std::int32_t>(value))) {
      out_.append(labels_of_number(static_cast<std::int64_t>(value), true));
    } else {
      out_.put(any_enumerator_label);
      out_.put_word(value, 4);
    }
  }

  // Takes a packed run, or this number and those of the field that follow it at once.
  bool numbers(Open& open, const FieldPiece& piece, Record record) {
    const Field& field = *piece.field;
    const bool is_packed = record.wire == Wire::delimited;
    start(piece);
    const std::size_t size = out_.size();
    bool fits = true;
    const auto add = [&] {
      result_.is_exact &= field.allows(record.word);
      if (!field.allows(record.word)) return;
      out_.reserve();
      out_.put(more_label);
      fits &= number(piece, record.word);
    };
    if (is_packed) {
      WireReader run(record.bytes);
      while (fits && !run.at_end()) {
        if ((fits = run.number(field.wire, record.word))) add();
      }
      result_.is_exact &= run.is_minimal;
    } else {
      do {
        add();
      } while (take_next(open, field, record));
    }
    result_.is_exact &= is_packed == field.is_packed && out_.size() > size;
    // The container cannot be empty, so the field is left out.
    out_.size() > size ? out_.put(stop_label) : out_.cut_to(size - 1 - piece.path.size());
    return fits;
  }

  // Reads the next record if it is another single value of the field.
  static bool take_next(Open& open, const Field& field, Record& record) {
    WireReader ahead = open.in;
    if (!ahead.record(record, open.levels) || record.number != field.number ||
        record.wire != field.wire || !field.takes(record)) {
      return false;
    }
    open.in = ahead;
    return true;
  }

  bool text(const FieldPiece& piece, std::string_view bytes) {
    const bool fits = piece.generator != nullptr || bytes_fit(*piece.value, bytes);
    if (!fits && piece.raw == nullptr) return false;
    start(fits ? piece : *piece.raw);
    if (piece.generator != nullptr) return generated(piece, std::string(bytes));
    put_bytes(bytes);
    return true;
  }

  void put_bytes(std::string_view bytes) {
    out_.put(
        static_cast<char>(bytes.size() < short_lengths ? bytes.size() + digit_bias : long_length));
    if (bytes.size() >= short_lengths) out_.put_word(bytes.size(), 4);
    out_.append(bytes);
  }

  [[gnu::noinline]] bool generated(const FieldPiece& piece, const std::string& value) {
    Inverter inverter;
    inverter.bytes(piece.value->child(0), {});
    const bool fits = typed<std::string>(piece.generator->node).write(value, inverter);
    out_.append(inverter.out);
    result_.is_exact = false;
    return fits;
  }

  // A generator may give an enumerator by its name or by its number.
  [[gnu::noinline]] bool generated_number(const FieldPiece& piece, std::uint64_t value) {
    const std::size_t size = out_.size();
    std::string text;
    print_number(*piece.field, value, text);
    if (generated(piece, text)) return true;
    out_.cut_to(size);
    return !piece.field->is_float() &&
           generated(piece, std::to_string(static_cast<std::int64_t>(value)));
  }

  [[gnu::noinline]] void sorted_entries(Open& open, const FieldPiece& piece, Record record) {
    std::vector<std::string_view> entries{record.bytes};
    while (take_next(open, *piece.field, record)) entries.push_back(record.bytes);
    std::sort(entries.begin(), entries.end());
    for (const std::string_view entry : entries) {
      start(piece);
      message(*piece.message, entry, open.levels - 1);
    }
    result_.is_exact = false;
  }

  // False, with nothing written, unless the Any is a known URL and a sound message of that type.
  [[gnu::noinline]] bool packed(const Open& open) {
    WireReader in = open.in;
    Record url;
    Record value;
    const auto take = [&](Record& record, std::uint32_t number) {
      return in.record(record, 0) && record.number == number && record.wire == Wire::delimited;
    };
    if (!take(url, 1) || (!in.at_end() && !take(value, 2)) || !in.at_end()) return false;
    const auto found = open.body.packed.find(url.bytes);
    if (found == open.body.packed.end() || open.levels <= found->second->message->height) {
      return false;
    }
    const std::size_t size = out_.size();
    Decoded outer = std::exchange(result_, {});
    // A C++ object holds the message as bytes, which must stay as they are.
    const bool is_typed = std::exchange(is_typed_, false);
    start(*found->second);
    message(*found->second->message, value.number == 0 ? url.bytes.substr(0, 0) : value.bytes,
            open.levels - 1);
    out_.put(stop_label);
    is_typed_ = is_typed;
    const bool is_sound = !result_.mismatch && (!is_typed || result_.is_exact);
    outer.is_exact &= !is_sound || (result_.is_exact && in.is_minimal && !value.bytes.empty());
    result_ = std::move(outer);
    if (!is_sound) out_.cut_to(size);
    return is_sound;
  }

  [[gnu::noinline]] void keep_unknown(Open& open, std::string_view bytes) {
    result_.is_exact &= open.count < open.body.max;
    if (open.count == open.body.max) return;
    ++open.count;
    start(*open.body.unknown);
    put_bytes(bytes);
  }

  // A field that is not required stands for its default, which the choices must then spell out.
  [[gnu::noinline]] void missing(Open& open, const FieldPiece& piece, const char* at) {
    const Field& field = *piece.field;
    const std::string_view nothing = between(at, at);
    result_.is_exact = false;
    if (field.is_required)
      return skip(nothing, "no value for the required field ", field.full_name);
    if (piece.generator == nullptr) return;
    Open empty{open.body, WireReader(nothing), open.levels, open.count};
    known(empty, piece, {field.number, field.wire, 0, nothing}, at);
    open.count = empty.count;
  }

  [[gnu::noinline]] void refuse(const FieldPiece& piece, std::string_view bytes) {
    skip(bytes,
         piece.generator != nullptr      ? "a value that is not from the generator of "
         : piece.shape == Shape::message ? "more than 100 levels of messages, in "
         : piece.shape == Shape::text    ? "a string that is not UTF-8, in "
                                         : "a malformed or cut number in ",
         piece.field->full_name);
  }

  [[gnu::noinline]] void skip(std::string_view bytes, const char* problem,
                              const std::string& name) {
    if (!result_.mismatch) {
      result_.mismatch = {static_cast<std::size_t>(bytes.data() - file_.data()), problem + name};
    }
    result_.skipped += bytes.size();
    result_.is_exact = false;
  }

  Sink out_;
  std::string_view file_;
  bool is_typed_;
  Decoded result_;
};

}  // namespace

Decoded decode(const MessagePiece& root, std::string_view bytes, bool is_typed) {
  return Decoder(bytes, is_typed).run(root);
}

}  // namespace fgen::detail::grammar::proto
