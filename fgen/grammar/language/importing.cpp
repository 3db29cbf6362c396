// From text to choices.
#include "fgen/grammar/import/choice_writer.hpp"
#include "fgen/grammar/language/text_node.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t max_import_bytes = 1 << 30;

std::string unexpected(std::string_view rest, std::size_t length) {
  if (rest.empty()) return "unexpected end of the text";
  if (length == 0) decode_utf8(rest, length);
  return "unexpected " + quote(rest.substr(0, length));
}

}  // namespace

TextNode::Parse TextNode::parse(std::string_view text, int matches_at_end) const {
  Parse parse;
  std::vector<Terminal> terminals;
  if (vocabulary_) {
    const std::lock_guard lock(vocabulary_->mutex);
    vocabulary_->lexer.trim();
    parse.tokens = tokenize(vocabulary_->lexer, text, matches_at_end);
    terminals.reserve(parse.tokens.list.size());
    for (const Token& token : parse.tokens.list) terminals.push_back(token.type);
  } else {
    parse.tokens.end = text.size();
    terminals.reserve(text.size());
    for (const unsigned char byte : text) terminals.push_back(byte + 1);
  }
  const std::lock_guard lock(parser_mutex_);
  parse.derivation = parser_.parse(terminals);
  if (parse.tokens.end < text.size() && parse.derivation.stop == Derivation::Stop::whole) {
    parse.derivation.stop = Derivation::Stop::mismatch;
  }
  if (parse.tokens.too_hard && parse.derivation.matched == terminals.size()) {
    parse.derivation.stop = Derivation::Stop::too_hard;
  }
  return parse;
}

std::string TextNode::rendered(std::string_view choices) const {
  Reader reader(choices);
  return render(reader).value_or(Text{}).bytes;
}

void TextNode::set_ending(std::string& choices, Ending ending) const {
  if (ending_) choices.back() = ending_->labels[ending];
}

// Makes `choices` render as exactly `text`, by a `patched` ending that cuts their text where it
// first differs and adds the rest of `text`.
std::string TextNode::patch(std::string choices, std::string_view text) const {
  if (!ending_ || ending_->children.size() <= patched) return choices;
  set_ending(choices, verbatim);
  const std::string given = rendered(choices);
  const std::size_t shared = shared_prefix(given, text);
  set_ending(choices, patched);
  append_bytes(std::to_string(given.size() - shared), choices);
  append_bytes(text.substr(shared), choices);
  return choices;
}

Import TextNode::import(std::string_view text) const {
  if (text.size() >= max_import_bytes) throw Error("a file of 1 GiB or more cannot be imported");
  Parse parsed = parse(text);
  // A drawn text may end in empty tokens that only change modes. If the parse failed, try again
  // with one more of them each time.
  bool goes_on = parsed.tokens.can_go_on && parsed.derivation.stop == Derivation::Stop::mismatch;
  for (int count = 1; goes_on && count <= max_empty_matches; ++count) {
    Parse longer = parse(text, count);
    goes_on = longer.tokens.can_go_on && longer.derivation.matched == longer.tokens.list.size();
    if (longer.derivation.stop != Derivation::Stop::whole) continue;
    parsed = std::move(longer);
    break;
  }
  const auto& [tokens, derivation] = parsed;
  ChoiceWriter writer(text, vocabulary_ ? &tokens : nullptr, derivation,
                      vocabulary_ ? &vocabulary_->speller : nullptr);
  writer.write(*graph_.start, graph_.max_depth);

  Import result;
  result.whole = derivation.stop == Derivation::Stop::whole && writer.problem == nullptr;
  result.completed = std::move(writer.choices);
  if (trailer_) {
    append_bytes(text.substr(result.whole ? writer.end_of(writer.taken()) : text.size()),
                 result.completed);
  }
  if (ending_) result.completed += ending_->labels[plain];
  if (result.whole) {
    result.offset = text.size();
    result.choices = result.completed;
    if (!vocabulary_ || rendered(result.choices) == text) return result;
    set_ending(result.choices, verbatim);
    if (rendered(result.choices) != text) result.choices = patch(result.choices, text);
    result.completed = result.choices;
    return result;
  }

  const std::size_t next = writer.taken();
  result.choices = patch(result.completed, text);
  result.offset = writer.start_of(next);
  result.position = position_of(text, result.offset);
  if (writer.problem != nullptr) {
    result.problem = writer.problem;
  } else if (derivation.stop == Derivation::Stop::too_hard) {
    result.problem = "text that is too long or too ambiguous to parse";
  } else {
    const std::size_t length =
        next < tokens.list.size() ? tokens.list[next].end - result.offset : 0;
    result.problem = unexpected(text.substr(result.offset), length);
  }
  return result;
}

bool TextNode::parsed(std::string_view text, std::string& choices) const {
  const Import imported = import(text);
  choices += imported.choices;
  return imported.whole && rendered(imported.choices) == text;
}

bool TextNode::write(const std::string& text, Inverter& inverter) const {
  return parsed(text, inverter.out);
}

}  // namespace fgen::detail::grammar
