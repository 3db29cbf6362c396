#include "fgen/grammar/protobuf/message_node.hpp"

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/grammar/protobuf/earlier.hpp"

namespace fgen::detail::grammar::proto {
namespace {

enum Ending { encoded, original };

std::string seal_of(std::string_view choices, std::string_view file) {
  const std::uint64_t hash = hash_bytes(choices, hash_bytes(file));
  return {reinterpret_cast<const char*>(&hash), sizeof hash};
}

}  // namespace

MessageNode::MessageNode(Parts given)
    : parts_(std::move(given)),
      graph_(*parts_.schema, *parts_.start, std::move(parts_.options)),
      ending_(std::make_shared<Piece>(Piece::Role::choice)) {
  init_select(ending_, {make_sequence({}), make_sequence({make_blank(), make_blank()})});
  ending_->weights = {1, 0};
  ending_->incidental = true;
}

NodePtr MessageNode::make(Parts parts) {
  constexpr std::size_t typical_size = 320;
  auto node = std::make_shared<MessageNode>(std::move(parts));
  node->spells = node->encodes = true;
  node->filtered = !node->graph_.options.generators.empty();
  node->name = node->parts_.start->name;
  node->start_rule = (node->parts_.is_text ? "text:" : "") + node->name;
  // The root takes a level, and the deepest message needs one more to have fields.
  init_budget(node, make_sequence({node->graph_.reference, node->ending_}),
              {max_levels + 2, no_max, typical_size});
  return node;
}

Built<std::string> MessageNode::read(Reader& reader) const {
  const WithinLimits within(reader, limits());
  const std::string_view choices = reader.rest();
  std::optional<std::string> wire = encode(*graph_.root, reader);
  const std::size_t size = choices.size() - reader.rest().size();
  if (reader.select(*ending_) == original) {
    const Piece& pair = ending_->child(original);
    const std::string seal(reader.bytes(pair.child(0)));
    const std::string_view file = reader.bytes(pair.child(1));
    if (seal == seal_of(choices.substr(0, size), file)) return std::string(file);
  }
  if (!wire) return std::nullopt;
  return parts_.is_text ? wire_to_text(*parts_.start, *wire) : std::move(*wire);
}

std::string MessageNode::rendered(std::string_view choices) const {
  Reader reader(choices);
  Built<std::string> file = read(reader);
  return file ? std::move(*file) : std::string();
}

std::string MessageNode::rendered_after_edit(std::string_view choices, const Trace& input,
                                             std::string_view input_file) const {
  // input[1] is the span of the message. If more than one byte follows it, the input holds an
  // `original` file, whose bytes need not match the spans.
  if (parts_.is_text || input[1].end + 1 != input.choices().size()) return rendered(choices);
  const Earlier::Difference difference(input, choices);
  Earlier earlier(difference, 1, input_file);
  Reader reader(choices);
  const WithinLimits within(reader, limits());
  std::optional<std::string> wire = encode(*graph_.root, reader, &earlier);
  return wire && reader.select(*ending_) == encoded ? std::move(*wire) : rendered(choices);
}

Import MessageNode::import(std::string_view bytes, bool wants_choices) const {
  check_import_size(bytes);
  Mismatch mismatch;
  std::size_t matched = bytes.size();
  std::string converted;
  if (parts_.is_text) {
    converted = text_to_wire(*parts_.schema, *parts_.start, bytes, mismatch, matched);
  }
  Decoded decoded = decode(*graph_.root, parts_.is_text ? converted : bytes, parts_.is_typed);
  if (decoded.mismatch) {
    // The wire bytes of a text do not say where in it they came from.
    mismatch.note(parts_.is_text ? bytes.size() : decoded.mismatch.offset,
                  std::move(decoded.mismatch.problem));
  }
  Import result;
  result.whole = !mismatch;
  result.offset = result.whole ? bytes.size() : mismatch.offset;
  if (!result.whole) {
    result.position = parts_.is_text ? position_of(bytes, result.offset) : Position{0, 0};
    result.problem = std::move(mismatch.problem);
    result.matched = matched - std::min(matched, decoded.skipped);
  }
  if (!wants_choices) return result;

  std::string& choices = result.choices = std::move(decoded.choices);
  choices += positional_label(encoded);
  if (parts_.is_typed || (decoded.is_exact && !parts_.is_text) || rendered(choices) == bytes) {
    return result;
  }
  const std::string seal = seal_of({choices.data(), choices.size() - 1}, bytes);
  choices.back() = positional_label(original);
  append_bytes(seal, choices);
  append_bytes(bytes, choices);
  return result;
}

bool MessageNode::write_at(const void* value, Inverter& inverter) const {
  const Import imported = import(*static_cast<const std::string*>(value), true);
  inverter.out += imported.choices;
  return imported.whole;
}

std::string MessageNode::shown(std::string_view bytes) const {
  const bool is_wire = !parts_.is_text && decode(*graph_.root, bytes, false).skipped == 0;
  return is_wire ? wire_to_text(*parts_.start, bytes) : std::string(bytes);
}

// Words of the corpus are not needed: crossover already copies its strings to other inputs.
void MessageNode::add_words(std::string_view text, WordOrigin origin) const {
  if (origin == WordOrigin::dictionary) graph_.words->add(text);
}

}  // namespace fgen::detail::grammar::proto
