// From choices to text.
#include <charconv>

#include "fgen/grammar/language/text_node.hpp"

namespace fgen::detail::grammar {
namespace {

// Collects the words that the choices ask for. Without a lexer, their texts are the whole result.
class SentenceReader {
 public:
  explicit SentenceReader(Reader& reader) : reader_(reader) {}

  void read(const Piece& piece) {
    using Role = Piece::Role;
    switch (piece.role) {
      case Role::sequence:
        for (std::size_t i = 0; i < piece.children.size(); ++i) read(piece.child(i));
        return;
      case Role::choice: return read(piece.child(reader_.select(piece)));
      case Role::repeat:
        for (std::size_t count = 0; reader_.more(piece, count); ++count) read(piece.child(0));
        return;
      case Role::reference: {
        const Level level(reader_);
        return read(piece.target());
      }
      case Role::literal: sentence.texts += piece.text; return;
      case Role::byte: sentence.texts += piece.text[reader_.integer(piece)]; return;
      case Role::end: return add_word(piece.token_type, {}, true);
      case Role::foreign: return read_foreign(piece);
      default: return add_word(piece.token_type, reader_.bytes(piece), false);
    }
  }

  Sentence sentence;
  bool rejected = false;
  bool has_foreign_text = false;
  bool has_lexer = false;

 private:
  void add_word(std::uint32_t type, std::string_view text, bool is_end) {
    const auto begin = static_cast<std::uint32_t>(sentence.texts.size());
    if (!text.empty()) sentence.texts += text;
    sentence.words.push_back(
        {type, begin, static_cast<std::uint32_t>(begin + text.size()), is_end});
  }

  [[gnu::noinline]] void read_foreign(const Piece& piece) {
    std::string text(reader_.bytes(piece.child(0)));
    if (!has_lexer) text.clear();
    const bool may_have_marks = !text.empty();
    const Built<std::string> value = typed<std::string>(piece.children[1]).read(reader_);
    rejected |= !value;
    has_foreign_text = true;
    add_word(foreign_type, value ? text + *value : text, false);
    sentence.words.back().may_have_marks = may_have_marks;
  }

  Reader& reader_;
};

std::size_t read_count(Reader& reader, const Piece& leaf) {
  const std::string_view digits = reader.bytes(leaf);
  std::size_t count = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return count;
}

void apply_patch(Reader& reader, const Piece& patch, std::string& text) {
  text.resize(text.size() - std::min(read_count(reader, patch.child(0)), text.size()));
  text += reader.bytes(patch.child(1));
}

std::string with_odd_texts(Reader& reader, const Piece& list, std::string_view rest) {
  std::string text;
  for (std::size_t count = 0; reader.more(list, count); ++count) {
    const std::string_view before = rest.substr(0, read_count(reader, list.child(0).child(0)));
    rest.remove_prefix(before.size());
    text.append(before).append(reader.bytes(list.child(0).child(1)));
  }
  return text.append(rest);
}

}  // namespace

std::optional<Text> TextNode::render(Reader& reader) const {
  const WithinLimits within(reader, limits());
  SentenceReader walk(reader);
  Sentence& sentence = walk.sentence;
  walk.has_lexer = vocabulary_ != nullptr;
  if (walk.has_lexer) sentence.words.reserve(std::min<std::size_t>(reader.rest().size() / 2, 4096));
  walk.read(*graph_.start);
  if (trailer_) sentence.trailer = reader.bytes(*trailer_);
  const std::size_t taken = ending_ ? reader.select(*ending_) : 0;
  const int ending = ending_ ? ending_->labels[taken] - positional_label(0) : plain;
  if (walk.rejected) return std::nullopt;

  Text text;
  if (vocabulary_) {
    sentence.spacing = ending >= wide    ? Spacing::wide
                       : ending == plain ? Spacing::tight
                                         : Spacing::verbatim;
    sentence.keeps_odd_text = keeps_unmatched_;
    Vocabulary& vocabulary = ending >= wide ? *vocabulary_ : *former_vocabulary_;
    const std::lock_guard lock(vocabulary.mutex);
    text = lay_out(sentence, vocabulary.lexer, vocabulary.speller);
  } else {
    text.bytes = std::move(sentence.texts);
  }
  const bool is_patched = ending == patched || ending == wide_patched;
  if (is_patched) apply_patch(reader, ending_->child(taken), text.bytes);
  if (ending == interrupted) {
    text.bytes = with_odd_texts(reader, ending_->child(taken).child(0), text.bytes);
    apply_patch(reader, ending_->child(taken).child(1), text.bytes);
  }
  // Unmatched text and text from a user's generator need not parse, so read() must not check them.
  text.faithful |= is_patched || walk.has_foreign_text;
  return text;
}

Built<std::string> TextNode::read(Reader& reader) const {
  const std::size_t begin = reader.offset();
  std::optional<Text> text = render(reader);
  if (!text) return std::nullopt;
  if (!text->faithful && parse(text->bytes).stop != Derivation::Stop::whole) {
    reader.reject({"the grammar's lexer (the tokens drawn cannot be written in a row)"}, begin);
    return std::nullopt;
  }
  return std::move(text->bytes);
}

}  // namespace fgen::detail::grammar
