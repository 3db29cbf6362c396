#include "fgen/grammar/protobuf/message_graph.hpp"

#include <cmath>

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/grammar/protobuf/values.hpp"

namespace fgen::detail::grammar::proto {
namespace {

using Shape = FieldPiece::Shape;

// The labels of a type within an Any. They hash its name, so adding a type changes no other's.
std::string labels_of_type(const Message& type) {
  const std::uint64_t hash = hash_bytes(type.name);
  std::string labels = "&";
  for (const int shift : {0, 16, 32}) labels += positional_label((hash >> shift & 0xffff) % 200);
  return labels;
}

class MessageGraphBuilder {
 public:
  MessageGraphBuilder(const Schema& schema, MessageGraph& graph)
      : schema_(schema), graph_(graph), values_(graph.words) {}

  void build(const Message& start) {
    graph_.reference = declare(start).reference;
    graph_.root = declare(start).body.get();
    // Defining one message declares those that it uses.
    for (std::size_t i = 0; i < order_.size(); ++i) define(*order_[i]);
    graph_.rules.close();
    measure_heights();
    if (graph_.root->height <= max_levels) return;
    schema_.fail("the required fields of " + quote(start.name) + " nest more than " +
                 std::to_string(max_levels) + " deep, or are more than " +
                 std::to_string(max_needed_fields) + ". Make one of them optional.");
  }

 private:
  static constexpr std::size_t max_needed_fields = 10'000;

  // Every message is behind a Ref, so that the depth budget counts levels as libprotobuf does.
  struct Declared {
    PiecePtr reference = std::make_shared<Piece>(Piece::Role::reference);
    std::shared_ptr<MessagePiece> body = std::make_shared<MessagePiece>();
  };

  Declared& declare(const Message& type) {
    const auto [found, is_new] = declared_.try_emplace(&type);
    if (is_new) {
      graph_.rules.declare(found->second.reference, type.name);
      found->second.body->type = &type;
      order_.push_back(&found->second);
    }
    return found->second;
  }

  void define(const Declared& declared) {
    MessagePiece& body = *declared.body;
    const Message& type = *body.type;
    const std::vector<double> weights = weights_of(type);
    std::vector<Labelled> alternatives;
    const auto add = [&](const std::shared_ptr<FieldPiece>& piece, double weight) {
      alternatives.push_back({piece->path, piece, weight});
      return piece.get();
    };
    std::size_t repeated = 0;
    for (const Field& field : type.fields) {
      const bool takes_any_bytes = field.type == Type::string && !field.checks_utf8;
      const bool is_raw = takes_any_bytes && graph_.options.takes_strings_as_bytes;
      const std::shared_ptr<FieldPiece> piece = field_piece(field, is_raw);
      body.fields.push_back(add(piece, weights[body.fields.size()]));
      if (takes_any_bytes && !is_raw && piece->generator == nullptr) {
        piece->raw = add(field_piece(field, true), 0);
      }
      if (piece->path.size() == 1) {
        body.by_number.resize(field.number);
        body.by_number.push_back(piece.get());
      }
      if (!field.is_repeated() && (field.is_required || type.is_map_entry ||
                                   (piece->generator != nullptr && !field.has_presence))) {
        body.needed.push_back(piece.get());
      }
      repeated += field.is_repeated() ? 1 : 0;
    }
    if (type.is_any() && body.needed.empty()) add_packed_types(body, alternatives);
    const PiecePtr bytes = make_blank();
    bytes->role = Piece::Role::value;
    body.unknown = add(alternative(Shape::unknown, "#", "unknown fields", bytes), 0);

    // Imports need room for unknown fields around each known one.
    init_repeat(declared.body, labelled_choice(std::move(alternatives)), 0,
                repeated > 0 ? no_max : 2 * std::size_t{type.slots} + 1);
    const double tries =
        std::min(1.2 + 0.9 * type.slots + 2.0 * static_cast<double>(repeated), 12.0);
    body.more = tries / (tries + 1);
    body.plans = true;
    body.name = type.name;
    graph_.rules.define(declared.reference, declared.body);
  }

