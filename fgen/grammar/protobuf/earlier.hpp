// The input of an edit, from which the encoder copies every message that the edit left alone. So a
// mutation pays for the path to what it changed, and not for the whole file.
#pragma once

#include "fgen/core/hash.hpp"
#include "fgen/core/trace.hpp"
#include "fgen/grammar/protobuf/message_graph.hpp"

namespace fgen::detail::grammar::proto {

// One message of that input. `find` walks the spans of its fields and their wire records in step.
class Earlier {
 public:
  // Where the new choices differ from the input's.
  struct Difference {
    Difference(const Trace& its_input, std::string_view choices)
        : input(its_input), growth(choices.size() - input.choices().size()) {
      const std::string_view old = input.choices();
      const std::size_t most = std::min(old.size(), choices.size());
      const auto agree = [&](std::size_t ours, std::size_t theirs) {
        return load<std::uint64_t>(&choices[ours]) == load<std::uint64_t>(&old[theirs]);
      };
      // Comparing 8 bytes at a time may widen the range, so that a few more fields are encoded.
      while (begin + 8 <= most && agree(begin, begin)) begin += 8;
      for (end = choices.size(); end >= begin + 8 && end - growth >= begin + 8; end -= 8) {
        if (!agree(end - 8, end - growth - 8)) break;
      }
    }

    const Trace& input;
    // How much longer the new choices are. It wraps round if they are shorter.
    std::size_t growth;
    // The range that differs, as offsets in the new choices.
    std::size_t begin = 0;
    std::size_t end = 0;
  };

  // `span` is that of the message's container, and `its_bytes` are what it encodes to.
  Earlier(const Difference& difference, SpanIndex span, std::string_view its_bytes)
      : bytes(its_bytes),
        difference_(difference),
        span_(difference.input[span]),
        element_(span + 1),
        records_(bytes) {}

  std::size_t choices_size() const { return span_.size(); }
  // Whether all its choices recur at this offset of the new ones.
  bool is_unchanged(std::size_t offset) const {
    return offset >= difference_.end || span_.end <= difference_.begin;
  }

  // The input's message for the field whose value now starts at `offset` of the new choices, if it
  // had one there. Offsets must grow from call to call.
  std::optional<Earlier> find(const FieldPiece& field, std::size_t offset) {
    if (offset >= difference_.end) {
      offset -= difference_.growth;
    } else if (offset > difference_.begin) {
      return std::nullopt;
    }
    const Trace& input = difference_.input;
    const auto& body = static_cast<const MessagePiece&>(*span_.node);
    while (element_ < span_.after && input[element_].begin < offset) {
      const SpanIndex element = std::exchange(element_, input[element_].after);
      const std::size_t label = input[element].begin;
      const FieldPiece* piece = body.with_label(input.choices()[label]);
      if (piece == nullptr || piece->shape != FieldPiece::Shape::message) continue;
      // The search fails only for a field that the encoder dropped. Later ones then fail too.
      Record record;
      do {
        if (!records_.record(record, max_levels)) return std::nullopt;
      } while (tag_of(record.number, record.wire) != piece->tag);
      if (label + 1 == offset && piece == &field) {
        return Earlier(difference_, element + 1, record.bytes);
      }
    }
    return std::nullopt;
  }

  std::string_view bytes;

 private:
  const Difference& difference_;
  const Span& span_;
  SpanIndex element_;
  WireReader records_;
};

}  // namespace fgen::detail::grammar::proto
