// The typed root of a message's graph: reading encodes a file, and writing imports one.
#pragma once

#include "fgen/grammar/language/language_node.hpp"
#include "fgen/grammar/protobuf/message_graph.hpp"

namespace fgen::detail::grammar::proto {

// The root's choices are those of the message, then a select. Some imported files are not what
// their message encodes to, as one with comments or a padded varint. For these the select's second
// alternative holds the file, and a hash of it and the message's choices. Reading gives that file
// until an edit breaks the hash.
class MessageNode final : public LanguageNode {
 public:
  struct Parts {
    std::unique_ptr<const Schema> schema;
    const Message* start;
    GraphOptions options = {};
    bool is_text = false;
    // The bytes are only a way to a C++ object, so an import need not keep their spelling.
    bool is_typed = false;
  };

  static NodePtr make(Parts parts);
  explicit MessageNode(Parts given);

  Built<std::string> read(Reader& reader) const override;
  bool write_at(const void* value, Inverter& inverter) const override;
  std::string rendered(std::string_view choices) const override;
  std::string rendered_after_edit(std::string_view choices, const Trace& input,
                                  std::string_view input_file) const override;
  Import import(std::string_view bytes, bool wants_choices) const override;
  std::string shown(std::string_view bytes) const override;
  void add_words(std::string_view text, WordOrigin origin) const override;

 private:
  Options list_options() const override { return {*graph_.reference, nullptr}; }

  Parts parts_;
  MessageGraph graph_;
  PiecePtr ending_;
};

}  // namespace fgen::detail::grammar::proto