  std::vector<double> weights_of(const Message& type) const {
    const auto given = graph_.options.weights.find(type.name);
    if (given != graph_.options.weights.end()) return given->second;
    std::vector<double> members(type.slots);
    for (const Field& field : type.fields) {
      if (!field.is_repeated()) ++members[field.slot];
    }
    std::vector<double> weights;
    for (const Field& field : type.fields) {
      const double share = field.is_repeated() ? 1.5 : 1 / std::sqrt(members[field.slot]);
      // A URL and bytes that are drawn apart never make a message.
      weights.push_back(share * (type.is_any() ? 0.02 : field.message != nullptr ? 1.5 : 1));
    }
    return weights;
  }

  static std::shared_ptr<FieldPiece> alternative(Shape shape, std::string path, std::string name,
                                                 const PiecePtr& child) {
    auto piece = std::make_shared<FieldPiece>();
    piece->shape = shape;
    piece->path = std::move(path);
    piece->name = std::move(name);
    piece->value = child.get();
    init_sequence(piece, {child});
    return piece;
  }

  // With `is_raw`, the field is a string that is taken as bytes.
  std::shared_ptr<FieldPiece> field_piece(const Field& field, bool is_raw) {
    PiecePtr value = field.message != nullptr
                         ? declare(*field.message).reference
                         : values_.of(field, is_raw ? Type::bytes : field.type);
    const auto given = graph_.options.generators.find(&field);
    const bool is_given = given != graph_.options.generators.end();
    if (is_given) value = make_foreign(value, given->second.node);

    Shape shape = field.is_number() ? Shape::number : Shape::text;
    if (field.message != nullptr && !is_given) shape = Shape::message;
    PiecePtr child = value;
    if (field.is_number() && field.is_repeated()) {
      shape = Shape::numbers;
      child = std::make_shared<Piece>(Piece::Role::repeat);
      init_repeat(child, value, 1, no_max);
      child->more = 0.6;
    }
    const std::shared_ptr<FieldPiece> piece =
        alternative(shape, (is_raw ? "!" : "") + labels_of_number(field.number, false),
                    field.full_name + (is_raw ? " as bytes" : ""), child);
    piece->field = &field;
    piece->tag = tag_of(field.number, field.is_packed ? Wire::delimited : field.wire);
    piece->value = value.get();
    if (shape == Shape::message) piece->message = declare(*field.message).body.get();
    if (is_given) piece->generator = &given->second;
    return piece;
  }

  void add_packed_types(MessagePiece& any, std::vector<Labelled>& alternatives) {
    std::map<std::string, const Message*> types;
    for (const auto& [name, type] : schema_.messages) {
      if (!type.is_map_entry) types.emplace(labels_of_type(type), &type);
    }
    for (const auto& [labels, type] : types) {
      const Declared& declared = declare(*type);
      const auto piece = alternative(Shape::packed, labels, std::string(url_prefix) + type->name,
                                     declared.reference);
      piece->field = &any.type->fields[1];
      piece->tag = tag_of(2, Wire::delimited);
      piece->message = declared.body.get();
      any.packed.emplace(piece->name, piece.get());
      alternatives.push_back({labels, piece, type->is_imported ? 0.05 : 1});
    }
  }

  // Sets each `height`. A round sets it for the messages whose needed fields all have one.
  void measure_heights() {
    std::map<const MessagePiece*, std::size_t> sizes;
    for (std::size_t settled = 0, round = 0; round <= max_levels; ++round) {
      for (auto declared = order_.rbegin(); declared != order_.rend(); ++declared) {
        MessagePiece& body = *(*declared)->body;
        if (body.height <= max_levels) continue;
        int height = 0;
        std::size_t size = body.needed.size();
        for (const FieldPiece* field : body.needed) {
          if (field->message == nullptr) continue;
          height = std::max(height, field->message->height + 1);
          if (height <= max_levels) size += sizes[field->message];
        }
        if (height > max_levels || size > max_needed_fields) continue;
        body.height = height;
        sizes[&body] = size;
      }
      if (std::exchange(settled, sizes.size()) == sizes.size()) break;
    }
  }

  const Schema& schema_;
  MessageGraph& graph_;
  Values values_;
  std::map<const Message*, Declared> declared_;
  std::vector<const Declared*> order_;
};

}  // namespace

MessageGraph::MessageGraph(const Schema& schema, const Message& start, GraphOptions its_options)
    : options(std::move(its_options)) {
  MessageGraphBuilder(schema, *this).build(start);
}

}  // namespace fgen::detail::grammar::proto
