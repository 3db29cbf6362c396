// From text to choices.
#include <algorithm>

#include "fgen/core/leaf.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/grammar/text_node.hpp"

namespace fgen::detail::grammar {
namespace {

constexpr std::size_t max_import_bytes = 1 << 30;

// Follows a derivation through the graph while it lasts, and then takes the shortest completion.
class ChoiceWriter {
 public:
  // `tokens` is null if the terminals are the bytes.
  ChoiceWriter(std::string_view text, const Tokens* tokens, const Derivation& derivation,
               const Speller* speller)
      : text_(text), tokens_(tokens), derivation_(derivation), speller_(speller) {}

  void write(const Piece& piece, int depth) {
    using Role = Piece::Role;
    switch (piece.role) {
      case Role::sequence:
        for (std::size_t i = 0; i < piece.children.size(); ++i) write(piece.child(i), depth);
        return;
      case Role::choice: {
        const std::size_t index = has_decision() ? decision() : sure_completion(piece, depth);
        choices += piece.labels[index];
        return write(piece.child(index), depth);
      }
      case Role::repeat:
        for (std::size_t count = 0; goes_on(piece, count); ++count) {
          choices += more_label;
          write(piece.child(0), depth);
        }
        choices += stop_label;
        return;
      case Role::reference:
        if (depth <= 1) give_up("nesting that is too deep");
        return write(piece.target(), depth - 1);
      case Role::literal:
        if (has_terminal()) at_ = std::min(at_ + piece.text.size(), derivation_.matched);
        return;
      case Role::byte:
        return append_integer(piece, has_terminal() ? piece.text.find(text_[at_++]) : 0, choices);
      case Role::token: return write_token();
      case Role::foreign: return write_foreign(piece, depth);
      default: return;
    }
  }

  // How many terminals the choices hold.
  std::size_t taken() const { return at_; }
  // Where the first `count` terminals end, and where the next begins.
  std::size_t end_of(std::size_t count) const {
    return tokens_ == nullptr || count == 0 ? count : tokens_->list[count - 1].end;
  }
  std::size_t start_of(std::size_t index) const {
    if (tokens_ == nullptr) return index;
    return index < tokens_->list.size() ? tokens_->list[index].begin : tokens_->end;
  }

  std::string choices;
  const char* problem = nullptr;  // set if it could not follow the derivation

 private:
  bool has_terminal() const { return problem == nullptr && at_ < derivation_.matched; }
  bool has_decision() const { return problem == nullptr && next_ < derivation_.decisions.size(); }
  std::uint32_t decision() { return derivation_.decisions[next_++]; }

  void give_up(const char* why) {
    if (problem == nullptr) problem = why;
  }

  bool goes_on(const Piece& repeat, std::size_t count) {
    if (count < repeat.min) return true;
    return count < repeat.max && has_decision() && decision() == Derivation::more;
  }

  [[gnu::noinline]] void write_token() {
    if (!has_terminal()) return append_bytes({}, choices);
    const Token& token = tokens_->list[at_];
    const std::string_view leaf = text_.substr(end_of(at_), token.end - end_of(at_));
    ++at_;
    const std::vector<std::uint32_t>& patterns = speller_->patterns_of(token.type);
    const bool is_default =
        speller_->is_fixed(token.type) && leaf == speller_->shortest(patterns[0]);
    append_bytes(is_default ? std::string_view() : leaf, choices);
  }

  // The grammar's own rule finds where the text ends, and the user's generator then inverts it.
  [[gnu::noinline]] void write_foreign(const Piece& piece, int depth) {
    const std::size_t first = at_;
    const std::size_t written = choices.size();
    const bool is_outermost = !std::exchange(within_foreign_, true);
    if (has_terminal() || has_decision()) write(*piece.replaced, depth);
    if (!is_outermost) return;
    within_foreign_ = false;
    choices.resize(written);
    const std::size_t begin = at_ > first ? start_of(first) : end_of(first);
    const std::string value(text_.substr(begin, end_of(at_) - begin));
    Inverter inverter;
    const bool inverted =
        problem == nullptr && typed<std::string>(piece.children[1]).write(value, inverter);
    append_bytes(text_.substr(end_of(first), inverted ? begin - end_of(first) : 0), choices);
    if (inverted) {
      choices += inverter.out;
      return;
    }
    if (first < derivation_.matched || derivation_.stop == Derivation::Stop::whole) {
      give_up("text that the rule's replacement cannot give");
    }
    at_ = first;
    Writer(choices, nullptr).write(*piece.children[1]);
  }

  std::string_view text_;
  const Tokens* tokens_;
  const Derivation& derivation_;
  const Speller* speller_;
  std::size_t at_ = 0;
  std::size_t next_ = 0;
  bool within_foreign_ = false;
};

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

// Whatever the choices render as, cutting and adding at the end makes it `text`.
std::string TextNode::patch(std::string choices, std::string_view text) const {
  if (!ending_ || ending_->children.size() <= patched) return choices;
  set_ending(choices, verbatim);
  const std::string given = rendered(choices);
  const std::size_t shared =
      std::mismatch(given.begin(), given.end(), text.begin(), text.end()).first - given.begin();
  set_ending(choices, patched);
  append_bytes(std::to_string(given.size() - shared), choices);
  append_bytes(text.substr(shared), choices);
  return choices;
}

Import TextNode::import(std::string_view text) const {
  if (text.size() >= max_import_bytes) throw Error("a file of 1 GiB or more cannot be imported");
  Parse parsed = parse(text);
  // A value may end in empty tokens that change modes, and it must import too.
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

bool TextNode::write(const std::string& text, Inverter& inverter) const {
  const Import imported = import(text);
  inverter.out += imported.choices;
  return imported.whole && rendered(imported.choices) == text;
}

}  // namespace fgen::detail::grammar
