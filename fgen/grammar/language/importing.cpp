// From text to choices.
#include "fgen/core/leaf.hpp"
#include "fgen/grammar/import/choice_writer.hpp"
#include "fgen/grammar/language/text_node.hpp"

namespace fgen::detail::grammar {
namespace {

std::string mismatch_at(const Token& token, std::string_view text, const Vocabulary* vocabulary) {
  if (const std::string encoding = wide_encoding_of(text); !encoding.empty() && token.begin < 4) {
    return "the text looks like " + encoding + ", but grammars match UTF-8";
  }
  if (vocabulary != nullptr && vocabulary->lexer.lexicon().is_block_edge(token.type)) {
    return "unexpected indentation";
  }
  if (token.begin == text.size()) return "unexpected end of the text";
  std::size_t first_end = token.begin;
  decode_utf8(text, first_end);
  const std::string_view found =
      text.substr(token.begin, std::max<std::size_t>(first_end, token.end) - token.begin);
  return "unexpected " + quote(found) + explain_invisible(found);
}

}  // namespace

// A byte order mark is skipped, unless the grammar does better with it.
Derivation TextNode::parse(std::string_view text, bool recovers, bool is_flat) const {
  const std::lock_guard lock(vocabulary_ ? vocabulary_->mutex : parser_mutex_);
  if (is_flat && !flat_parser_) flat_parser_.emplace(flat_syntax_, parser_.start_rule());
  const auto parse_from = [&](std::size_t offset) {
    TokenSource source(vocabulary_ ? &vocabulary_->lexer : nullptr, text);
    return (is_flat ? *flat_parser_ : parser_).parse(source, offset, recovers);
  };
  if (!ending_ || !text.starts_with(byte_order_mark)) return parse_from(0);
  Derivation without = parse_from(byte_order_mark.size());
  if (without.stop == Derivation::Stop::whole) return without;
  Derivation with = parse_from(0);
  const bool is_better =
      with.stop == Derivation::Stop::whole || with.stopped_at.begin > without.stopped_at.begin;
  return is_better ? with : without;
}

std::string TextNode::rendered(std::string_view choices) const {
  Reader reader(choices);
  return render(reader).value_or(Text{}).bytes;
}

// Adds to choices that lack only their ending one with which they render as exactly `text`, if the
// grammar has such an ending. The last resort cuts their text where it first differs, and adds the
// rest of `text`.
void TextNode::end_exactly(std::string& choices, std::string_view text,
                           std::span<const Token> tokens, bool is_whole) const {
  const std::size_t label_at = choices.size();
  if (ending_) choices += positional_label(vocabulary_ ? wide : plain);
  if (!keeps_unmatched_) return;
  Reader reader(choices);
  auto [given, is_faithful] = render(reader).value_or(Text{});
  // read() refuses an unfaithful text that does not parse, unless it is patched.
  if (given == text && (is_whole || is_faithful)) return;
  choices[label_at] = positional_label(vocabulary_ ? wide_patched : interrupted);
  const auto append_pair = [&](std::size_t count, std::string_view bytes) {
    append_bytes(std::to_string(count), choices);
    append_bytes(bytes, choices);
  };
  if (!vocabulary_) {
    std::size_t end = 0;
    std::size_t latest = 0;
    for (const Token& token : tokens) {
      if (token.from > end) {
        choices += more_label;
        append_pair(end - latest, text.substr(end, token.from - end));
        latest = token.from;
      }
      end = token.end;
    }
    choices += stop_label;
    if (latest > 0) given = rendered(choices);
  }
  const std::size_t shared = shared_prefix(given, text);
  append_pair(given.size() - shared, text.substr(shared));
}

Import TextNode::import(std::string_view text, bool wants_choices) const {
  check_import_size(text);
  const bool recovers = keeps_unmatched_ && wants_choices;
  Derivation derivation;
  std::optional<ChoiceWriter> writer;
  for (const bool is_flat : {false, true}) {
    derivation = parse(text, recovers, is_flat);
    writer.emplace(text, derivation, ChoiceWriter::Options{vocabulary_.get(), is_flat});
    writer->write(*graph_.start, graph_.max_depth);
    if (!writer->is_too_deep || flat_syntax_.rules.empty()) break;
  }
  Import result;
  result.whole = derivation.stop == Derivation::Stop::whole && writer->problem == nullptr;
  const std::span<const Token> tokens = derivation.tokens;
  if (wants_choices) {
    if (trailer_) writer->write_trailer();
    result.choices = std::move(writer->choices);
    end_exactly(result.choices, text, tokens.first(writer->taken()), result.whole);
  }
  result.offset = result.whole ? text.size() : derivation.stopped_at.begin;
  if (result.whole) return result;

  const std::size_t given_up_at =
      writer->taken() < tokens.size() ? tokens[writer->taken()].begin : text.size();
  if (writer->problem != nullptr &&
      (derivation.stop == Derivation::Stop::whole || given_up_at <= result.offset)) {
    result.offset = given_up_at;
    result.problem = writer->problem;
  } else if (derivation.stop == Derivation::Stop::too_hard) {
    result.problem = "text that is too long or too ambiguous to parse";
  } else {
    result.problem = mismatch_at(derivation.stopped_at, text, vocabulary_.get());
  }
  result.position = position_of(text, result.offset);
  std::size_t end = 0;
  for (const Token& token : tokens.first(writer->taken())) {
    result.matched += token.end - std::max<std::size_t>(token.from, end);
    end = token.end;
  }
  return result;
}

bool TextNode::parsed(std::string_view text, std::string& choices) const {
  const Import imported = import(text, true);
  choices += imported.choices;
  return imported.whole && rendered(imported.choices) == text;
}

bool TextNode::write_at(const void* value, Inverter& inverter) const {
  const auto& text = *static_cast<const std::string*>(value);
  return parsed(text, inverter.out);
}

}  // namespace fgen::detail::grammar
